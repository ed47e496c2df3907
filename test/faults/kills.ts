// SIGKILLs at seeded points of a sync, and where each one landed, told from what it left behind.
import { existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isAlive } from '../support/project.js';
import { eventually, runTrial } from './trial.js';

const fileStep = (call, path, most, after) => (random) => ({
  order: { call, path, nth: 1 + random.below(most), after: after ?? random.below(2) === 1 },
});

/** Either `order`, for the tripwire, or a kill from outside `ms` after `when` has become true. */
export const AIMS = {
  start: (random) => ({ when: () => true, ms: random.below(600) }),
  listing: (random) => ({ when: ({ calls }) => calls.length > 0, ms: random.below(20) }),
  bodies(random) {
    const nth = 3 + random.below(5);
    return { when: ({ calls }) => calls.length >= nth, ms: random.below(40) };
  },
  anywhere: (random) => ({ when: ({ calls }) => calls.length > 0, ms: random.below(3000) }),
  media: (random) => ({ when: ({ cdn }) => cdn.requests.length > 0, ms: random.below(150) }),
  blob: fileStep('rename', 'blobs.[0-9a-f]{64}$', 10),
  staged: fileStep('rename', 'content.copy.json$', 3, false),
  betweenRenames: fileStep('rename', 'content.json$', 3, false),
  committed: fileStep('rename', 'content.json$', 3, true),
  collecting: fileStep('rm', 'blobs.[0-9a-f]{64}$', 3),
  pages: fileStep('rename', 'cache.', 15),
};

function evidence({ data, read, runs }) {
  const names = (folder) => readdirSync(join(data, folder)).map((name) => join(folder, name));
  const [index, copy] = [read('content.json'), read('content.copy.json')];
  return {
    ...{ index, copy, owner: read('sync.owner'), run: runs()[0]?.startedAt },
    staged: [...names('.'), ...names('blobs')].filter((name) => name.endsWith('.tmp')),
    locked: existsSync(join(data, 'sync.lock')),
  };
}

function phaseOf(project, before) {
  const now = evidence(project);
  const staged = now.staged.filter((name) => !before.staged.includes(name));
  const hasRun = now.run !== before.run;
  const { calls } = project.yuque;
  if (now.owner === before.owner) return 'starting, or waiting for the lease';
  if (now.index !== now.copy && now.copy !== before.copy) return 'commit, between its two renames';
  if (staged.some((name) => project.read(name)?.startsWith('{"format":1,')))
    return 'commit, before its renames';
  if (staged.some((name) => name.startsWith('blobs'))) return 'writing a blob';
  if (hasRun) return now.locked ? 'mirroring media' : 'rendering pages';
  if (!calls.some(({ route }) => route === 'doc')) return 'listing the book';
  const isCommitted = JSON.parse(now.index).docs.every(
    ({ removed, body, publishedAt, ...doc }) =>
      removed || !doc.public || body?.publishedAt === publishedAt,
  );
  return isCommitted && now.index !== before.index
    ? 'after the commit, collecting blobs'
    : 'fetching bodies';
}

/** Each starts a sync, and gives the means to kill it and to see that it has ended. */
const VICTIMS = {
  async command({ project, complain }) {
    const { child, done } = project.start('sync');
    let end;
    void done.then((result) => (end = result));
    return {
      kill: () => child.kill('SIGKILL'),
      isOver: () => end !== undefined,
      async wasKilled() {
        const { code, signal, stderr } = await done;
        if (code) complain(`a sync after a kill ended with ${code}: ${stderr}`);
        return signal === 'SIGKILL';
      },
    };
  },

  async worker({ project, reader: { server } }) {
    const askedAt = Date.now();
    await server.syncNow();
    const pid = await eventually(server.worker, 'a worker');
    let [busyAt, hit] = [askedAt, false];
    return {
      kill: () => (hit = isAlive(pid) && process.kill(pid, 'SIGKILL')),
      // A worker stays for a while after its work, so a quiet second is taken for the end.
      isOver() {
        const hasRun = project.runs()[0].startedAt >= askedAt;
        if (!hasRun || existsSync(join(project.data, 'sync.lock'))) busyAt = Date.now();
        return !isAlive(pid) || Date.now() - busyAt > 1000;
      },
      async wasKilled() {
        if (hit) await eventually(() => !isAlive(pid), 'the worker to end');
        return !isAlive(pid);
      },
    };
  },
};

/** Gives where the kill landed, or nothing if the sync ended first. */
async function killOnce(trial, victimName, { order, when, ms }) {
  const { project, yuque } = trial;
  const orderFile = project.options.env.TRIPWIRE;
  const before = evidence(project);
  yuque.resetCalls();
  yuque.cdn.requests.length = 0;
  if (order) {
    writeFileSync(`${orderFile}.new`, JSON.stringify({ ...order, at: Date.now() }));
    renameSync(`${orderFile}.new`, orderFile);
  }

  const victim = await VICTIMS[victimName](trial);
  await eventually(() => victim.isOver() || when?.(yuque), 'the moment to kill');
  if (when && !victim.isOver()) {
    await setTimeout(ms);
    // A worker with nothing left to do is no sync.
    const isIdle = victimName === 'worker' && evidence(project).run !== before.run;
    if (!isIdle || evidence(project).locked) victim.kill();
  }
  const wasKilled = await victim.wasKilled();
  rmSync(orderFile, { force: true });
  if (!wasKilled) return undefined;
  // A worker may still be rendering for the sync before, which leaves no other trace.
  return order?.path.startsWith('cache') ? 'rendering pages' : phaseOf(project, before);
}

/** `aims` names one for each kill. Gives `landings`, and `waits` in ms from a kill to the next call. */
export function killTrial({ victim, aims, ...options }) {
  const prepare = ({ dir, options: { env } }) => {
    env.TRIPWIRE = join(dir, 'tripwire.json');
    env.NODE_OPTIONS = `--import ${new URL('tripwire.js', import.meta.url)}`;
  };
  return runTrial({ ...options, prepare }, async (trial) => {
    const { yuque, editors, random } = trial;
    // Long enough for a kill to fall between two calls.
    yuque.delay(15);
    const [landings, waits] = [[], []];
    let killedAt;
    for (const aim of aims) {
      for (let phase, tries = 0; !phase; tries++) {
        if (tries === 20) throw new Error(`No sync reaches the point "${aim}"`);
        await editors.work();
        phase = await killOnce(trial, victim, AIMS[aim](random));
        if (killedAt && yuque.calls[0]) waits.push(yuque.calls[0].at - killedAt);
        killedAt = phase && Date.now();
        if (phase) landings.push({ victim, aim, phase });
      }
    }
    return { landings, waits };
  });
}
