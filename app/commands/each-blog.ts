import type { BlogSettings, Settings } from '../../config/settings.js';
import { EXIT, exitCodeOf, gravest, PressError } from '../errors.js';
import { originOf } from '../site/urls.js';
import { openTaskParts, type PartsWithPress } from '../tasks/task-parts.js';
import { chosenBlogs, hostOf, type CommonOptions } from './setup.js';
import type { Terminal } from './terminal.js';

export const partsFor = (
  blog: BlogSettings,
  { server }: Settings,
  terminal: Terminal,
): Promise<PartsWithPress> =>
  openTaskParts(blog, {
    origin: originOf(server),
    log: terminal.log,
    onProgress: terminal.progress,
  });

/** Runs `work` on each chosen blog; one that fails does not stop the rest. Gives the exit code. */
export async function eachBlog(
  settings: Settings,
  options: CommonOptions,
  terminal: Terminal,
  work: (parts: PartsWithPress) => Promise<number>,
): Promise<number> {
  const codes: number[] = [EXIT.done];
  for (const blog of chosenBlogs(settings, options)) {
    if (settings.byHost) terminal.print(`${hostOf(blog)}:`);
    try {
      codes.push(await work(await partsFor(blog, settings, terminal)));
    } catch (error) {
      if (!(error instanceof PressError)) throw error;
      terminal.log.error({}, error.message);
      codes.push(exitCodeOf(error.code));
    }
  }
  return gravest(codes);
}
