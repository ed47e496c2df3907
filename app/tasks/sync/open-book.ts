import type { BookSettings } from '../../../config/settings.js';
import { codeOf, PressError, problemOf, type ErrorCode, type Problem } from '../../errors.js';
import { rulingEntry } from '../../site/publication.js';
import { openSource } from '../../sources/open-source.js';
import type { CallGate, Source } from '../../sources/source.js';
import type { TaskContext } from '../context.js';
import type { WorkingCopy } from '../working-copy.js';
import type { Ledger } from './ledger.js';
import { isSameBook, recordBook } from './records.js';

/** One run's shared state. */
export interface SyncState {
  context: TaskContext;
  copy: WorkingCopy;
  ledger: Ledger;
  problems: Problem[];
  /** Documents read in this run, which are not read twice. */
  read: Set<number>;
}

/** A book that has answered in this run. */
export interface OpenBook {
  id: number;
  entry: BookSettings;
  source: Source;
  /** False for an entry that names a book which another entry keeps current. */
  rules: boolean;
  /** Set once the book as a whole stops answering. */
  closed: boolean;
  failuresInARow: number;
}

const NO_CALLS: CallGate = { admit: () => Promise.resolve(), observe: () => undefined };
const REFUSALS: ErrorCode[] = [
  'YUQUE_TOKEN_REJECTED',
  'YUQUE_FORBIDDEN',
  'BOOK_NOT_FOUND',
  'BOOK_PRIVATE',
  'BOOK_HAS_PASSWORD',
];
const STILL_SERVED =
  'Its posts are still served: to withdraw them, remove the book from the settings and restart.';

export function sourceFor(
  entry: BookSettings,
  ledger: Ledger,
  { clock, timeoutMs }: TaskContext,
): Promise<Source> {
  const gate = entry.kind === 'online' ? ledger.gateFor(entry) : NO_CALLS;
  return openSource(entry, { gate, clock, timeoutMs });
}

/** Notes a source's failure and lets the run go on. The store's, and our own bugs, end the run. */
export function report(
  { copy, problems }: SyncState,
  entry: BookSettings,
  error: unknown,
): Problem {
  if (!(error instanceof PressError) || codeOf(error)?.startsWith('STORE_')) throw error;
  const problem = problemOf(error);
  if (REFUSALS.includes(problem.code)) {
    const book = copy.head.books.find(({ sources }) => sources.includes(entry.key));
    if (copy.liveDocs().some((doc) => doc.bookId === book?.id))
      problem.message += ` ${STILL_SERVED}`;
  }
  const isRepeat = ({ code, message }: Problem) =>
    code === problem.code && (message === problem.message || code === 'QUOTA_SPENT');
  if (!problems.some(isRepeat)) problems.push(problem);
  return problem;
}

/** Undefined when the book does not answer, which removes nothing. */
export async function openBook(
  state: SyncState,
  entry: BookSettings,
): Promise<OpenBook | undefined> {
  const { context, copy, ledger } = state;
  try {
    const source = await sourceFor(entry, ledger, context);
    const info = await source.readBook();
    const stored = copy.head.books.find((book) => isSameBook(book, info));
    const named = stored && { ...stored, sources: [...stored.sources, entry.key] };
    const rules = !named || rulingEntry(named, context.blog.books)?.key === entry.key;
    const book = rules ? info : named;
    recordBook(copy, book, entry.key);
    return { id: book.id, entry, source, rules, closed: false, failuresInARow: 0 };
  } catch (error) {
    report(state, entry, error);
    return undefined;
  }
}
