import { Cron } from 'croner';
import { MINUTE } from '../clock.js';
import { messageOf } from '../errors.js';
import type { Log } from '../log.js';
import { nextSyncAt, syncsAtStart, type PlanInput } from './plan.js';
import type { SyncRequest } from './sync/request.js';

interface ScheduleParts {
  /** Read afresh for each decision: system cron and other nodes sync and spend calls too. */
  planInput(): Promise<PlanInput>;
  sync(request: SyncRequest): Promise<unknown>;
  log: Log;
}

/** Runs a sync at start and whenever the plan says so. The next is planned when one has ended. */
export class Scheduler {
  #job: Cron | undefined;
  #lastTriedAt = 0;
  #running = false;
  #stopped = false;

  constructor(private readonly parts: ScheduleParts) {}

  /** Whether it syncs now. */
  async start(): Promise<boolean> {
    const input = await this.parts.planInput().catch(() => undefined);
    const now = input?.now ?? Date.now();
    const syncs = !input || syncsAtStart(input);
    if (syncs) void this.#run('start', now);
    else
      this.parts.log.info({}, 'No sync at start: the quota is tight, and the last one was recent.');
    if (!syncs) await this.plan();
    return syncs;
  }

  /** Call it after any run, since one that failed is due again sooner. */
  async plan(): Promise<void> {
    if (this.#running) return;
    try {
      const input = await this.parts.planInput();
      const due = nextSyncAt(input, this.#lastTriedAt);
      if (due !== undefined && due <= input.now) void this.#run('schedule', input.now);
      // Planned again when the time comes, as the quota may have been spent by then.
      else this.#wakeIn(due && due - input.now);
    } catch (error) {
      this.parts.log.warn(
        { cause: messageOf(error) },
        'Cannot plan the next sync; trying again in a minute.',
      );
      this.#wakeIn(MINUTE);
    }
  }

  stop(): void {
    this.#stopped = true;
    this.#job?.stop();
  }

  #wakeIn(ms: number | undefined): void {
    this.#job?.stop();
    if (this.#stopped || ms === undefined) return;
    // croner counts in whole seconds, and never runs a job whose time has passed. In a zone
    // with summer time, one hour a year would be ambiguous.
    const at = new Date(Math.ceil((Date.now() + Math.max(ms, 50)) / 1000) * 1000);
    this.#job = new Cron(at, { unref: true, timezone: 'UTC' }, () => this.plan());
  }

  async #run(trigger: 'start' | 'schedule', now: number): Promise<void> {
    if (this.#stopped || this.#running) return;
    this.#running = true;
    this.#lastTriedAt = now;
    // The runner has logged a failure.
    await this.parts
      .sync({ trigger, full: true, docs: [], unlessSyncedSince: now })
      .catch(() => undefined);
    this.#running = false;
    await this.plan();
  }
}
