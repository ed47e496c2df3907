// What the counts in runs.json mean. Nothing here does I/O.
import type { BlogSettings, OnlineBook } from '../../../config/settings.js';
import { DAY, HOUR } from '../../clock.js';
import { fingerprint } from '../../hash.js';
import type { Status } from '../../site/status-view.js';
import type { Account, Runs } from '../../store/runs.js';

/** The cheapest token's calls a day. */
export const SMALLEST_PLAN = 50;
/** A learnt limit is forgotten in time, since the owner may have bought a larger plan. */
const LEARNT_FOR = 30 * DAY;
const CHINA = 8 * HOUR;
// Work that can wait may bring the day's calls up to a fifth of the limit at once, and to a further
// three fifths as the day goes by. The last fifth is left for bodies, webhooks and Sync now.
const AT_ONCE = 0.2;
export const OVER_THE_DAY = 0.6;

/** Yuque's day begins at midnight in China. */
export const startOfDay = (now: number): number => now - ((now + CHINA) % DAY);

/** The counts as they stand now: those of an earlier day are over. */
export function today(runs: Runs, now: number): Runs {
  const day = new Date(now + CHINA).toISOString().slice(0, 10);
  if (runs.day === day) return runs;
  const accounts = Object.entries(runs.accounts).map(
    ([key, account]) => [key, { ...account, answered: 0 }] as const,
  );
  return { ...runs, day, calls: 0, accounts: Object.fromEntries(accounts) };
}

export const accountKey = ({ url, token }: OnlineBook): string =>
  fingerprint(token ?? new URL(url).origin).slice(0, 8);

const accountsOf = (runs: Runs, blog: BlogSettings): Account[] =>
  blog.books.flatMap((book) => (book.kind === 'online' && runs.accounts[accountKey(book)]) || []);

/** The least of the owner's ceiling and what Yuque has shown us. */
export function dailyLimit(runs: Runs, blog: BlogSettings, now: number): number {
  const shown = accountsOf(runs, blog).flatMap(({ headers, learntLimit }) => [
    // A larger limit in the headers is for an hour, or for a few minutes.
    headers && headers.limit <= SMALLEST_PLAN ? headers.limit : Infinity,
    learntLimit && now - learntLimit.at < LEARNT_FOR ? learntLimit.calls : Infinity,
  ]);
  return Math.min(blog.sync.callsPerDay, ...shown);
}

/** For each online book, when Yuque or the owner's ceiling next lets a call through. */
export function openingTimes(runs: Runs, blog: BlogSettings, now: number): number[] {
  const isSpent = today(runs, now).calls >= blog.sync.callsPerDay;
  return blog.books.flatMap((book) => {
    if (book.kind !== 'online') return [];
    return isSpent
      ? startOfDay(now) + DAY
      : Math.max(now, runs.accounts[accountKey(book)]?.refusal?.until ?? 0);
  });
}

/** When a call is next worth making, if not now. One token that still answers is reason enough. */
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

export function quotaOf(runs: Runs, blog: BlogSettings, now: number): Status['quota'] {
  const used = today(runs, now).calls;
  const limit = dailyLimit(runs, blog, now);
  const until = blockedUntil(runs, blog, now);
  const told = accountsOf(runs, blog).flatMap(({ headers }) =>
    headers && Math.floor(headers.at / HOUR) === Math.floor(now / HOUR) ? headers.remaining : [],
  );
  const left = until ? 0 : Math.max(0, Math.min(limit - used, ...told));
  return { used, left, limit, blockedUntil: until };
}
