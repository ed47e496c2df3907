// V8's defaults suit a process that runs for long beside idle cores. Ours render for seconds, with
// work for every core, and by default spend a third of their CPU time on optimising code.
import { setFlagsFromString } from 'node:v8';

const V8 = parseInt(process.versions.v8);
/** A flag that V8 does not know is an error, so later versions keep their defaults. */
const IS_KNOWN = V8 <= 13;

/** For a render process. Only the command line can set these. */
export const RENDER_FLAGS = IS_KNOWN
  ? [
      '--single-threaded-gc',
      '--min-semi-space-size=16',
      '--max-semi-space-size=16',
      '--initial-old-space-size=64',
      // Compiles a regular expression once, and not first for an interpreter. V8 crashes if this
      // changes in a running process.
      '--no-regexp-tier-up',
    ]
  : [];

/** Makes V8 optimise later and inline less. Not for a process that serves readers. */
export function tuneForShortRun(): void {
  if (IS_KNOWN) setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // Later versions have a cheap compiler in between, and no such flag.
  if (V8 === 11) setFlagsFromString('--interrupt-budget=250000');
}
