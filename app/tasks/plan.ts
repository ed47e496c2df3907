// When the next sync is due: the owner's schedule, held back where the quota could not afford it.
import { Cron } from 'croner';
import type { BlogSettings } from '../../config/settings.js';
import { DAY, HOUR, MINUTE } from '../clock.js';
import { EXIT, exitCodeOf } from '../errors.js';
import { rulingEntry } from '../site/publication.js';
import type { Content } from '../store/content.js';
import type { Run, Runs } from '../store/runs.js';
import { blockedUntil, dailyLimit, openingTimes, OVER_THE_DAY, spareAt } from './sync/quota.js';

const PAGE_OF_A_LISTING = 100;

export interface PlanInput {
  blog: BlogSettings;
  content: Content | undefined;
  runs: Runs;
  now: number;
}

/** The calls that a sync costs when nothing changed. */
function pollCost({ blog, content }: PlanInput): number {
  const costs = blog.books.map((entry) => {
    if (entry.kind === 'archive') return 0;
    const book = content?.books.find((stored) => rulingEntry(stored, blog.books) === entry);
    const docs = content?.docs.filter((doc) => doc.bookId === book?.id && !doc.removed).length ?? 0;
    return 1 + Math.max(1, Math.ceil(docs / PAGE_OF_A_LISTING));
  });
  return costs.reduce((sum, cost) => sum + cost, 0);
}

/** The first time from `wanted` on at which a poll leaves room for bodies. */
function affordable(input: PlanInput, wanted: number): number {
  const { blog, runs, now } = input;
  const cost = pollCost(input);
  if (cost === 0) return wanted;
  return spareAt(runs, blog, cost, Math.max(wanted, blockedUntil(runs, blog, now) ?? 0));
}

const isIncomplete = (run: Run) =>
  run.problems.some(({ code }) => exitCodeOf(code) === EXIT.incomplete);

/** A run that Yuque cut short is tried again whatever the schedule: after a minute, then ever later. */
function retryAt(input: PlanInput): number | undefined {
  const { runs, blog, now } = input;
  const cured = runs.recent.findIndex((run) => run.full && !isIncomplete(run));
  const failed = runs.recent.slice(0, cured < 0 ? undefined : cured).filter(isIncomplete);
  const [last] = failed;
  if (!last) return undefined;
  if (last.problems.some(({ code }) => code === 'QUOTA_SPENT')) {
    const waits = openingTimes(runs, blog, last.endedAt).filter((time) => time > last.endedAt);
    const time = Math.max(
      now,
      last.endedAt + MINUTE / 2,
      waits.length > 0 ? Math.min(...waits) : 0,
    );
    // While another book's token still answers, each try is also a poll of that book.
    return blockedUntil(runs, blog, last.endedAt) ? time : affordable(input, time);
  }
  return affordable(
    input,
    Math.max(now, last.endedAt + Math.min(MINUTE * 2 ** (failed.length - 1), HOUR)),
  );
}

function scheduledAt({ blog, runs, now }: PlanInput, lastTriedAt: number): number | undefined {
  const { schedule } = blog.sync;
  if (schedule.kind === 'off') return undefined;
  const last = Math.max(runs.lastFull?.startedAt ?? 0, lastTriedAt);
  if (schedule.kind === 'interval') return Math.max(now, last + schedule.ms);
  // From the last run, so that a time that the quota held back is made up for and not dropped.
  const from = new Date(last || now);
  const next = new Cron(schedule.pattern, { timezone: blog.site.timezone }).nextRun(from);
  return next ? Math.max(now, next.getTime()) : undefined;
}

/** `lastTriedAt` covers a run that could not be written down. Undefined means never. */
export function nextSyncAt(input: PlanInput, lastTriedAt = 0): number | undefined {
  const scheduled = scheduledAt(input, lastTriedAt);
  const retry = retryAt(input);
  const times = [
    ...(scheduled === undefined ? [] : [affordable(input, scheduled)]),
    ...(retry === undefined ? [] : [Math.max(retry, lastTriedAt + MINUTE / 2)]),
  ];
  return times.length > 0 ? Math.min(...times) : undefined;
}

/** A server that restarts often must not spend a small quota on that. */
export function syncsAtStart(input: PlanInput): boolean {
  const { blog, content, runs, now } = input;
  const isKnown = ({ key }: { key: string }) =>
    content?.books.some((book) => book.sources.includes(key));
  if (!content?.firstSyncEnded || !blog.books.every(isKnown) || !runs.lastFull) return true;
  const fairGap = (DAY * pollCost(input)) / (OVER_THE_DAY * dailyLimit(runs, blog, now));
  const isTooSoon = fairGap > 10 * MINUTE && now - runs.lastFull.startedAt < fairGap;
  return !isTooSoon && affordable(input, now) <= now;
}
