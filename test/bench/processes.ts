// Every process that the benchmark starts, and what Linux says about it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { listen } from '../support/yuque/listen.js';

const LONGEST_RUN = 30 * 60_000;

export class Processes {
  #running = new Set();

  /** Takes a `{ child, output, done }`. It leads a process group, so that its children end too. */
  adopt(run) {
    const stop = async () => {
      run.child.kill('SIGTERM');
      await Promise.race([run.done, setTimeout(15_000, undefined, { ref: false })]);
      killGroup(run.child);
      await run.done;
    };
    const adopted = { ...run, pid: run.child.pid, stop };
    const forget = () => this.#running.delete(adopted);
    this.#running.add(adopted);
    run.done.then(forget, forget);
    return adopted;
  }

  start(command, args, options) {
    const child = spawn(command, args, { detached: true, timeout: LONGEST_RUN, ...options });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const done = once(child, 'close').then(([code]) => ({ code, ...output }));
    return this.adopt({ child, output, done });
  }

  stopAll = () => Promise.all([...this.#running].map((run) => run.stop()));
  killAll = () => this.#running.forEach(({ child }) => killGroup(child));
}

function killGroup({ pid }) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended.
  }
}

export async function succeeded({ child, done }) {
  const result = await done;
  if (result.code === 0) return result;
  const said = (result.stdout + result.stderr).slice(-2000);
  throw new Error(`${child.spawnargs.join(' ')} ended with ${result.code}:\n${said}`);
}

/** The first match on standard output, as soon as it is printed. */
export function printed({ child, output, done }, pattern) {
  return new Promise((resolve, reject) => {
    const look = () => pattern.test(output.stdout) && resolve(pattern.exec(output.stdout)[0]);
    child.stdout.on('data', look);
    look();
    done.then(({ stderr }) => reject(new Error(`${child.spawnfile} ended: ${stderr}`)), reject);
  });
}

export const originOf = (run) => printed(run, /http:\/\/127\.0\.0\.1:\d+/);

export async function freePort() {
  const server = await listen(() => {});
  await server.close();
  return server.port;
}

function procFile(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** A process and all that it started, with the hundredths of a second that each has computed. */
export function treeOf(leader) {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => ({ pid, fields: procFile(pid, 'stat').split(') ').at(-1).split(' ') }))
    .filter(({ fields }) => Number(fields[2]) === leader)
    .map(({ pid, fields }) => ({ pid, ticks: Number(fields[11]) + Number(fields[12]) }));
}

/** In MB of 2^20 bytes. `VmHWM` is the peak so far. */
export function memoryOf(pid, field = 'VmRSS') {
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(procFile(pid, 'status'))?.[1] ?? 0) / 1024;
}

/** Waits until a process and its children have been all but idle for half a second. */
export async function settled({ pid }) {
  const ticks = () => treeOf(pid).reduce((total, each) => total + each.ticks, 0);
  for (const deadline = Date.now() + LONGEST_RUN; Date.now() < deadline;) {
    const before = ticks();
    await setTimeout(500);
    if (Math.abs(ticks() - before) <= 2) return;
  }
  throw new Error(`Process ${pid} never came to rest.`);
}

/** Runs a command to its end: its seconds, and the peak memory of its process tree. */
export async function timed(start) {
  const startedAt = performance.now();
  const run = start();
  let peak = 0;
  const sampler = setInterval(() => {
    const each = treeOf(run.pid).map(({ pid }) => memoryOf(pid, 'VmHWM') || memoryOf(pid));
    peak = Math.max(
      peak,
      each.reduce((total, mb) => total + mb, 0),
    );
  }, 200);
  const result = await succeeded(run).finally(() => clearInterval(sampler));
  return { ...result, seconds: (performance.now() - startedAt) / 1000, peak };
}
