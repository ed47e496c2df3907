import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { extname, join } from 'node:path';
import { SECOND } from '../clock.js';
import { codeOf, PressError } from '../errors.js';
import type { Article } from '../lake/model.js';
import type { Log } from '../log.js';
import type { Progress } from './context.js';
import type { Jobs } from './jobs.js';
import type { FromWorker, JobName, ToWorker, WorkerSetup } from './worker-protocol.js';

const IDLE = 20 * SECOND;
const RENDER_TRIES = 4;
/** A worker that stands by is replaced once its work has left it this large. */
const BLOATED = 200 * 1024 * 1024;

interface Call {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

interface WorkerOptions {
  log: Log;
  onProgress?: (progress: Progress) => void;
}

/** One child process, from its start to its exit. */
class Worker {
  readonly exited: Promise<unknown>;
  readonly #child: ChildProcess;
  readonly #calls = new Map<number, Call>();
  #lastId = 0;

  constructor(setup: WorkerSetup, { log, onProgress }: WorkerOptions) {
    const extension = extname(import.meta.filename);
    // The parent's own flags may be a debugger's or another program's.
    const execArgv = extension === '.ts' ? ['--import', import.meta.resolve('tsx')] : [];
    this.#child = fork(join(import.meta.dirname, `worker-main${extension}`), {
      execArgv,
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.#child.on('message', (message: FromWorker) => {
      if ('progress' in message) return onProgress?.(message.progress);
      if ('level' in message) return log[message.level](message.fields, message.message);
      const { id, result, problem } = message;
      const call = this.#calls.get(id);
      this.#calls.delete(id);
      if (problem) call?.reject(new PressError(problem.code, problem.message));
      else call?.resolve(result);
    });
    this.#child.on('error', () => undefined);
    this.exited = once(this.#child, 'exit')
      .catch(() => undefined)
      .then(() => this.#failCalls());
    this.#send({ setup });
  }

  get alive(): boolean {
    const { connected, exitCode, signalCode } = this.#child;
    return connected && exitCode === null && signalCode === null;
  }

  get busy(): boolean {
    return this.#calls.size > 0;
  }

  call(job: JobName, argument: unknown): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#calls.set(++this.#lastId, { resolve, reject });
      this.#send({ id: this.#lastId, job, argument });
    });
  }

  /** It commits what it has, and exits. */
  dismiss(): void {
    if (this.alive) this.#child.disconnect();
  }

  #send(message: ToWorker): void {
    // A worker that cannot be reached has exited, which fails its calls.
    if (this.alive) this.#child.send(message, () => undefined);
  }

  #failCalls(): void {
    const how = this.#child.signalCode ?? `code ${this.#child.exitCode}`;
    const message = `The worker process ended (${how}) before its work did. Nothing is lost; if it recurs, check the free memory.`;
    for (const call of this.#calls.values()) call.reject(new PressError('WORKER_ENDED', message));
    this.#calls.clear();
  }
}

/**
 * Jobs done by a child process that starts when it is needed and exits when idle. Its start takes
 * twice as long as publishing an edit, so with `sync.standby` one stays ready for the next webhook.
 */
export function workerJobs(setup: WorkerSetup, options: WorkerOptions): Jobs {
  let worker: Worker | undefined;
  let idleTimer: NodeJS.Timeout | undefined;
  let closed = false;

  async function call<Result>(job: JobName, argument?: unknown): Promise<Result> {
    if (closed) throw new PressError('WORKER_ENDED', 'The server is shutting down.');
    clearTimeout(idleTimer);
    const current = worker?.alive ? worker : (worker = new Worker(setup, options));
    try {
      return (await current.call(job, argument)) as Result;
    } finally {
      clearTimeout(idleTimer);
      if (!current.busy) idleTimer = setTimeout(() => void rest(current), IDLE).unref();
    }
  }

  async function rest(idle: Worker): Promise<void> {
    if (!setup.blog.sync.standby) return idle.dismiss();
    const standBy = (each: Worker) => each.call('standBy', undefined).then(Number, () => 0);
    if (!idle.alive || (await standBy(idle)) < BLOATED || idle.busy || closed) return;
    idle.dismiss();
    await standBy((worker = new Worker(setup, options)));
  }

  return {
    derive: () => call('derive'),
    sync: (request) => call('sync', request),
    mirror: (retry) => call('mirror', retry),
    standBy: () => call('standBy'),
    warm: (verify) => call('warm', verify),
    // Rendering has no side effect, so a reader need not hear of a worker that was killed.
    async makeArticle(spec) {
      for (let tries = 1; ; tries++) {
        try {
          return await call<Article>('makeArticle', spec);
        } catch (error) {
          if (closed || codeOf(error) !== 'WORKER_ENDED' || tries === RENDER_TRIES) throw error;
        }
      }
    },
    interrupt: () =>
      worker?.alive && worker.busy
        ? call<void>('interrupt').catch(() => undefined)
        : Promise.resolve(),
    async close() {
      closed = true;
      worker?.dismiss();
      await worker?.exited;
    },
  };
}
