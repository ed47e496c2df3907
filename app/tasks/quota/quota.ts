// What the counts in runs.json mean. Nothing here does I/O.
import { DEFAULT_CALLS_PER_DAY } from '../../../config/resolve/calls-per-day.js';
import type { BlogSettings } from '../../../config/settings.js';
import { DAY, HOUR, isInFuture } from '../../clock.js';
import { remember } from '../../remember.js';
import type { QuotaStatus } from '../../site/pages/status-view.js';
import { abilitiesOf } from '../../sources/abilities.js';
import type { Account, Runs } from '../../store/runs.js';

/** The cheapest token's calls a day. */
export const SMALLEST_PLAN = 50;
/** A learnt limit is forgotten in time, since the owner may have bought a larger plan. */
const LEARNT_FOR = 30 * DAY;
const CHINA = 8 * HOUR;
// Work that can wait may use a fifth of the daily limit straight away, and three more fifths spread
// over the day. The last fifth is reserved for bodies, webhooks and Sync now.
const AT_ONCE = 0.2;
export const OVER_THE_DAY = 0.6;

/** Yuque's day begins at midnight in China. */
export const startOfDay = (now: number): number => now - ((now + CHINA) % DAY);

const dateOf = remember(2, (dayStart: number) =>
  new Date(dayStart + CHINA).toISOString().slice(0, 10),
);

const timesOf = ({ headers, refusal, learntLimit }: Account) => [
  headers?.at ?? 0,
  refusal?.since ?? 0,
  learntLimit?.at ?? 0,
];

/**
 * The current counts: resets those of an earlier day, and drops accounts with future timestamps.
 */
export function today(runs: Runs, now: number): Runs {
  const day = dateOf(startOfDay(now));
  const all = Object.entries(runs.accounts);
  const believed = all.filter(([, account]) => !timesOf(account).some((at) => isInFuture(at, now)));
  if (runs.day === day) {
    return believed.length === all.length
      ? runs
      : { ...runs, accounts: Object.fromEntries(believed) };
  }
  const accounts = believed.map(([key, account]) => [key, { ...account, answered: 0 }] as const);
  return { ...runs, day, calls: 0, accounts: Object.fromEntries(accounts) };
}

/** The account of each book that makes calls. */
const accountKeysOf = ({ books }: BlogSettings): string[] =>
  books.flatMap((book) => abilitiesOf(book).quota?.account ?? []);

function accountsOf(runs: Runs, blog: BlogSettings, now: number): Account[] {
  const { accounts } = today(runs, now);
  return accountKeysOf(blog).flatMap((key) => accounts[key] ?? []);
}

/** A larger limit in the headers is for an hour, or for a few minutes. */
export const isDaily = ({ limit }: { limit: number }): boolean => limit <= SMALLEST_PLAN;

export const learntLimitOf = ({ learntLimit }: Account, now: number): number | undefined =>
  learntLimit && now - learntLimit.at < LEARNT_FOR ? learntLimit.calls : undefined;

type Limit = Pick<QuotaStatus, 'limit' | 'limitFrom'>;

/** Of equal limits the owner's is named, as it stops a sync first; then a fact before a guess. */
function lowestLimit(runs: Runs, blog: BlogSettings, now: number): Limit {
  const accounts = accountsOf(runs, blog, now);
  const { callsPerDay } = blog.sync;
  const limits: Limit[] = [
    { limit: callsPerDay, limitFrom: callsPerDay === DEFAULT_CALLS_PER_DAY ? 'assumed' : 'owner' },
    ...accounts.map(({ headers }): Limit => ({
      limit: headers && isDaily(headers) ? headers.limit : Infinity,
      limitFrom: 'yuque',
    })),
    ...accounts.map((account): Limit => ({
      limit: learntLimitOf(account, now) ?? Infinity,
      limitFrom: 'learnt',
    })),
  ];
  return limits.reduce((lowest, each) => (each.limit < lowest.limit ? each : lowest));
}

/** The lower of `sync.callsPerDay` and any daily limit seen from Yuque. */
export const dailyLimit = (runs: Runs, blog: BlogSettings, now: number): number =>
  lowestLimit(runs, blog, now).limit;

/** What Yuque last said was left, unless the hour or day that it spoke of has ended. */
export function statedLeft({ headers }: Account, now: number) {
  if (!headers) return undefined;
  const isHourly = !isDaily(headers);
  const until = isHourly ? headers.at - (headers.at % HOUR) + HOUR : startOfDay(headers.at) + DAY;
  return until > now ? { left: headers.remaining, until, isHourly } : undefined;
}

/** For each online book, when Yuque and `sync.callsPerDay` next allow a call. */
export function openingTimes(runs: Runs, blog: BlogSettings, now: number): number[] {
  const { calls, accounts } = today(runs, now);
  const isSpent = calls >= blog.sync.callsPerDay;
  return accountKeysOf(blog).map((key) =>
    isSpent ? startOfDay(now) + DAY : Math.max(now, accounts[key]?.refusal?.until ?? 0),
  );
}

/** When the next call is possible. Undefined if any token can make a call now. */
export function blockedUntil(runs: Runs, blog: BlogSettings, now: number): number | undefined {
  const until = Math.min(...openingTimes(runs, blog, now));
  return until > now && until < Infinity ? until : undefined;
}

/** The first time from `time` on at which work that can wait, such as a poll, may spend `cost` calls. */
export function spareAt(runs: Runs, blog: BlogSettings, cost: number, time: number): number {
  const used = today(runs, time).calls;
  if (used === 0) return time;
  const share = ((used + cost) / dailyLimit(runs, blog, time) - AT_ONCE) / OVER_THE_DAY;
  return Math.max(time, Math.ceil(startOfDay(time) + Math.min(share, 1) * DAY));
}

export function quotaOf(runs: Runs, blog: BlogSettings, now: number): QuotaStatus {
  const used = today(runs, now).calls;
  const { limit, limitFrom } = lowestLimit(runs, blog, now);
  const accounts = accountsOf(runs, blog, now);
  const until = blockedUntil(runs, blog, now);
  if (until) {
    const blockedBy = used >= blog.sync.callsPerDay ? 'owner' : 'yuque';
    const isTold = accounts.some(({ refusal }) => refusal?.until === until && refusal.told);
    const isResetGuessed = blockedBy === 'yuque' && !isTold;
    return {
      used,
      left: 0,
      limit,
      limitFrom,
      isLeftHourly: false,
      blockedUntil: until,
      blockedBy,
      isResetGuessed,
    };
  }
  const stated = accounts.flatMap((account) => statedLeft(account, now) ?? []);
  // Yuque's own count of the day outranks ours, which includes other tokens and an earlier plan.
  const isCountedByYuque = limitFrom === 'yuque' && stated.some(({ isHourly }) => !isHourly);
  const ours = Math.max(0, (isCountedByYuque ? blog.sync.callsPerDay : limit) - used);
  const { left, isHourly } = stated.reduce<{ left: number; isHourly: boolean }>(
    (least, each) => (each.left < least.left ? each : least),
    { left: ours, isHourly: false },
  );
  return { used, left, limit, limitFrom, isLeftHourly: isHourly };
}
