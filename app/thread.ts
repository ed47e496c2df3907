import { Worker } from 'node:worker_threads';

/**
 * Runs a few lines of JavaScript on a thread, for a caller that can do without one. Undefined if the
 * system allows no more threads. An error in the thread only ends it.
 */
export function startThread(script: string, workerData?: unknown): Worker | undefined {
  try {
    // The process's own flags may be a debugger's or a loader's.
    const thread = new Worker(script, { eval: true, execArgv: [], workerData });
    return thread.on('error', () => undefined);
  } catch {
    return undefined;
  }
}
