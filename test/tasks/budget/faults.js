// Preloaded into render processes, to give them faults that no real input is known to have. A fault
// strikes when its name, such as `fault-typeset-spin`, reaches that step. An address stands for
// the work that belongs to no card.
import { createRequire } from 'node:module';

const FAULTS = {
  spin() {
    for (;;);
  },
  linger: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50),
  grow() {
    for (const kept = []; ;) kept.push(new Array(100_000).fill(0.5));
  },
  die: () => process.kill(process.pid, 'SIGKILL'),
  throw() {
    throw new TypeError('A bug');
  },
};

function strike(step, text) {
  const name = new RegExp(`fault-${step}-(\\w+)`).exec(text)?.[1];
  FAULTS[name]?.();
}

function strikeIn(owner, method, step) {
  const real = owner[method];
  owner[method] = (text, ...rest) => (strike(step, text), real(text, ...rest));
}

function strikeInGrammars(hljs) {
  const { registerLanguage } = hljs;
  const rule = () => ({
    begin: /fault-\w+-\w+/,
    'on:begin': ([text]) => strike('highlight', text),
  });
  hljs.registerLanguage = (name, define) => {
    const grammar = define(hljs);
    registerLanguage(name, () => ({ ...grammar, contains: [rule(), ...grammar.contains] }));
  };
}

if (process.argv[1]?.includes('render-main')) {
  if (process.env.FAULT_AT_START) process.exit(1);
  const require = createRequire(import.meta.url);
  strikeIn(globalThis, 'decodeURIComponent', 'convert');
  strikeIn(require('temml'), 'renderToString', 'typeset');
  strikeInGrammars(require('highlight.js/lib/core'));
  globalThis.URL = class extends URL {
    constructor(address, base) {
      strike('address', address);
      super(address, base);
    }
  };
}
