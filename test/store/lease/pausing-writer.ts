// For each message, does what a sync does with the lease, and stops itself with SIGSTOP just before
// its nth file operation.
import syncFs from 'node:fs';
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { emptyContent } from '../../../app/store/content.js';
import { openStore } from '../../../app/store/open-store.js';
import { emptyRuns } from '../../../app/store/runs.js';

let callsLeft = Infinity;
for (const name of ['mkdir', 'open', 'readdir', 'readFile', 'rename', 'rm', 'rmdir', 'stat']) {
  const real = fs[name];
  fs[name] = async (...args) => {
    if (--callsLeft === 0) {
      await new Promise((resolve) => process.send({ pausedAt: `${name} ${args[0]}` }, resolve));
      const goOn = new Promise((resolve) => process.once('SIGCONT', resolve));
      process.kill(process.pid, 'SIGSTOP');
      await goOn;
    }
    return real(...args);
  };
}
// Small files are created synchronously.
const { openSync } = syncFs;
syncFs.openSync = (path, flags, ...rest) => {
  if (flags === 'wx' && --callsLeft === 0) {
    process.send({ pausedAt: `create ${path}` });
    process.kill(process.pid, 'SIGSTOP');
  }
  return openSync(path, flags, ...rest);
};
syncBuiltinESMExports();

const log = { info() {}, warn() {}, error() {} };
const outcome = (promise) => promise.then(() => 'done').catch((error) => error.code);

process.on('message', async ({ data, nth }) => {
  const store = await openStore({ data }, { log, timing: { beatMs: 3_600_000, staleMs: 5000 } });
  const lease = await store.lease();
  const base = await store.read();
  callsLeft = nth;
  const content = { ...emptyContent(), madeWith: { summaries: '', site: 'paused' } };
  const outcomes = [
    await outcome(lease.commit(content, base)),
    await outcome(lease.keepOnlyBlobs(new Set())),
    await outcome(lease.writeRuns({ ...emptyRuns(), calls: 1 })),
  ];
  await lease.release();
  callsLeft = Infinity;
  process.send({ outcomes, reads: (await store.read()).content.madeWith.site });
});
