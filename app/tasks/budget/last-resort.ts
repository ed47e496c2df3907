// The parent enforces each job's deadline. If the parent was killed, this ends an endless loop.
import { createContext, Script } from 'node:vm';
import { SECOND } from '../../clock.js';
import { codeOf } from '../../errors.js';
import { startThread } from '../../thread.js';

/**
 * vm's timeout starts a thread for each job, which costs a tenth of the job's time. One lasting
 * thread costs 10 MB instead, so only a process with much to do starts it.
 */
const JOBS_BEFORE_WATCHER = 20;

/** It sends a signal, since `process.exit` in a thread ends only that thread. */
const WATCHER = `
  const { workerData: secondsLeft } = require('node:worker_threads');
  setInterval(() => {
    const isLate = Atomics.load(secondsLeft, 0) > 0 && Atomics.sub(secondsLeft, 0, 1) === 1;
    if (isLate) process.kill(process.pid, 'SIGKILL');
  }, ${SECOND});`;

/** Zero between jobs. */
const secondsLeft = new Int32Array(new SharedArrayBuffer(4));
const sandbox = createContext();
const runWork = new Script('work()');
let [jobs, isWatched] = [0, false];

function startWatcher(): void {
  startThread(WATCHER, secondsLeft)
    ?.on('online', () => (isWatched = true))
    .on('exit', () => (isWatched = false))
    .unref();
}

function watched<Result>(work: () => Result, ms: number): Result {
  // The watcher's first second may be almost over.
  Atomics.store(secondsLeft, 0, Math.ceil(ms / SECOND) + 1);
  try {
    return work();
  } finally {
    Atomics.store(secondsLeft, 0, 0);
  }
}

function withTimeout<Result>(work: () => Result, ms: number): Result {
  sandbox.work = work;
  try {
    return runWork.runInContext(sandbox, { timeout: ms }) as Result;
  } catch (error) {
    if (codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') process.exit(1);
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}

/** Runs `work`, and ends this process if that takes longer than `ms`. */
export function orExitAfter<Result>(ms: number, work: () => Result): Result {
  if (++jobs === JOBS_BEFORE_WATCHER) startWatcher();
  return isWatched ? watched(work, ms) : withTimeout(work, ms);
}
