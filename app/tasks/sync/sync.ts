import type { BookSettings } from '../../../config/settings.js';
import { EXIT, problemOf } from '../../errors.js';
import { rulingEntry, type LiveDoc } from '../../site/publication.js';
import { blobsOf } from '../../store/blobs-in-use.js';
import type { Run } from '../../store/runs.js';
import { collectBlobs, expire } from '../collect.js';
import type { TaskContext } from '../context.js';
import { derive } from '../derive.js';
import { exitCodeOfRun } from '../summary.js';
import { withWorkingCopy } from '../working-copy.js';
import { awaitedDocs, download, dueDownloads, type Download } from './download.js';
import { Ledger } from './ledger.js';
import { listBook } from './list-book.js';
import { openBook, type OpenBook, type SyncState } from './open-book.js';
import { isByHand, type SyncRequest } from './request.js';
import { findLostBlobs } from './scrub.js';
import { tally } from './tally.js';

/** A broken source could otherwise fill runs.json with a problem for each document. */
const PROBLEMS_KEPT = 20;

export interface SyncResult extends Run {
  /** It was asked to end early, and downloads are left. */
  interrupted: boolean;
  /** The names of books of which `publish: public` withholds everything. */
  withheldBooks: string[];
}

/** Online books come first: an archive of one of them must not bring back what Yuque removed. */
function entriesFor(request: SyncRequest, { context, copy }: SyncState): BookSettings[] {
  const { books } = context.blog;
  if (request.full)
    return books.toSorted((a, b) => Number(a.kind === 'archive') - Number(b.kind === 'archive'));
  const wanted = new Set(
    [...request.docs, ...(request.resume ? awaitedDocs(copy) : [])].map((doc) => doc.bookId),
  );
  return copy.head.books.flatMap((book) => (wanted.has(book.id) && rulingEntry(book, books)) || []);
}

async function fetchChanges(
  state: SyncState,
  request: SyncRequest,
  before: LiveDoc[],
): Promise<void> {
  const { context, copy } = state;
  const lost = request.full ? await findLostBlobs(copy, context) : new Set<string>();
  const books: OpenBook[] = [];
  const unlisted: Download[] = [];
  const commitWithdrawals = async () => {
    const live = new Set(copy.liveDocs().map((doc) => doc.id));
    if (before.some((doc) => !live.has(doc.id))) await copy.commit();
  };

  for (const entry of entriesFor(request, state)) {
    const book = await openBook(state, entry);
    if (!book) continue;
    books.push(book);
    const named = request.docs.filter(({ bookId }) => bookId === book.id && book.rules);
    await download(
      state,
      named.map(({ id }) => ({ book, id })),
      () => false,
    );
    if (request.full)
      unlisted.push(...(await listBook(state, book, lost)).map((id) => ({ book, id })));
  }
  if (!request.full && !request.resume) return;

  const due = [...dueDownloads(state, books, lost, isByHand(request)), ...unlisted];
  // An editor is waiting, or something should be off the site: neither waits for the downloads.
  if (due.length > 0) await (request.docs.length > 0 ? copy.commit() : commitWithdrawals());
  await download(state, due, () => context.signal.aborted);
}

async function runSync(state: SyncState, request: SyncRequest): Promise<SyncResult> {
  const { context, copy, ledger, problems } = state;
  const startedAt = context.clock.now();
  const before = copy.liveDocs();
  const found = copy.committed ? blobsOf(copy.committed.content) : new Set<string>();
  const attempt = (step: Promise<void>) =>
    step.catch((error: unknown) => void problems.push(problemOf(error)));

  await attempt(derive(copy, context).then(() => fetchChanges(state, request, before)));
  const downloads = request.full || request.resume === true;
  const interrupted = downloads && context.signal.aborted && awaitedDocs(copy).length > 0;
  const hasSite = copy.liveDocs().length > 0 || exitCodeOfRun(problems) === EXIT.done;
  if (!interrupted && hasSite && copy.head.books.length > 0)
    copy.updateHead({ firstSyncEnded: true });
  expire(copy, context);
  // Servers are on the commit that this run found for a moment yet, so its blobs outlive it by a run.
  await attempt(copy.commit().then(() => collectBlobs(copy, context, found)));

  const distinct = [...new Map(problems.map((problem) => [problem.message, problem])).values()];
  const graverFirst = distinct.sort(
    (a, b) => Number(a.code.startsWith('DOC_')) - Number(b.code.startsWith('DOC_')),
  );
  const run: Run = {
    trigger: request.trigger,
    full: request.full,
    startedAt,
    endedAt: context.clock.now(),
    ...tally(before, copy),
    calls: ledger.calls,
    problems: graverFirst.slice(0, PROBLEMS_KEPT),
  };
  await ledger.record(run, exitCodeOfRun(problems) === EXIT.done);
  const withheldBooks = copy.publication().withheldBooks([...copy.docs.values()]);
  return { ...run, interrupted, withheldBooks: withheldBooks.map((book) => book.name) };
}

/**
 * Brings the stored text up to date. What goes wrong with a book or a document is in the result;
 * it throws only when it cannot start. Undefined means that someone else has just done the work.
 */
export function sync(context: TaskContext, asked: SyncRequest): Promise<SyncResult | undefined> {
  return withWorkingCopy(context, async (copy) => {
    const ledger = await Ledger.open(context);
    const isDone = (ledger.runs.lastFull?.startedAt ?? 0) >= (asked.unlessSyncedSince ?? Infinity);
    const request = isDone ? { ...asked, full: false } : asked;
    if (!request.full && !request.resume && request.docs.length === 0) return undefined;
    if (isByHand(request)) ledger.tryAgainNow();
    return runSync({ context, copy, ledger, problems: [], read: new Set() }, request);
  });
}
