import PQueue from 'p-queue';
import type { ErrorCode } from '../../errors.js';
import { hasNewestBody, type Publication } from '../../site/content/publication.js';
import type { DocRecord } from '../../store/content.js';
import { each } from '../each.js';
import { readDoc } from './read-doc.js';
import { hasFailedLately } from './records.js';
import type { OpenBook, SyncState } from './state.js';

const CALLS_AT_ONCE = 4;
/** Also counts the documents that have arrived, and are being rendered or stored. */
const DOCS_AT_ONCE = 16;
/** Failures that fetching the same version again cannot fix. */
const PERMANENT_FAILURES: (ErrorCode | undefined)[] = ['DOC_TOO_LARGE', 'DOC_OVER_BUDGET'];

/** Documents that the site may show, and whose newest body it lacks. */
export const awaitedDocs = (docs: Iterable<DocRecord>, publication: Publication): DocRecord[] =>
  [...docs].filter(
    (doc) =>
      !hasNewestBody(doc) &&
      !PERMANENT_FAILURES.includes(doc.failure?.code) &&
      !publication.whyUnwanted(doc),
  );

/** Newest first. Documents that failed before go last, so that they cannot hold up the rest. */
const byUrgency = (a: DocRecord, b: DocRecord) =>
  Number(!!a.failure) - Number(!!b.failure) ||
  (b.publishedAt ?? '').localeCompare(a.publishedAt ?? '') ||
  b.id - a.id;

export interface Download {
  book: OpenBook;
  id: number;
}

export function dueDownloads({ copy, books, context }: SyncState, byHand: boolean): Download[] {
  const isResting = (doc: DocRecord) =>
    !byHand && doc.failure?.code.startsWith('DOC_') && hasFailedLately(doc, context.clock.now());
  return awaitedDocs(copy.docs.values(), copy.publication())
    .filter((doc) => !isResting(doc))
    .sort(byUrgency)
    .flatMap(({ id, bookId }) => {
      const book = books.find((open) => open.id === bookId && open.isRuling && !open.closed);
      return book && !book.asked.has(id) ? { book, id } : [];
    });
}

export async function fetchDocs(
  state: SyncState,
  downloads: Download[],
  stop: () => boolean,
): Promise<void> {
  const distinct = [
    ...new Map(downloads.map((item) => [`${item.book.id}/${item.id}`, item])).values(),
  ];
  const { clock } = state.context;
  const startedAt = clock.elapsed();
  let done = 0;
  const calls = new PQueue({ concurrency: CALLS_AT_ONCE });
  /** Waits for a free call, and gives the function that frees it again. */
  const takeCall = () =>
    new Promise<() => void>((taken) => void calls.add(() => new Promise<void>(taken)));

  await each(distinct, { atOnce: DOCS_AT_ONCE, stop }, async ({ book, id }) => {
    const freeCall = await takeCall();
    if (book.closed || stop()) return freeCall();
    await readDoc(state, book, id, freeCall).finally(freeCall);
    state.context.onProgress?.({ step: 'documents', done: ++done, total: distinct.length });
    const msLeft = ((clock.elapsed() - startedAt) / done) * (distinct.length - done);
    await state.copy.commitIfDue(msLeft);
  });
}
