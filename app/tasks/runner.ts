import { setTimeout as delay } from 'node:timers/promises';
import { MINUTE, SECOND } from '../clock.js';
import { EXIT, exitCodeOf, problemOf, type Problem } from '../errors.js';
import type { Log } from '../log.js';
import type { Jobs } from './jobs.js';
import type { Retry } from './mirror.js';
import { closingLine, withheldBookNotice } from './summary.js';
import { mergeRequests, type SyncRequest } from './sync/request.js';
import type { SyncResult } from './sync/sync.js';

/** Long enough for the deliveries of one click to arrive together. */
const BURST_MS = 25;
/** How long a scheduled sync lets media and warm-up go on before it cuts in. */
const PATIENCE = 2 * MINUTE;

/** So that a document that kills the worker each time cannot loop, or spend the quota. */
const MOST_REPEATS = 3;

interface Waiter {
  resolve(result: SyncResult | undefined): void;
  reject(error: unknown): void;
}

/**
 * A server's queue: one sync at a time, with all that is asked for meanwhile merged into the next.
 * Text goes live first. Media and warm-up follow, and make way for an editor who is waiting.
 */
export class Runner {
  /** Why the last run could not start or end, which runs.json cannot tell. */
  problem: Problem | undefined;
  #next: SyncRequest | undefined;
  #waiters: Waiter[] = [];
  #step: 'idle' | 'sync' | 'follow-up' = 'idle';
  #followUp: { retry: Retry | undefined } | undefined;
  #draining = Promise.resolve();
  #repeats = 0;
  #cutShort = false;
  #impatience: NodeJS.Timeout | undefined;
  readonly #closing = new AbortController();

  constructor(
    private readonly jobs: Jobs,
    /** Swaps in the newest commit. */
    private readonly refresh: () => Promise<void>,
    private readonly log: Log,
    private readonly onIdle: () => void,
  ) {}

  get syncing(): boolean {
    return this.#step === 'sync' || this.#next !== undefined;
  }

  /** Settles when the text is live. */
  sync(request: SyncRequest): Promise<SyncResult | undefined> {
    this.#next = mergeRequests(this.#next, request);
    const interrupt = () => {
      this.#cutShort = true;
      void this.jobs.interrupt();
    };
    if (this.#step === 'follow-up' && request.trigger === 'schedule') {
      this.#impatience ??= setTimeout(interrupt, PATIENCE).unref();
    } else if (this.#step === 'follow-up' || request.docs.length > 0) {
      interrupt();
    }
    this.#start();
    return new Promise((resolve, reject) => this.#waiters.push({ resolve, reject }));
  }

  /** For a commit that another node made, or a start without a sync. */
  warm(): void {
    this.#followUp ??= { retry: undefined };
    this.#start();
  }

  /** Settles when nothing is left to do. */
  idle(): Promise<void> {
    return this.#draining;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.jobs.close();
    await this.#draining;
  }

  #start(): void {
    if (this.#step !== 'idle') return;
    this.#step = 'follow-up';
    this.#draining = this.#drain();
  }

  async #drain(): Promise<void> {
    await this.#pause(BURST_MS);
    while (!this.#closing.signal.aborted && (this.#next ?? this.#followUp)) {
      this.#step = this.#next ? 'sync' : 'follow-up';
      await (this.#next ? this.#runSync(this.#next) : this.#runFollowUp());
    }
    for (const waiter of this.#waiters.splice(0)) waiter.resolve(undefined);
    this.#step = 'idle';
    this.#repeats = 0;
    if (!this.#closing.signal.aborted) this.onIdle();
  }

  async #runSync(request: SyncRequest): Promise<void> {
    const waiters = this.#waiters.splice(0);
    this.#next = undefined;
    clearTimeout(this.#impatience);
    this.#impatience = undefined;
    try {
      const result = await this.jobs.sync(request);
      await this.refresh();
      // A store that fails may also have failed to keep the record of this run.
      this.problem = result?.problems.find(({ code }) => code.startsWith('STORE_'));
      if (result) this.#afterSync(request, result);
      if (result?.interrupted) this.#waiters.push(...waiters);
      else for (const waiter of waiters) waiter.resolve(result);
      if (this.problem) await this.#repeat(request, this.problem);
    } catch (error) {
      const problem = problemOf(error);
      if (problem.code === 'SYNC_RUNNING') {
        this.#waiters.push(...waiters);
        return this.#requeue(request, 0.1 * SECOND);
      }
      for (const waiter of waiters) waiter.reject(error);
      this.#fail(problem);
      await this.#repeat(request, problem);
    }
  }

  async #repeat(request: SyncRequest, problem: Problem): Promise<void> {
    if (this.#mayRepeat(problem)) return this.#requeue(request, SECOND);
    // The schedule repeats a full sync once the store is back; nothing would repeat a webhook.
    if (problem.code === 'STORE_UNAVAILABLE' && request.docs.length > 0) {
      return this.#requeue({ ...request, full: false }, 5 * SECOND);
    }
  }

  #afterSync({ trigger, full }: SyncRequest, result: SyncResult): void {
    const { problems, withheldBooks, interrupted, startedAt, endedAt, ...counts } = result;
    this.log.info({ ...counts, ms: endedAt - startedAt }, closingLine(result));
    for (const { code, message } of problems) this.log.error({ code }, message);
    for (const name of withheldBooks) this.log.warn({}, withheldBookNotice(name));

    if (interrupted)
      this.#next = mergeRequests(this.#next, { trigger, full: false, docs: [], resume: true });
    const retry = trigger === 'admin' ? 'all' : full ? 'due' : (this.#followUp?.retry ?? 'none');
    this.#followUp = { retry };
  }

  async #runFollowUp(): Promise<void> {
    const followUp = this.#followUp;
    this.#followUp = undefined;
    this.#cutShort = false;
    const failed = (error: unknown) => {
      this.#fail(problemOf(error));
      if (this.#mayRepeat(problemOf(error))) this.#followUp = followUp;
    };
    if (followUp?.retry) {
      await this.jobs.mirror(followUp.retry).catch(failed);
      await this.refresh();
    }
    if (!this.#cutShort) await this.jobs.warm(false).catch(failed);
    if (this.#cutShort) this.#followUp = followUp;
  }

  /** A killed worker leaves no run for the schedule to make up for. */
  #mayRepeat({ code }: Problem): boolean {
    const isPassing = exitCodeOf(code) === EXIT.incomplete && code !== 'SYNC_RUNNING';
    return isPassing && ++this.#repeats <= MOST_REPEATS;
  }

  #requeue(request: SyncRequest, after: number): Promise<void> {
    this.#next = mergeRequests(this.#next, request);
    return this.#pause(after);
  }

  #fail(problem: Problem): void {
    // The other sync goes on to do the same work.
    if (this.#closing.signal.aborted || problem.code === 'SYNC_RUNNING') return;
    this.problem = problem;
    this.log.error({ code: problem.code }, problem.message);
  }

  #pause(ms: number): Promise<void> {
    return delay(ms, undefined, { signal: this.#closing.signal }).catch(() => undefined);
  }
}
