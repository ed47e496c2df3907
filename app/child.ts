// Calls to a child process. Both ends run this same code, so their messages need no schema.
import { fork, type ChildProcess, type StdioOptions } from 'node:child_process';
import { once } from 'node:events';
import { extname } from 'node:path';
import { phraseOf, PressError, type Problem } from './errors.js';
import { PROCESSES } from './messages/catalogue/processes.js';
import { codePath } from './package-root.js';

export interface Call<Job = string> {
  id: number;
  job: Job;
  argument: unknown;
}

/** Asks the child to end the call with this id soon. */
export interface Stop {
  stop: number;
}

export interface CallResult {
  id: number;
  result?: unknown;
  problem?: Problem;
}

interface Options<Notice> {
  /** Command-line flags for Node itself. */
  flags?: string[];
  env?: NodeJS.ProcessEnv;
  stdio: StdioOptions;
  /** Gets each message that is not an answer. */
  onNotice?: (notice: Notice) => void;
}

interface Caller {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/**
 * The file of a module in `app/` that scripts/bundle.js lists as an entry. Tests and `npm run dev`
 * run the TypeScript source.
 */
export const entryOf = (name: string): string => codePath(name + extname(import.meta.filename));

/** One child process, from its start to its exit. Its exit fails its calls with WORKER_ENDED. */
export class Child<Notice extends object = never> {
  readonly process: ChildProcess;
  readonly exited: Promise<unknown>;
  readonly #callers = new Map<number, Caller>();
  #lastId = 0;

  constructor(main: string, { flags = [], env, stdio, onNotice }: Options<Notice>) {
    const loader = main.endsWith('.ts') ? ['--import', import.meta.resolve('tsx')] : [];
    this.process = fork(main, {
      // The parent's own flags may be a debugger's or another program's.
      execArgv: [...loader, ...flags],
      serialization: 'advanced',
      env,
      stdio,
    });
    this.process.on('message', (message: CallResult | Notice) =>
      'id' in message ? this.#settle(message) : onNotice?.(message),
    );
    this.process.on('error', () => undefined);
    this.exited = once(this.process, 'exit')
      .catch(() => undefined)
      .then(() => this.#failCalls());
  }

  get alive(): boolean {
    const { connected, exitCode, signalCode, killed } = this.process;
    return connected && !killed && exitCode === null && signalCode === null;
  }

  get busy(): boolean {
    return this.#callers.size > 0;
  }

  /** The signal or exit code that the child ended with. */
  get ending(): string {
    return this.process.signalCode ?? `code ${this.process.exitCode}`;
  }

  call(job: string, argument?: unknown, signal?: AbortSignal): Promise<unknown> {
    const id = ++this.#lastId;
    const stop = () => this.send({ stop: id } satisfies Stop);
    return new Promise((resolve, reject) => {
      this.#callers.set(id, { resolve, reject });
      if (this.alive) this.send({ id, job, argument } satisfies Call);
      else void this.exited.then(() => this.#failCalls());
      if (signal?.aborted) stop();
      signal?.addEventListener('abort', stop);
    }).finally(() => signal?.removeEventListener('abort', stop));
  }

  send(message: object): void {
    // Ignore send errors: they mean that the child has exited, and the exit fails its calls.
    if (this.alive) this.process.send(message, () => undefined);
  }

  /** Disconnects from the child, which then finishes up and exits. */
  dismiss(): void {
    if (this.alive) this.process.disconnect();
  }

  #settle({ id, result, problem }: CallResult): void {
    const caller = this.#callers.get(id);
    this.#callers.delete(id);
    if (problem) caller?.reject(new PressError(problem.code, phraseOf(problem)));
    else caller?.resolve(result);
  }

  #failCalls(): void {
    const message = PROCESSES.ended({ ending: this.ending });
    for (const caller of this.#callers.values()) {
      caller.reject(new PressError('WORKER_ENDED', message));
    }
    this.#callers.clear();
  }
}

/** Called in the child. Does nothing if the parent is gone. */
export function tellParent(message: object, onSent?: () => void): void {
  if (process.connected) process.send?.(message, () => onSent?.());
}

/**
 * Called in the child. A terminal or systemd signals the whole process group, but only the parent
 * should decide when the child ends.
 */
export function ignoreGroupSignals(): void {
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
}
