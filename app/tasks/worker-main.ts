// The child process of a server: sync, highlighting and image work happen here, so that they
// neither stall readers nor stay in the server's memory.
import { SECOND } from '../clock.js';
import { problemOf } from '../errors.js';
import type { Log } from '../log.js';
import { localJobs, type Jobs } from './jobs.js';
import { openTaskParts } from './task-parts.js';
import type { FromWorker, JobName, ToWorker } from './worker-protocol.js';

/** Time to commit what has been fetched, once the server is gone. */
const GRACE = 5 * SECOND;

const send = (message: FromWorker) =>
  void (process.connected && process.send?.(message, () => undefined));
const relay = (level: keyof Log) => (fields: Record<string, unknown>, message: string) =>
  send({ level, fields, message });
const log: Log = { info: relay('info'), warn: relay('warn'), error: relay('error') };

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
    const { blog, origin } = message.setup;
    opening = openTaskParts(blog, {
      origin,
      log,
      onProgress: (progress) => send({ progress }),
    }).then(localJobs);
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
