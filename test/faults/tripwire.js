// Preloaded into a sync, to SIGKILL it at a file operation: some of them are too brief to be hit
// from outside. The order is a file, `{ call, path, nth, after }`, which is removed as it fires.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const orderFile = process.env.TRIPWIRE;
const { existsSync, readFileSync, unlinkSync } = fs;
const counts = new Map();

function pass(call, path, after) {
  if (!existsSync(orderFile)) return;
  const text = readFileSync(orderFile, 'utf8');
  const order = JSON.parse(text);
  if (order.call !== call || order.after !== after || !new RegExp(order.path).test(path)) return;
  counts.set(text, (counts.get(text) ?? 0) + 1);
  if (counts.get(text) < order.nth) return;
  unlinkSync(orderFile);
  process.kill(process.pid, 'SIGKILL');
}

// The server itself is for the readers.
if (!process.argv.includes('serve')) {
  for (const [call, target] of [
    ['rename', 1],
    ['rm', 0],
  ]) {
    const real = fs.promises[call];
    fs.promises[call] = async (...args) => {
      pass(call, args[target], false);
      await real(...args);
      pass(call, args[target], true);
    };
  }
  const { renameSync } = fs;
  fs.renameSync = (from, to) => {
    pass('rename', to, false);
    renameSync(from, to);
    pass('rename', to, true);
  };
  syncBuiltinESMExports();
}
