import { codeOf, EXIT } from '../errors.js';
import { localJobs } from '../tasks/jobs.js';
import { nothingStored, type WarmCounts } from '../tasks/warm.js';
import { eachBlog } from './each-blog.js';
import { settingsFor, type CommonOptions } from './setup.js';
import { Terminal } from './terminal.js';

/** Gives the exit code. */
export function reportWarm({ pages, rendered, failed }: WarmCounts, terminal: Terminal): number {
  terminal.print(
    `Warmed: ${rendered} of ${pages} pages rendered${failed > 0 ? `, ${failed} failed` : ''}.`,
  );
  return failed > 0 ? EXIT.failed : EXIT.done;
}

export function warm(options: CommonOptions): Promise<number> {
  const terminal = new Terminal();
  return eachBlog(settingsFor(options, terminal.log), options, terminal, async (parts) => {
    await parts.store.check();
    const jobs = localJobs(parts);
    // A sync that is running does the offline step itself.
    await jobs.derive().catch((error: unknown) => {
      if (codeOf(error) !== 'SYNC_RUNNING') throw error;
    });
    const counts = await jobs.warm(true);
    if (!counts) throw nothingStored(parts.store);
    return reportWarm(counts, terminal);
  });
}
