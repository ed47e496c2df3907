import type { OnlineBook } from '../../../config/settings.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../clock.js';
import { messageOf, PressError } from '../../errors.js';
import { formatTime } from '../../site/calendar.js';
import type { CallGate } from '../../sources/source.js';
import type { Account, Run, Runs } from '../../store/runs.js';
import type { TaskContext } from '../context.js';
import { accountKey, dailyLimit, SMALLEST_PLAN, startOfDay, today } from './quota.js';

type Answer = Parameters<CallGate['observe']>[0];

const RUNS_KEPT = 30;
/** A shorter Retry-After is sat out; a longer one ends the run. */
const LONGEST_PAUSE = 30 * SECOND;
/** No hourly limit lasts this long, so a 429 that does is the daily one. */
const OUTLASTS_AN_HOUR = 65 * MINUTE;
/** With so few calls a day, each is written down before it is made. */
const PRECIOUS = 500;

function retryAfter(header: string | undefined, now: number): number | undefined {
  if (!header) return undefined;
  const time = /^\d+$/.test(header) ? now + Number(header) * SECOND : Date.parse(header);
  return Number.isNaN(time) ? undefined : Math.min(time, now + DAY);
}

/** runs.json in the hands of the lease's holder: counts calls, paces them and obeys 429. */
export class Ledger {
  /** Calls made through this ledger. */
  calls = 0;
  #runs: Runs;
  #savedAt: number;
  #saving = Promise.resolve();
  #nextCallAt = 0;

  static async open(context: TaskContext): Promise<Ledger> {
    return new Ledger(context, await context.store.readRuns());
  }

  private constructor(
    private readonly context: TaskContext,
    runs: Runs,
  ) {
    this.#runs = runs;
    this.#savedAt = context.clock.now();
  }

  get runs(): Runs {
    return (this.#runs = today(this.#runs, this.context.clock.now()));
  }

  /** Someone is asking by hand, and Yuque may have relented sooner than we guessed. */
  tryAgainNow(): void {
    for (const { refusal } of Object.values(this.runs.accounts)) if (refusal) refusal.until = 0;
  }

  gateFor(book: OnlineBook): CallGate {
    const account = () => (this.runs.accounts[accountKey(book)] ??= { answered: 0 });
    const perSecond = this.context.blog.sync.callsPerSecond ?? (book.token ? 20 : 5);
    return {
      admit: () => this.#admit(account, SECOND / perSecond),
      observe: (answer) => this.#observe(account(), answer),
    };
  }

  async record(run: Run, succeeded: boolean): Promise<void> {
    const { runs } = this;
    runs.recent = [run, ...runs.recent].slice(0, RUNS_KEPT);
    if (run.full) runs.lastFull = run;
    if (run.full && succeeded) runs.lastSuccessAt = run.endedAt;
    if (!succeeded) runs.failures++;
    await this.save();
  }

  /** The counts are not worth failing a sync for. */
  save(): Promise<void> {
    const { store, clock, log } = this.context;
    this.#savedAt = clock.now();
    return (this.#saving = this.#saving
      .then(() => store.writeRuns(this.runs))
      .catch((error: unknown) =>
        log.warn({ cause: messageOf(error) }, 'Cannot save the count of calls.'),
      ));
  }

  async #admit(account: () => Account, spacing: number): Promise<void> {
    const { clock, blog } = this.context;
    // Another call may be refused while this one waits, so each wait is followed by a new look.
    for (;;) {
      const now = clock.now();
      const refusedUntil = account().refusal?.until ?? 0;
      if (this.runs.calls >= blog.sync.callsPerDay) {
        const cause = `Today's ${blog.sync.callsPerDay} calls (sync.callsPerDay) are spent`;
        throw this.#spent(cause, startOfDay(now) + DAY);
      }
      if (refusedUntil - now > LONGEST_PAUSE) {
        throw this.#spent("Yuque's rate limit is reached (HTTP 429)", refusedUntil);
      }
      const wait = Math.max(refusedUntil, this.#nextCallAt) - now;
      if (wait < 1) break;
      await clock.sleep(wait);
    }
    const now = clock.now();
    this.#nextCallAt = Math.max(now, this.#nextCallAt) + spacing;
    this.calls++;
    this.runs.calls++;
    if (dailyLimit(this.runs, blog, now) <= PRECIOUS || now - this.#savedAt > SECOND)
      await this.save();
  }

  #observe(account: Account, { status, headers }: Answer): void {
    const now = this.context.clock.now();
    const [limit, remaining] = [headers['x-ratelimit-limit'], headers['x-ratelimit-remaining']].map(
      (value) => parseInt(value ?? ''),
    );
    if (limit && remaining !== undefined && remaining >= 0)
      account.headers = { limit, remaining, at: now };

    if (status === 429) {
      // A refused call costs nothing.
      this.runs.calls = Math.max(0, this.runs.calls - 1);
      this.#refused(account, now, retryAfter(headers['retry-after'], now));
      return;
    }
    account.answered++;
    if (account.answered > (account.learntLimit?.calls ?? Infinity)) delete account.learntLimit;
    // An answer that was on its way when the 429 came does not end it.
    if (account.refusal && account.refusal.until <= now) delete account.refusal;
    if (remaining === 0) this.#refused(account, now, undefined);
  }

  #refused(account: Account, now: number, told: number | undefined): void {
    const since = account.refusal?.since ?? now;
    const nextHour = now - (now % HOUR) + HOUR;
    // Yuque does not say when a limit ends: ask again after as long as it has lasted, or on the hour.
    const until = told ?? Math.min(now + Math.max(MINUTE, now - since), nextHour + MINUTE);
    account.refusal = { since, until };
    if (Math.max(now, told ?? 0) - since > OUTLASTS_AN_HOUR && account.answered > 0) {
      // Other tools may have spent a part of the day's calls.
      account.learntLimit = { calls: Math.max(SMALLEST_PLAN, account.answered), at: now };
    }
  }

  #spent(cause: string, until: number): PressError {
    const time = formatTime(until, this.context.blog.site.timezone, 'YYYY-MM-DD HH:mm');
    return new PressError(
      'QUOTA_SPENT',
      `${cause}. What was fetched is kept and served; a sync after ${time} goes on from there.`,
    );
  }
}
