import { codeOf, EXIT } from '../errors.js';
import { COMMANDS } from '../messages/catalogue/commands.js';
import { deriveIfBehind } from '../tasks/derive.js';
import { nothingStored, warm, type WarmCounts } from '../tasks/warm.js';
import { eachBlog } from './each-blog.js';
import { settingsFor, type CommonOptions } from './options.js';
import { Terminal } from './terminal/terminal.js';

/** Returns the exit code. */
export function reportWarm(counts: WarmCounts, terminal: Terminal, { wasStopped = false } = {}) {
  const { pages, rendered, failed } = counts;
  if (wasStopped) terminal.print(COMMANDS.warmingStopped({ rendered, failed }));
  else if (failed > 0) terminal.print(COMMANDS.warmedWithFailures({ rendered, pages, failed }));
  else terminal.print(COMMANDS.warmed({ rendered, pages }));
  if (wasStopped) return EXIT.incomplete;
  return failed > 0 ? EXIT.failed : EXIT.done;
}

export function warmCommand(options: CommonOptions): Promise<number> {
  const terminal = new Terminal(options.language);
  return eachBlog(settingsFor(options, terminal.log), options, terminal, async (context) => {
    await context.store.check();
    // Articles will be needed, so a process can start while the index is read.
    if (context.articles.folder.isMissing) context.bodyRenderer.prepare();
    // A sync that is running does the offline step itself.
    await deriveIfBehind(context).catch((error: unknown) => {
      if (codeOf(error) !== 'SYNC_RUNNING') throw error;
    });
    const counts = await warm(context, { verify: true });
    if (!counts) throw nothingStored(context.store);
    return reportWarm(counts, terminal);
  });
}
