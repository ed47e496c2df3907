import { PressError } from '../../errors.js';
import { hasNewestBody } from '../../site/publication.js';
import type { Listing } from '../../sources/source.js';
import { each, fromAnywhere } from '../each.js';
import { report, type OpenBook, type SyncState } from './open-book.js';
import { keepBody, readDoc } from './read-doc.js';
import { recordDoc, recordFailure, recordRefused, recordRemoval, refusedIn } from './records.js';

/** Live documents that a short listing lacks are asked for one by one, but not without end. */
const MOST_CHECKS = 20;
/** A public book's TOC also names its drafts, and asking for each on every sync would be rude. */
const REFUSED_CHECKS = 1;

/** Documents that the book may or may not still have. */
async function checkAbsent(state: SyncState, book: OpenBook, ids: number[]): Promise<void> {
  const some = fromAnywhere(ids).slice(0, MOST_CHECKS);
  for (const id of some) await readDoc(state, book, id);
  if (some.length < ids.length) {
    const message = `Yuque listed only a part of ${book.entry.key}. What it left out is still served, and the next sync asks again.`;
    report(state, book.entry, new PressError('YUQUE_UNAVAILABLE', message));
  }
}

async function applyListing(state: SyncState, book: OpenBook, listing: Listing): Promise<void> {
  const { copy } = state;
  for (const info of listing.docs) recordDoc(copy, info, book.id);
  for (const { id, message } of listing.unreadable) {
    const problem = report(state, book.entry, new PressError('DOC_UNREADABLE', message));
    if (id === undefined) continue;
    state.read.add(id);
    recordFailure(copy, id, problem, state.context.clock.now());
  }

  const unlisted = listing.unlisted ?? [];
  const present = new Set([
    ...[...listing.docs, ...listing.unreadable].map(({ id }) => id),
    ...unlisted,
  ]);
  const absent = [...copy.docs.values()].filter(
    (doc) => doc.bookId === book.id && !present.has(doc.id),
  );
  if (listing.complete) {
    for (const { id } of absent) recordRemoval(copy, id);
  } else if (book.entry.kind === 'online') {
    await checkAbsent(
      state,
      book,
      absent.filter(copy.publication().isLive).map(({ id }) => id),
    );
  }
}

/** An archive of a book that is kept current elsewhere gives only bodies, which saves calls. */
async function seed(
  state: SyncState,
  book: OpenBook,
  listing: Listing,
  lost: Set<string>,
): Promise<void> {
  await each(listing.docs, { atOnce: 8, stop: () => false }, async (info) => {
    const stored = state.copy.docs.get(info.id);
    if (stored?.publishedAt !== info.publishedAt) return;
    if (hasNewestBody(stored) && !lost.has(stored.body?.hash ?? '')) return;
    try {
      const answer = await book.source.readDoc(info.id);
      if (answer.found !== 'doc' || !answer.body) return;
      await keepBody(state, answer.doc, answer.body);
      if (state.copy.docs.get(info.id)?.body) state.read.add(info.id);
    } catch (error) {
      // Yuque itself is asked for that one.
      if (!(error instanceof PressError) || error.code.startsWith('STORE_')) throw error;
    }
  });
}

function worthAsking({ copy }: SyncState, book: OpenBook, unlisted: number[]): number[] {
  const refused = refusedIn(copy, book.id).filter((id) => unlisted.includes(id));
  recordRefused(copy, book.id, refused);
  return [
    ...unlisted.filter((id) => !refused.includes(id)),
    ...fromAnywhere(refused).slice(0, REFUSED_CHECKS),
  ];
}

/** Returns the documents to read one by one, whatever their records say. */
export async function listBook(
  state: SyncState,
  book: OpenBook,
  lost: Set<string>,
): Promise<number[]> {
  const isArchive = book.entry.kind === 'archive';
  if (!book.rules && !isArchive) return [];
  try {
    const listing = await book.source.listDocs();
    if (!book.rules) {
      await seed(state, book, listing, lost);
      return [];
    }
    await applyListing(state, book, listing);
    // An archive costs no calls, and a body in it can change while its times do not.
    return isArchive
      ? listing.docs.map(({ id }) => id)
      : worthAsking(state, book, listing.unlisted ?? []);
  } catch (error) {
    report(state, book.entry, error);
    book.closed = true;
    return [];
  }
}
