import { codeOf, EXIT, gravest } from '../errors.js';
import { localJobs } from '../tasks/jobs.js';
import { closingLine, exitCodeOfRun, withheldBookNotice } from '../tasks/summary.js';
import { eachBlog } from './each-blog.js';
import { settingsFor, untilSignal, type CommonOptions } from './setup.js';
import { Terminal } from './terminal.js';
import { reportWarm } from './warm.js';

export function sync(book: string | undefined, options: CommonOptions): Promise<number> {
  const terminal = new Terminal();
  const settings = settingsFor({ ...options, book }, terminal.log);
  let stopping = false;
  const stopped = untilSignal().then(() => {
    stopping = true;
    terminal.log.info({}, 'Stopping once what was fetched is saved. Interrupt again to stop now.');
  });

  return eachBlog(settings, options, terminal, async (parts) => {
    if (stopping) return EXIT.incomplete;
    await parts.store.check();
    const jobs = localJobs(parts);
    void stopped.then(() => jobs.interrupt());

    const result = await jobs.sync({ trigger: 'command', full: true, docs: [] });
    if (!result) return EXIT.done;
    for (const { message } of result.problems) terminal.log.error({}, message);
    for (const name of result.withheldBooks) terminal.log.warn({}, withheldBookNotice(name));
    const synced = exitCodeOfRun(result.problems, result.interrupted);
    terminal.print(closingLine(result));
    if (stopping) return gravest([synced, EXIT.incomplete]);

    // A sync that cuts in between two turns goes on with the media itself.
    const media = await jobs.mirror('due').catch((error: unknown) => {
      if (codeOf(error) !== 'SYNC_RUNNING') throw error;
    });
    if (media && media.mirrored + media.failed > 0) {
      const failures =
        media.failed > 0 ? `, ${media.failed} failed ("yuque-press status" says why)` : '';
      terminal.print(`Media: ${media.mirrored} mirrored${failures}.`);
    }
    const warmed = stopping ? undefined : await jobs.warm(false);
    return gravest([
      synced,
      warmed ? reportWarm(warmed, terminal) : EXIT.done,
      stopping ? EXIT.incomplete : EXIT.done,
    ]);
  });
}
