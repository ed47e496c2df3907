// The holder of the lease is stopped until another process has synced a newer book, and then goes
// on with what it knew before.
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { filesOf, lacking, storedIndex } from './data-folder.js';
import { setTripwire, withTripwire } from './preloads.js';
import { eventually, runTrial } from './trial.js';

/** The renames before which the holder stops itself. With none, it is stopped from outside. */
const POINTS = {
  'waiting for a body': undefined,
  'writing a blob': 'blobs/[0-9a-f]{64}$',
  'before a commit': 'content.copy.json$',
  "between a commit's renames": 'content.json$',
  'collecting blobs': 'blobs-[0-9a-f]{64}$',
  'recording its run': 'runs.json$',
  'writing a part': 'index/[0-9a-f]{64}$',
  'collecting parts': 'index-[0-9a-f]{64}$',
  'rendering pages': 'cache/pages',
};

const COMMIT = ['before a commit', "between a commit's renames"];
export const IN_A_SYNC = [
  'waiting for a body',
  'writing a blob',
  ...COMMIT,
  'collecting blobs',
  'recording its run',
];
export const IN_MIRRORING = ['writing a blob', ...COMMIT];
export const AT_PARTS = ['writing a part', 'collecting parts', ...COMMIT];

/** Each starts a sync, and gives a wait for the holder to have done all that it can with what it knew. */
const HOLDERS = {
  command({ startSync, complain }) {
    const { child, done } = startSync();
    async function ended() {
      const { code, stderr } = await done;
      if (code !== 0 && code !== 75) complain(`a paused sync ended with ${code}: ${stderr}`);
    }
    return { pid: child.pid, ended };
  },
  server({ yuque, server, syncNow }) {
    // It may stop before it has answered.
    const asked = syncNow();
    async function ended() {
      // Another sync would mend any harm before it was seen.
      const next = yuque.hold({ when: 'book' });
      let hasBegun = false;
      void next.reached.then(() => (hasBegun = true));
      await asked;
      await eventually(async () => hasBegun || !(await server.status()).syncing, 'its sync to end');
      return next.release;
    }
    return { pid: server.pid, ended };
  },
  worker({ syncNow, untilIdle }) {
    const asked = syncNow();
    return { ended: () => asked.then(untilIdle) };
  },
};

export async function pauseHolder(trial, { point, holder }) {
  const { project, yuque, editors, reader, watch, work, sync, complain } = trial;
  const path = POINTS[point];
  await work();
  const held = path ? undefined : yuque.hold({ when: 'doc' });
  const order = { role: holder, path, nth: 1, after: false, signal: 'SIGSTOP' };
  const firedIn = path && setTripwire(project, order);
  const started = HOLDERS[holder](trial);
  const pid = held ? started.pid : await eventually(firedIn, `the ${holder} to be ${point}`);
  let newer;
  let waiting = [];
  try {
    if (held) await held.reached.then(() => process.kill(pid, 'SIGSTOP')).then(held.release);
    const owner = project.read('sync.owner');
    // A paused server cannot give the watch the last look that `work` waits for.
    await (holder === 'server' ? editors.work() : work());
    const { code, stderr } = await sync();
    if (code !== 0) complain(`a sync beside one paused ${point} ended with ${code}: ${stderr}`);
    if (project.read('sync.owner') === owner) complain(`nobody took over from one ${point}`);
    newer = storedIndex(project);
    // A paused server meets these readers before it has seen the newer commit.
    if (holder === 'server') waiting = editors.posts.map((post) => reader.askFor(post));
    // Time for them to connect, or for the reader and the watch to see the newer site.
    await setTimeout(500);
  } finally {
    process.kill(pid, 'SIGCONT');
  }

  await Promise.all(waiting);
  const goOn = await started.ended();
  const index = storedIndex(project);
  const harm = `a ${holder} that was paused ${point}`;
  if (!isDeepStrictEqual(index.docs, newer.docs)) complain(`${harm} changed a newer commit`);
  for (const name of lacking(project, filesOf(index))) complain(`${harm} removed ${name}`);
  goOn?.();
  await watch.untilGreen(`after ${harm}`);
  await watch.between(() => undefined);
}

export const pausedHolderTrial = ({ points, holder, ...options }) =>
  runTrial({ ...options, prepare: withTripwire }, async (trial) => {
    for (const point of points) {
      // The tripwire is for the next sync, and not for what follows the last one.
      await trial.untilIdle();
      await pauseHolder(trial, { point, holder });
    }
    return { note: `${points.length} pauses` };
  });
