import { pastTime } from '../../clock.js';
import { codeOf, EXIT, problemOf, type Problem } from '../../errors.js';
import { emptyContent } from '../../store/content.js';
import type { Run } from '../../store/runs.js';
import { collectBlobs, expire, isTidyingOverdue } from '../collect.js';
import type { TaskContext } from '../context.js';
import { derive, retryOverBudget } from '../derive.js';
import { noteOldPosts } from '../notify/post-news.js';
import { exitCodeOfRun } from './summary.js';
import { withWorkingCopy } from '../working-copy.js';
import { fetchChanges } from './fetch-changes.js';
import { Ledger } from '../quota/ledger.js';
import {
  hasDownloads,
  isByHand,
  mergeRequests,
  waitingRequests,
  type SyncRequest,
} from './request.js';
import type { SyncState } from './state.js';
import { tally } from './tally.js';
import { isBackFromFailure, isFulfilled } from './unfinished-work.js';

/** A broken source could otherwise fill runs.json with a problem for each document. */
const PROBLEMS_KEPT = 20;

export interface SyncResult extends Run {
  /** It was asked to end early, and downloads are left. */
  interrupted: boolean;
  /**
   * A full sync should follow: a book that could not be listed is back, or an answer was doubtful.
   */
  needsFullSync: boolean;
  /** The names of books of which `publish: public` withholds everything. */
  withheldBooks: string[];
}

function gravestOf(problems: Problem[]): Problem[] {
  const distinct = [...new Map(problems.map((problem) => [problem.message, problem])).values()];
  const isOfDoc = ({ code }: Problem) => Number(code.startsWith('DOC_'));
  return distinct.sort((a, b) => isOfDoc(a) - isOfDoc(b)).slice(0, PROBLEMS_KEPT);
}

/** `waiting` are the inbox's requests, which `request` includes. */
async function runSync(
  state: SyncState,
  request: SyncRequest,
  waiting: Map<string, SyncRequest>,
): Promise<SyncResult> {
  const { context, copy, ledger, problems } = state;
  const { clock, store, signal } = context;
  const began = clock.elapsed();
  const before = copy.liveDocs();
  const attempt = (step: Promise<void>) =>
    step.then(
      () => true,
      (error: unknown) => (problems.push(problemOf(error)), false),
    );

  const isCurrent = copy.head.madeWith.site === context.madeWith.site;
  const derived = isCurrent && !hasDownloads(request) ? Promise.resolve() : derive(copy, context);
  const isFetched = await attempt(derived.then(() => fetchChanges(state, request, before)));
  const downloads = request.full || request.resume === true;
  const interrupted = hasDownloads(request) && signal.aborted && tally(before, copy).waiting > 0;
  const hasSite = exitCodeOfRun(problems) === EXIT.done || copy.liveDocs().length > 0;
  const isListed = copy.head.books.some((book) => !book.unlisted);
  if (downloads && !interrupted && hasSite && isListed) copy.updateHead({ firstSyncEnded: true });
  const tidies = request.full || isTidyingOverdue(ledger.runs, clock.now());
  if (tidies) expire(copy, context);
  const isCommitted = await attempt(copy.commit());
  // Keep the previous commit's blobs until the next run: a server may still be serving that commit.
  if (isCommitted && tidies) await attempt(collectBlobs(copy, copy.blobsAtStart));

  const needsFullSync =
    !request.full && (state.wantsListing || isBackFromFailure(state, ledger.runs.lastFull));
  const endedAt = clock.now();
  const run: Run = {
    trigger: request.trigger,
    full: request.full,
    startedAt: endedAt - Math.round(clock.elapsed() - began),
    endedAt,
    ...tally(before, copy),
    calls: ledger.calls,
    problems: gravestOf(problems),
  };
  const isRecorded = await ledger.record(run, exitCodeOfRun(problems) === EXIT.done);
  // Clear the inbox last, so that a kill can make a request run twice but can never lose it.
  if (isFetched && isCommitted && isRecorded) {
    const done = [...waiting].filter(([, each]) => isFulfilled(each, state));
    if (done.length > 0) await store.inbox.remove(done.map(([name]) => name));
  }
  const withheldBooks = copy.publication().withheldBooks([...copy.docs.values()]);
  return {
    ...run,
    interrupted,
    needsFullSync,
    withheldBooks: withheldBooks.map(({ name }) => name),
  };
}

/**
 * Brings the stored text up to date, and does what the inbox asks for. What goes wrong with a book or
 * a document is in the result; it throws only when it cannot start. Undefined means that someone else
 * has just done the work.
 */
export function sync(context: TaskContext, asked: SyncRequest): Promise<SyncResult | undefined> {
  // A webhook or a saved file means that a body is coming, so a process to render it can start meanwhile.
  if (asked.trigger === 'webhook' || asked.trigger === 'watch') context.bodyRenderer.prepare();
  return withWorkingCopy(context, async (copy) => {
    // A first sync is sure to render too.
    if (!copy.committed) context.bodyRenderer.prepare();
    const ledger = await Ledger.open(context, copy.lease);
    const waiting = await waitingRequests(context.store.inbox);
    const lastFullAt = pastTime(ledger.runs.lastFull?.startedAt, context.clock.now());
    const isDone = lastFullAt >= (asked.unlessSyncedSince ?? Infinity);
    const isRestored = asked.lastServed !== undefined && copy.restore(asked.lastServed);
    const own = { ...asked, full: isRestored || (asked.full && !isDone) };
    const request = [...waiting.values()].reduce(mergeRequests, own);
    if (!hasDownloads(request) && request.docs.length === 0) return undefined;

    noteOldPosts(ledger.runs, copy.committed?.content ?? emptyContent(), context.blog);
    if (isByHand(request)) ledger.tryAgainNow();
    // Only for Sync now in the admin page: cron may run the sync command every few minutes.
    if ([asked, ...waiting.values()].some(({ trigger }) => trigger === 'admin'))
      await retryOverBudget(copy, context);
    const state = { context, copy, ledger, problems: [], books: [], wantsListing: false };
    return runSync(state, request, waiting);
  }).catch(async (error: unknown) => {
    // This run left no record. An empty request fits on a full disk, and keeps the status from green.
    if (codeOf(error) === 'STORE_UNWRITABLE') await context.store.inbox.leaveEmpty?.();
    throw error;
  });
}
