import { PressError, type ErrorCode } from '../../errors.js';
import { sha256 } from '../../hash.js';
import type { Body } from '../../lake/model.js';
import { plainContext } from '../../site/post-views.js';
import { yuqueUrlOf } from '../../site/yuque-links.js';
import type { DocRecord } from '../../store/content.js';
import type { DocInfo } from '../../yuque.js';
import { bytesOf } from '../bodies.js';
import { report, type OpenBook, type SyncState } from './open-book.js';
import { recordDoc, recordFailure, recordRefused, recordRemoval, refusedIn } from './records.js';

/** After so many documents in a row that Yuque fails on, it is Yuque and not they. */
const GIVE_UP_AFTER = 5;
const ONE_DOCUMENT: ErrorCode[] = ['DOC_UNREADABLE', 'DOC_TOO_LARGE'];

/**
 * Gives the summary. The article comes from the same reading, and is the one that the page needs
 * unless the post links to another or has mirrored media.
 */
async function readOrRefuse(
  { copy, context }: SyncState,
  doc: DocRecord,
  body: Body,
  hash: string,
) {
  const { summariseAndRender } = await import('../../lake/render.js');
  const plain = plainContext(yuqueUrlOf(doc, copy.head.books), context.blog.site);
  try {
    const [summary, article] = summariseAndRender(body, plain);
    if (!summary.withheldBy) context.articles.keep({ body: hash, context: plain }, article);
    return summary;
  } catch (error) {
    const known = error instanceof PressError;
    const cause = known ? error.message : 'its text is in a form that this version cannot read.';
    throw new PressError(
      known ? error.code : 'DOC_UNREADABLE',
      `Cannot publish "${doc.title}": ${cause}`,
    );
  }
}

/** Stores a published body, if the document is one that the site may show. */
export async function keepBody(state: SyncState, info: DocInfo, body: Body): Promise<void> {
  const { copy, context } = state;
  const stored = copy.docs.get(info.id);
  if (!stored || info.publishedAt === null || copy.publication().whyUnwanted(stored)) return;
  const bytes = bytesOf(body);
  const hash = sha256(bytes);
  // The summary of a lost blob may be from before the last offline step.
  const isStored = stored.body?.hash === hash && (await context.store.blobFile(hash));
  const summary =
    (isStored && stored.body?.summary) || (await readOrRefuse(state, stored, body, hash));
  if (!isStored) await context.store.putBlob(bytes);
  const version = info.version ?? stored.version;
  const kept = {
    hash,
    publishedAt: info.publishedAt,
    summary,
    ...(version !== undefined && { version }),
  };
  copy.updateDoc(info.id, { body: kept, failure: undefined });
}

/** One call. Whatever goes wrong, the last good version stays. */
export async function readDoc(state: SyncState, book: OpenBook, id: number): Promise<void> {
  const { copy, read } = state;
  if (book.closed || read.has(id)) return;
  try {
    const answer = await book.source.readDoc(id);
    book.failuresInARow = 0;
    const isAnonymous = book.entry.kind === 'online' && !book.entry.token;
    const refused = refusedIn(copy, book.id).filter((other) => other !== id);
    if (isAnonymous)
      recordRefused(copy, book.id, answer.found === 'doc' ? refused : [...refused, id].sort());

    if (answer.found === 'doc') {
      read.add(id);
      recordDoc(copy, answer.doc, book.id);
      if (answer.body) await keepBody(state, answer.doc, answer.body);
    } else if (copy.docs.get(id)?.bookId === book.id) {
      read.add(id);
      // With a token, a refusal says that our rights changed, not that the document did.
      if (answer.found === 'nothing' || isAnonymous) recordRemoval(copy, id);
      else throw restricted(copy.docs.get(id)?.title);
    }
  } catch (error) {
    read.add(id);
    const problem = report(state, book.entry, error);
    const isOutage = problem.code === 'YUQUE_UNAVAILABLE';
    if (!isOutage && !ONE_DOCUMENT.includes(problem.code)) book.closed = true;
    else recordFailure(copy, id, problem, state.context.clock.now());
    if (isOutage && ++book.failuresInARow >= GIVE_UP_AFTER) book.closed = true;
  }
}

const restricted = (title: string | undefined) =>
  new PressError(
    'DOC_UNREADABLE',
    `Yuque does not let this token read "${title}". Give its owner access to that document, or make the document private.`,
  );
