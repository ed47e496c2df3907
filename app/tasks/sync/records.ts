// How what a source says is laid over what is stored.
import { isDeepStrictEqual } from 'node:util';
import { HOUR } from '../../clock.js';
import type { Problem } from '../../errors.js';
import { hasNewestBody } from '../../site/publication.js';
import type { BookRecord, DocRecord } from '../../store/content.js';
import type { BookInfo, DocInfo } from '../../yuque.js';
import type { WorkingCopy } from '../working-copy.js';

/** How long the schedule leaves a document alone that Yuque gave in a form that cannot be read. */
export const UNREADABLE_FOR = 6 * HOUR;

export const isSameBook = (a: BookInfo, b: BookInfo): boolean =>
  a.id === b.id || a.url.toLowerCase() === b.url.toLowerCase();

/** Notes that the entry `key` of the settings names `book`, and no other. */
export function recordBook(copy: WorkingCopy, book: BookInfo, key: string): void {
  // A book that was made again at its old URL, or an archive with no ids, has another id.
  const twins = copy.head.books.filter((stored) => isSameBook(stored, book));
  const sources = [...new Set([...twins.flatMap((twin) => twin.sources), key])];
  const record: BookRecord = { ...twins[0], ...book, sources };
  const others = copy.head.books
    .filter((stored) => !twins.includes(stored))
    .map((stored) => ({ ...stored, sources: stored.sources.filter((source) => source !== key) }));
  copy.updateHead({ books: [...others, record].sort((a, b) => a.id - b.id) });

  const formerIds = twins.map((twin) => twin.id).filter((id) => id !== book.id);
  for (const doc of formerIds.length > 0 ? copy.docs.values() : []) {
    if (formerIds.includes(doc.bookId)) copy.updateDoc(doc.id, { bookId: book.id });
  }
}

export function recordDoc(copy: WorkingCopy, info: DocInfo, bookId: number): void {
  const told = Object.entries(info).filter(([, value]) => value !== undefined);
  const changes: Partial<DocRecord> = { ...Object.fromEntries(told), bookId, removed: undefined };
  const stored = copy.docs.get(info.id);
  // During unpublished edits the title and cover may be the draft's. With no published ones to
  // keep, a post can do without that cover, but not without a title.
  if (info.status === 0) {
    changes.cover = stored?.cover ?? null;
    if (stored?.publishedAt) changes.title = stored.title;
  }
  if (!stored) return copy.addDoc({ ...info, ...changes });

  if (info.slug !== stored.slug) {
    changes.formerSlugs = [...(stored.formerSlugs ?? []), stored.slug].filter(
      (slug) => slug !== info.slug,
    );
  }
  if (info.publishedAt !== stored.publishedAt) {
    changes.version = info.version;
    changes.failure = undefined;
  }
  // An archive tells no versions; its body is of the first one that the API reports for that time.
  const { body } = stored;
  if (
    body?.publishedAt === info.publishedAt &&
    body.version === undefined &&
    info.version !== undefined
  ) {
    changes.body = { ...body, version: info.version };
  }
  copy.updateDoc(info.id, changes);
}

/** A document with a past keeps its record, so that a restore gets its URLs and its body back. */
export function recordRemoval(copy: WorkingCopy, id: number): void {
  const doc = copy.docs.get(id);
  if (doc?.address ?? doc?.body) copy.updateDoc(id, { removed: true });
  else copy.forgetDoc(id);
}

export const refusedIn = (copy: WorkingCopy, bookId: number): number[] =>
  copy.head.books.find(({ id }) => id === bookId)?.refused ?? [];

export function recordRefused(copy: WorkingCopy, bookId: number, refused: number[]): void {
  if (isDeepStrictEqual(refused, refusedIn(copy, bookId))) return;
  copy.updateHead({
    books: copy.head.books.map((book) => (book.id === bookId ? { ...book, refused } : book)),
  });
}

/** Only a document that lacks its newest body is any the worse for a failed read. */
export function recordFailure(copy: WorkingCopy, id: number, problem: Problem, at: number): void {
  const doc = copy.docs.get(id);
  const isNews = doc?.failure?.message !== problem.message || at - doc.failure.at > UNREADABLE_FOR;
  if (doc && !hasNewestBody(doc) && isNews) copy.updateDoc(id, { failure: { ...problem, at } });
}
