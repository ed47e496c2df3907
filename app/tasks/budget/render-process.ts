import { once } from 'node:events';
import type { Socket } from 'node:net';
import { MINUTE, SECOND, systemClock } from '../../clock.js';
import { codeOf, messageOf } from '../../errors.js';
import { Child } from '../../child.js';
import { DOC_LIMITS } from '../../messages/catalogue/doc-limits.js';
import type { Phrase } from '../../messages/phrase.js';
import { MEGABYTE } from '../../sizes.js';
import { TRACE_FD, type Budget, type RenderedArticle, type RenderJob } from './body-renderer.js';
import { RENDER_FLAGS } from './tuning.js';

const LONGEST_START = MINUTE;
/**
 * A timeout can hit during any card. The card is blamed only if it took this share of the budget.
 */
const BLAMED_FROM = 0.1;

export interface ProcessOptions {
  /** The file that the process runs. */
  main: string;
  budget: Budget;
  /** After this long on one body, the jobs behind it that may move go to another process. */
  slowMs: number;
}

/** How an attempt exceeded the budget. The process has ended by then. */
export interface Breach {
  /** Which limit the document passed, as a sentence. */
  cause: Phrase;
  /** The key of the card that is to blame, if any. Only known for a traced attempt. */
  card?: string;
}

interface AttemptOptions {
  /** Called once this job's own turn has lasted for `slowMs`. */
  onSlow?: () => void;
  /** Whether the job is given back if one before it is slow. Otherwise it waits for its turn. */
  mayMove?: boolean;
}

/** Undefined for a job whose turn never came, since one before it was slow or ended the process. */
type Outcome = RenderedArticle | Breach | undefined;

/**
 * A child process that renders one body at a time, and is killed when it exceeds the budget. Jobs
 * are sent ahead of their turn, so that the child does not wait for a busy parent between them.
 */
export class RenderProcess {
  /** Resolves once the child has loaded its code, so that start-up is not charged to a document. */
  readonly started: Promise<unknown>;
  readonly #child: Child;
  readonly #pipesClosed: Promise<unknown>;
  /** For each waiting job that may move, a function that lets its caller try another process. */
  readonly #waiting = new Set<() => void>();
  #lastJob: Promise<unknown>;
  /** Nothing is sent ahead during a traced job, or another job's crash could cost it a card. */
  #lastTracedJob: Promise<unknown>;
  #slowJobs = 0;
  #isOutOfMemory = false;
  #card = { key: '', since: 0 };

  constructor(
    private readonly options: ProcessOptions,
    /** Whether it starts before any job needs it, and so has time to render a practice post. */
    isEarly = false,
  ) {
    const { main, budget } = options;
    this.#child = new Child(main, {
      // A flag on the command line wins over the same one in NODE_OPTIONS.
      flags: [`--max-old-space-size=${budget.heapMegabytes}`, ...RENDER_FLAGS],
      // It makes no request, and Node would read those certificates before anything else.
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
      // Libraries print parts of documents, so none of the output is passed on.
      stdio: ['ignore', 'ignore', 'pipe', 'ipc', 'pipe'],
    });
    const pipes = [
      this.#readLines(2, (lines) => {
        this.#isOutOfMemory ||= lines.some((line) => line.includes('out of memory'));
      }),
      this.#readLines(TRACE_FD, (lines) => {
        this.#card = { key: lines.at(-1) ?? '', since: systemClock.elapsed() };
      }),
    ];
    this.#pipesClosed = Promise.allSettled(pipes);

    process.once('exit', this.kill);
    void this.exited.then(() => process.off('exit', this.kill));

    const deadline = setTimeout(this.kill, LONGEST_START).unref();
    this.started = this.#child
      .call(isEarly ? 'rehearse' : 'start')
      .finally(() => clearTimeout(deadline));
    this.#lastJob = this.#lastTracedJob = Promise.allSettled([this.started]);
  }

  /** Whether it has a job that is slow, or is likely to be. */
  get isHeldUp(): boolean {
    return this.#slowJobs > 0;
  }

  get alive(): boolean {
    return this.#child.alive;
  }

  get pid(): number | undefined {
    return this.#child.process.pid;
  }

  get exited(): Promise<unknown> {
    return this.#child.exited;
  }

  readonly kill = (): void => void this.#child.process.kill('SIGKILL');

  /** Sets whether the child keeps this process from exiting. A new child does. */
  holdParent(isHeld: boolean): void {
    const child = this.#child.process;
    for (const handle of [child, child.channel, this.#pipe(2), this.#pipe(TRACE_FD)]) {
      if (isHeld) handle?.ref();
      else handle?.unref();
    }
  }

  /** The size of its resident set, or Infinity if it has ended. */
  async megabytes(): Promise<number> {
    const bytes = (await this.#child.call('size').catch(() => Infinity)) as number;
    return bytes / MEGABYTE;
  }

  attempt(job: Omit<RenderJob, 'ms'>, { onSlow, mayMove }: AttemptOptions = {}): Promise<Outcome> {
    const answer = this.#lastTracedJob.then(() =>
      this.#child.call('render', { ...job, ms: this.options.budget.ms }),
    );
    // If the job's turn never comes, nothing else reads the answer.
    answer.catch(() => undefined);
    if (job.traced) this.#slowJobs++;

    return new Promise((resolve, reject) => {
      const giveBack = () => resolve(undefined);
      if (mayMove) this.#waiting.add(giveBack);
      // The child runs a job even after it was given back, so that job needs a deadline too.
      const takeTurn = () => {
        const isWanted = !mayMove || this.#waiting.delete(giveBack);
        return this.alive ? this.#watch(answer, isWanted ? onSlow : undefined) : undefined;
      };
      this.#lastJob = this.#lastJob
        .then(takeTurn)
        .finally(() => job.traced && this.#slowJobs--)
        .then(resolve, reject);
      if (job.traced) this.#lastTracedJob = this.#lastJob;
    });
  }

  async #watch(answer: Promise<unknown>, onSlow?: () => void): Promise<Outcome> {
    let isSlow = false;
    const timer = setTimeout(() => {
      isSlow = true;
      this.#slowJobs++;
      for (const giveBack of this.#waiting) giveBack();
      this.#waiting.clear();
      onSlow?.();
    }, this.options.slowMs);
    try {
      return await this.#withinBudget(answer);
    } finally {
      clearTimeout(timer);
      if (isSlow) this.#slowJobs--;
    }
  }

  async #withinBudget(answer: Promise<unknown>): Promise<Outcome> {
    const { ms, heapMegabytes } = this.options.budget;
    let isLate = false;
    const deadline = setTimeout(() => {
      isLate = true;
      this.kill();
    }, ms);
    try {
      return (await answer) as RenderedArticle;
    } catch (error) {
      // Callers tell a refusal from a bug of ours by whether it is a PressError.
      if (codeOf(error) === 'UNEXPECTED') throw new Error(messageOf(error), { cause: error });
      if (codeOf(error) !== 'WORKER_ENDED') throw error;
    } finally {
      clearTimeout(deadline);
    }

    await this.#pipesClosed;
    const { key, since } = this.#card;
    const card = key || undefined;
    if (this.#isOutOfMemory) {
      return { cause: DOC_LIMITS.outOfMemory({ megabytes: heapMegabytes }), card };
    }
    if (!isLate) return { cause: DOC_LIMITS.crashed({ ending: this.#child.ending }), card };
    const isToBlame = systemClock.elapsed() - since >= ms * BLAMED_FROM;
    return {
      cause: DOC_LIMITS.tooLong({ seconds: ms / SECOND }),
      card: isToBlame ? card : undefined,
    };
  }

  #pipe(fd: number): Socket {
    return this.#child.process.stdio[fd] as Socket;
  }

  /** Passes the complete lines of each chunk to `onLines`, and settles when the pipe closes. */
  async #readLines(fd: number, onLines: (lines: string[]) => void): Promise<void> {
    const pipe = this.#pipe(fd);
    let rest = '';
    pipe.setEncoding('latin1').on('data', (chunk: string) => {
      const lines = (rest + chunk).split('\n');
      rest = lines.pop() ?? '';
      if (lines.length > 0) onLines(lines);
    });
    await once(pipe, 'close');
  }
}
