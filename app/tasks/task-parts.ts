import type { BlogSettings } from '../../config/settings.js';
import { systemClock, type Clock } from '../clock.js';
import type { Log } from '../log.js';
import { openPress, type Press } from '../pages/press.js';
import { openStore } from '../store/open-store.js';
import { articleMaker } from './bodies.js';
import type { TaskContext, TaskParts } from './context.js';

export type PartsWithPress = TaskParts & { press: Press };

interface TaskOptions extends Pick<TaskContext, 'onProgress' | 'timeoutMs'> {
  origin: string;
  log: Log;
  clock?: Clock;
}

/** The parts for a process that does the work itself and serves no reader. */
export async function openTaskParts(
  blog: BlogSettings,
  { origin, log, clock = systemClock, ...rest }: TaskOptions,
): Promise<PartsWithPress> {
  const store = await openStore(blog, { log });
  const press = openPress(blog, { origin, log, memoryBytes: 0, makeArticle: articleMaker(store) });
  return {
    blog,
    store,
    press,
    articles: press.articles,
    madeWith: press.madeWith,
    clock,
    log,
    ...rest,
  };
}
