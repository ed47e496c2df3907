import { EXIT, exitCodeOf, gravest, phraseOf } from '../errors.js';
import { COMMANDS } from '../messages/catalogue/commands.js';
import type { TaskContext } from '../tasks/context.js';
import { followUp } from '../tasks/follow-up.js';
import type { MirrorCounts } from '../tasks/media/mirror.js';
import { notify } from '../tasks/notify/notify.js';
import { closingLine, exitCodeOfRun, logProblems } from '../tasks/sync/summary.js';
import { sync } from '../tasks/sync/sync.js';
import { eachBlog } from './each-blog.js';
import { settingsFor, untilSignal, type CommonOptions } from './options.js';
import { Terminal } from './terminal/terminal.js';
import { reportWarm } from './warm.js';

function reportMedia({ mirrored, failed }: MirrorCounts, terminal: Terminal): void {
  if (mirrored + failed === 0) return;
  terminal.print(
    failed > 0
      ? COMMANDS.mirroredWithFailures({ mirrored, failed })
      : COMMANDS.mirrored({ mirrored }),
  );
}

/** Returns the exit code. */
async function syncBlog(context: TaskContext, terminal: Terminal): Promise<number> {
  const { store, signal } = context;
  if (signal.aborted) return EXIT.incomplete;
  await store.check();

  const result = await sync(context, { trigger: 'command', full: true, docs: [] });
  if (!result) return EXIT.done;
  logProblems(result, terminal.log);
  terminal.print(closingLine(result));

  // Side by side, so that a receiver that does not answer delays no picture or page.
  const notifying = signal.aborted ? undefined : notify(context);
  const { media, mediaProblem, pages } = signal.aborted ? {} : await followUp(context, 'due');
  await notifying;
  if (media) reportMedia(media, terminal);
  if (mediaProblem) terminal.log.error({}, phraseOf(mediaProblem));
  return gravest([
    mediaProblem ? exitCodeOf(mediaProblem.code) : EXIT.done,
    exitCodeOfRun(result.problems, result.interrupted),
    pages ? reportWarm(pages, terminal, { wasStopped: signal.aborted }) : EXIT.done,
    signal.aborted ? EXIT.incomplete : EXIT.done,
  ]);
}

export function syncCommand(book: string | undefined, options: CommonOptions): Promise<number> {
  const terminal = new Terminal(options.language);
  const settings = settingsFor({ ...options, book }, terminal.log);
  const stopping = new AbortController();
  void untilSignal().then(() => {
    terminal.log.info({}, COMMANDS.stoppingSync);
    stopping.abort();
  });
  return eachBlog(settings, options, terminal, (context) =>
    syncBlog({ ...context, signal: stopping.signal }, terminal),
  );
}
