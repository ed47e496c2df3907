// The package's API, for mounting a blog in another Node server.
import type { RequestListener } from 'node:http';
import { resolveSettings, type SettingsInput } from '../config/load.js';
import { jsonLog } from './json-log.js';
import { speaking, type PlainLog as Log } from './log.js';
import { withoutChinese } from './messages/for-scripts.js';
import { askedLanguage } from './messages/language.js';
import type { Language } from './messages/phrase.js';
import { startBlogs } from './server/start-blogs.js';
import { originOf } from './site/urls/urls.js';
import type { Run } from './store/runs.js';

export { PressError, type ErrorCode, type Problem } from './errors.js';
export type { Language, Log, SettingsInput as BlogSettings };

export type SyncSummary = Pick<
  Run,
  'added' | 'changed' | 'removed' | 'withheld' | 'waiting' | 'calls' | 'problems'
>;

export interface BlogOptions {
  /** What paths in the settings are relative to. By default the working folder. */
  baseDir?: string;
  /** By default JSON lines on standard error. */
  log?: Log;
  /** Of the log's messages and the details on `/admin`. By default YUQUE_PRESS_LANG's. */
  language?: Language;
}

export interface Blog {
  /** Answers every request that it is given, as `serve` does. */
  handler: RequestListener;
  /** One full sync, with media and warm-up. What went wrong with a book is among `problems`. */
  sync(): Promise<SyncSummary>;
  /** Stops the schedule and the worker process. */
  close(): Promise<void>;
}

/**
 * Takes what the settings file would hold. The blog syncs at once and on its schedule; with
 * `sync.schedule: 'off'` it syncs only when asked to. Bad settings throw a `PressError`.
 */
export async function createBlog(input: SettingsInput, options: BlogOptions = {}): Promise<Blog> {
  const { baseDir = process.cwd() } = options;
  const { env } = process;
  const language = askedLanguage({ name: 'language', value: options.language }, env);
  const log = speaking(language ?? 'en', options.log ?? jsonLog());
  const { settings, warnings } = resolveSettings(input, { baseDir, env, askedLanguage: language });
  for (const warning of warnings) log.warn({}, warning);
  const scheduled = settings.blogs.some((blog) => blog.sync.schedule.kind !== 'off');
  const running = await startBlogs(settings, { origin: originOf(settings.server), log, scheduled });

  async function sync(): Promise<SyncSummary> {
    const syncs = running.blogs.map((blog) =>
      blog.sync({ trigger: 'command', full: true, docs: [] }),
    );
    const runs = (await Promise.all(syncs)).filter((run) => run !== undefined);
    await Promise.all(running.blogs.map((blog) => blog.idle()));
    const sum = (count: Exclude<keyof SyncSummary, 'problems'>) =>
      runs.reduce((total, run) => total + run[count], 0);
    return {
      added: sum('added'),
      changed: sum('changed'),
      removed: sum('removed'),
      withheld: sum('withheld'),
      waiting: sum('waiting'),
      calls: sum('calls'),
      problems: withoutChinese(runs.flatMap((run) => run.problems)),
    };
  }

  return { handler: running.handler, sync, close: () => running.close() };
}
