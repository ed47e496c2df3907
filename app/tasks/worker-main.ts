// The child process of a server: sync, highlighting and image work happen here, so that they
// neither stall readers nor stay in the server's memory.
import { SECOND, systemClock } from '../clock.js';
import { problemOf } from '../errors.js';
import type { Log } from '../log.js';
import { ArticleCache } from '../pages/article-cache.js';
import { lazy } from '../site/lazy.js';
import { openStore } from '../store/open-store.js';
import { articleMaker } from './bodies.js';
import type { Progress } from './context.js';
import { localJobs, type Jobs } from './jobs.js';
import type { FromWorker, JobName, ToWorker, WorkerSetup } from './worker-protocol.js';

/** Time to commit what has been fetched, once the server is gone. */
const GRACE = 5 * SECOND;

const send = (message: FromWorker) =>
  void (process.connected && process.send?.(message, () => undefined));
const relay = (level: keyof Log) => (fields: Record<string, unknown>, message: string) =>
  send({ level, fields, message });
const log: Log = { info: relay('info'), warn: relay('warn'), error: relay('error') };

async function openJobs({ blog, origin, plates, madeWith }: WorkerSetup): Promise<Jobs> {
  const store = await openStore(blog, { log });
  const makeArticle = articleMaker(store);
  const articles = new ArticleCache(blog.data, plates.code, makeArticle, log);
  const press = lazy(async () => {
    const { openPress } = await import('../pages/press.js');
    return openPress(blog, {
      origin,
      plates,
      log,
      memoryBytes: 0,
      makeArticle,
    });
  });
  const onProgress = (progress: Progress) => send({ progress });
  return localJobs({ blog, store, articles, press, madeWith, clock: systemClock, log, onProgress });
}

let opening: Promise<Jobs> | undefined;
const running = new Set<Promise<void>>();

async function answer(id: number, job: JobName, argument: unknown): Promise<void> {
  try {
    const jobs = await opening;
    send({ id, result: await jobs?.[job](argument as never) });
  } catch (error) {
    send({ id, problem: problemOf(error) });
  }
}

process.on('message', (message: ToWorker) => {
  if ('setup' in message) {
    opening = openJobs(message.setup);
    // Each job reports the failure.
    opening.catch(() => undefined);
    return;
  }
  const work = answer(message.id, message.job, message.argument).finally(() =>
    running.delete(work),
  );
  running.add(work);
});

process.on('disconnect', () => {
  setTimeout(() => process.exit(1), GRACE);
  const interrupted = opening?.then((jobs) => jobs.interrupt());
  void Promise.allSettled([interrupted, ...running]).then(() => process.exit(0));
});

// A terminal or systemd signals the whole group; it is for the server to say when this one ends.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
