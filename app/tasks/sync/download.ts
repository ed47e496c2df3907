import { hasNewestBody } from '../../site/publication.js';
import type { DocRecord } from '../../store/content.js';
import { each } from '../each.js';
import type { WorkingCopy } from '../working-copy.js';
import type { OpenBook, SyncState } from './open-book.js';
import { readDoc } from './read-doc.js';
import { UNREADABLE_FOR } from './records.js';

const AT_ONCE = 4;

/** Documents that the site may show, and whose newest body it lacks. `lost` are damaged blobs. */
export function awaitedDocs(copy: WorkingCopy, lost = new Set<string>()): DocRecord[] {
  const publication = copy.publication();
  const isDue = (doc: DocRecord) => !hasNewestBody(doc) || lost.has(doc.body?.hash ?? '');
  return [...copy.docs.values()].filter(
    (doc) => !publication.whyUnwanted(doc) && doc.failure?.code !== 'DOC_TOO_LARGE' && isDue(doc),
  );
}

/** Newest first; one that failed before goes last, so that it cannot keep the rest waiting. */
const byUrgency = (a: DocRecord, b: DocRecord) =>
  Number(!!a.failure) - Number(!!b.failure) ||
  (b.publishedAt ?? '').localeCompare(a.publishedAt ?? '') ||
  b.id - a.id;

export interface Download {
  book: OpenBook;
  id: number;
}

export function dueDownloads(
  { copy, read, context }: SyncState,
  books: OpenBook[],
  lost: Set<string>,
  byHand: boolean,
): Download[] {
  const isResting = ({ failure }: DocRecord) =>
    !byHand &&
    failure?.code === 'DOC_UNREADABLE' &&
    context.clock.now() - failure.at <= UNREADABLE_FOR;
  return awaitedDocs(copy, lost)
    .filter((doc) => !read.has(doc.id) && !isResting(doc))
    .sort(byUrgency)
    .flatMap(({ id, bookId }) => {
      const book = books.find((open) => open.id === bookId && open.rules && !open.closed);
      return book ? { book, id } : [];
    });
}

export async function download(
  state: SyncState,
  downloads: Download[],
  stop: () => boolean,
): Promise<void> {
  const distinct = [...new Map(downloads.map((item) => [item.id, item])).values()];
  let done = 0;
  await each(distinct, { atOnce: AT_ONCE, stop }, async ({ book, id }) => {
    if (book.closed) return;
    await readDoc(state, book, id);
    state.context.onProgress?.({ step: 'documents', done: ++done, total: distinct.length });
    await state.copy.commitIfDue();
  });
}
