// The one place that decides what readers may see.
import type { BookSettings } from '../../config/settings.js';
import type { BookRecord, DocRecord, StoredBody } from '../store/content.js';
import type { NotLiveReason } from './status-view.js';

export type LiveDoc = DocRecord & { body: StoredBody };

/** The entry of `books` that rules a book. An archive only seeds a book that is also online. */
export function rulingEntry(book: BookRecord, entries: BookSettings[]): BookSettings | undefined {
  const naming = entries.filter((entry) => book.sources.includes(entry.key));
  return naming.find((entry) => entry.kind === 'online') ?? naming[0];
}

export class Publication {
  /** The stored books that the settings name, in the settings' order. */
  readonly books: BookRecord[];
  readonly #rules = new Map<number, { book: BookRecord; entry: BookSettings }>();

  constructor(books: BookRecord[], entries: BookSettings[]) {
    const named = entries.flatMap(({ key }) => books.filter((book) => book.sources.includes(key)));
    this.books = [...new Set(named)];
    for (const book of this.books) {
      const entry = rulingEntry(book, entries);
      if (entry) this.#rules.set(book.id, { book, entry });
    }
  }

  /** What rules a document out by its record alone, so that its body is not even fetched. */
  whyUnwanted(doc: DocRecord): NotLiveReason | undefined {
    const rule = this.#rules.get(doc.bookId);
    if (!rule) return 'book-dropped';
    if (doc.removed) return 'deleted';
    if (doc.publishedAt === null) return 'draft';
    if (rule.entry.publish === 'all') return undefined;
    if (rule.book.public !== 1) return 'private-book';
    return doc.public === 1 ? undefined : 'private';
  }

  whyNotLive(doc: DocRecord): NotLiveReason | undefined {
    const unwanted = this.whyUnwanted(doc);
    if (unwanted) return unwanted;
    // A post may have been withdrawn for what its old text said, so it returns only with the newest.
    const isOutdated = doc.offlineSince !== undefined && !hasNewestBody(doc);
    if (!doc.body || isOutdated) return doc.failure ? 'unreadable' : 'waiting';
    return doc.body.summary.withheldBy ? 'front-matter' : undefined;
  }

  readonly isLive = (doc: DocRecord): doc is LiveDoc => this.whyNotLive(doc) === undefined;

  /** Books that have published documents, every one of which `publish: public` withholds. */
  withheldBooks(docs: DocRecord[]): BookRecord[] {
    return this.books.filter((book) => {
      const reasons = docs
        .filter((doc) => doc.bookId === book.id)
        .map((doc) => this.whyUnwanted(doc));
      return (
        !reasons.includes(undefined) && reasons.some((reason) => reason?.startsWith('private'))
      );
    });
  }
}

export const isWithheld = (reason: NotLiveReason | undefined): boolean =>
  reason === 'draft' ||
  reason === 'private' ||
  reason === 'private-book' ||
  reason === 'front-matter';

/** Whether the stored body, if any, is of the document's newest publish. */
export function hasNewestBody({ body, publishedAt, version }: DocRecord): boolean {
  if (body?.publishedAt !== publishedAt) return false;
  // Times have whole seconds, so only the version tells two quick publishes apart.
  return version === undefined || body.version === undefined || body.version === version;
}
