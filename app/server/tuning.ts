// Settings of V8 for a process that serves readers for weeks. Only `serve` uses them: a library
// must leave its host's process alone.
import { executionAsyncResource } from 'node:async_hooks';
import { performance } from 'node:perf_hooks';
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { SECOND } from '../clock.js';
import { MEGABYTE } from '../sizes.js';

const LOOK_EVERY = 4 * SECOND;
/** The share of its time that an idle event loop may be at work. */
const IDLE = 0.02;
const SMALL_BYTES = 8 * MEGABYTE;

const newSpaceBytes = () =>
  getHeapSpaceStatistics().find((space) => space.space_name === 'new_space')?.space_size ?? 0;

/**
 * After a busy spell, V8 keeps 32 MB or more for new objects. It gives that back only during a
 * collection, which an idle process may not need for minutes. A minor one takes milliseconds.
 */
function returnMemoryWhenIdle(): void {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as (options: { type: 'minor' }) => void;
  let last = performance.eventLoopUtilization();
  setInterval(() => {
    const isIdle = performance.eventLoopUtilization(last).utilization < IDLE;
    last = performance.eventLoopUtilization();
    if (isIdle && newSpaceBytes() > SMALL_BYTES) collect({ type: 'minor' });
  }, LOOK_EVERY).unref();
}

const keptAlive: object[] = [];

/**
 * Node makes an object for each `process.nextTick`, several for every request. If full collections
 * find none of them alive, V8 forgets their shape and from then on makes them several times slower,
 * which costs cached pages about a sixth of their rate. Holding one prevents that.
 */
function keepNextTickQuick(): void {
  process.nextTick(() => keptAlive.push(executionAsyncResource()));
}

export function tuneForServing(): void {
  // Where memory is plentiful V8 lets garbage grow to three times what is live, and each commit
  // leaves a whole index behind. A lower value collects too often: with 25, a new post on a large
  // blog costs a quarter more.
  setFlagsFromString('--heap-growing-percent=75');
  returnMemoryWhenIdle();
  keepNextTickQuick();
}
