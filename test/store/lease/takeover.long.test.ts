// A holder is paused at each step of its work in turn, and taken over there.
import { fork } from 'node:child_process';
import { on } from 'node:events';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { HOUR } from '../../../app/clock.js';
import { sha256 } from '../../../app/hash.js';
import { openStore } from '../../../app/store/open-store.js';
import { emptyRuns } from '../../../app/store/runs.js';
import { memoryLog, tempDir } from '../../support/basics.js';
import { freshS3, lacksS3, s3Proxy } from '../../support/s3.js';
import { contentNamed, eventually, leaseOf, nameOf, open, openImpatient } from '../fixtures.js';

const BLOBS = ['one', 'two'];
const HASHES = BLOBS.map((text) => sha256(text));

async function fill(store, lease, name, calls) {
  for (const text of BLOBS) await store.putBlob(Buffer.from(text));
  await lease.writeRuns({ ...emptyRuns(), calls });
  return lease.commit(contentNamed(name, HASHES), await store.read());
}

async function seed(blog) {
  const store = await open(blog);
  const lease = await store.lease();
  await fill(store, lease, 'first', 0);
  await lease.release();
}

/**
 * Takes the lease, needs the very blobs that the paused holder is removing, and lets that one go on.
 * With `idle` it has written no index or run log by then, so nothing but the takeover protects them.
 */
async function takeOver(store, { idle, resume, step }) {
  const lease = await eventually(() => leaseOf(store));
  if (idle) for (const text of BLOBS) await store.putBlob(Buffer.from(text));
  else await fill(store, lease, 'next', 2);
  const [base, runs] = [await store.read(), await store.readRuns()];

  const { outcomes, reads } = await resume();

  expect(outcomes.join(), step).toMatch(/^(done,?)*(STORE_CONFLICT,?)*$/);
  expect(await store.listBlobs(), step).toEqual(new Set(HASHES));
  expect(await store.readRuns(), step).toEqual(runs);
  expect(await store.revision(), step).toBe(base.revision);
  expect(reads, step).toBe(nameOf(base));
  expect(nameOf(await lease.commit(contentNamed('last'), base)), step).toBe('last');
  await lease.release();
}

const NEXT_HOLDERS = [
  ['has committed', false],
  ['has yet to commit', true],
];

test.each(NEXT_HOLDERS)(
  'on disk, a holder stopped before any file operation harms no next holder that %s',
  async (_, idle) => {
    const script = join(import.meta.dirname, 'pausing-writer.ts');
    const child = fork(script, { execArgv: ['--import', 'tsx'] });
    onTestFinished(() => void child.kill('SIGKILL'));
    const messages = on(child, 'message');
    const said = async () => (await messages.next()).value[0];
    async function resume() {
      // Repeated, in case the child has not quite stopped yet.
      const waking = setInterval(() => child.kill('SIGCONT'), 5);
      return said().finally(() => clearInterval(waking));
    }

    const steps = [];
    for (let nth = 1; ; nth++) {
      const data = tempDir();
      await seed({ data });
      child.send({ data, nth });
      const { pausedAt: step, outcomes } = await said();
      if (!step) {
        expect(outcomes).toEqual(['done', 'done', 'done']);
        break;
      }
      steps.push(step);
      await takeOver(await openImpatient({ data }, 10), { idle, resume, step });
    }
    expect(steps.join('\n')).toContain(HASHES[0]);
    expect(steps.join('\n')).toMatch(/^create .*\.tmp$/m);
  },
);

describe.skipIf(lacksS3())('in a bucket', () => {
  const staleMs = 3000;

  /** Holds back every request from the one that `isFirst` picks. Gives that one, if it came. */
  async function trial(isFirst, idle, settings) {
    const blog = { data: tempDir(), s3: freshS3(settings) };
    await seed(blog);
    const proxy = await s3Proxy();
    const store = await openStore(
      { ...blog, s3: { ...blog.s3, endpoint: proxy.endpoint } },
      { log: memoryLog(), timing: { beatMs: HOUR, staleMs } },
    );
    const lease = await store.lease();
    const base = await store.read();

    let [count, isHolding, pause, goOn] = [0, false];
    const paused = new Promise((resolve) => (pause = resolve));
    const resumed = new Promise((resolve) => (goOn = resolve));
    proxy.intercept = (req, res, forward) => {
      const request = `${req.method} ${req.url}`;
      isHolding ||= isFirst(++count, request);
      if (!isHolding) return forward();
      pause(request);
      void resumed.then(() => forward());
    };
    const outcome = (promise) => promise.then(() => 'done').catch((error) => error.code);
    const work = (async () => [
      await outcome(lease.commit(contentNamed('paused'), base)),
      await outcome(lease.keepOnlyBlobs(new Set())),
      await outcome(lease.writeRuns({ ...emptyRuns(), calls: 1 })),
    ])();

    const step = await Promise.race([paused, work.then(() => undefined)]);
    if (!step) return undefined;
    async function resume() {
      goOn();
      const outcomes = await work;
      await lease.release();
      return { outcomes, reads: nameOf(await store.read()) };
    }
    await takeOver(await openImpatient(blog, staleMs), { idle, resume, step });
    return step;
  }

  test.each([
    ...NEXT_HOLDERS.map(([state, idle]) => ['holder', state, idle, {}]),
    ['named writer', 'has committed', false, { writer: 'node-a' }],
  ])('a %s stopped before any request harms no next holder that %s', async (...row) => {
    const [, , idle, settings] = row;
    const steps = [];
    while (!steps.includes(undefined)) {
      const nths = Array.from({ length: 10 }, (_, index) => steps.length + index + 1);
      steps.push(
        ...(await Promise.all(nths.map((nth) => trial((count) => count === nth, idle, settings)))),
      );
    }
    // The number of requests varies with timing, so counting alone may step over a write.
    const writes = [/^PUT .*content\.json/, /^DELETE /, /^PUT .*runs\.json/];
    for (const write of writes.filter((each) => !steps.some((step) => each.test(step)))) {
      expect(await trial((_, request) => write.test(request), idle, settings)).toMatch(write);
    }
  });
});
