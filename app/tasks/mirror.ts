// Decides which pictures and attachments to fetch, and when to try one again.
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY, MINUTE, SECOND } from '../clock.js';
import { codeOf, messageOf, PressError } from '../errors.js';
import type { MediaReference } from '../lake/model.js';
import { mediaOf } from '../site/media.js';
import { rulingEntry, type LiveDoc } from '../site/publication.js';
import type { MediaRecord } from '../store/content.js';
import type { TaskContext } from './context.js';
import { each } from './each.js';
import { Ledger } from './sync/ledger.js';
import { sourceFor } from './sync/open-book.js';
import { spareAt } from './sync/quota.js';
import { withWorkingCopy, type WorkingCopy } from './working-copy.js';

const AT_ONCE = 4;
/** The lease is given up this often, so that a long mirror does not hold up another's sync. */
const TURN = 15 * SECOND;
const LONGEST_BACKOFF = 7 * DAY;

/** Which earlier failures to try again. */
export type Retry = 'none' | 'due' | 'all';

export interface MirrorCounts {
  mirrored: number;
  failed: number;
}

const scratchOf = ({ blog }: TaskContext) => join(blog.data, 'cache', 'downloads');

type Wanted = MediaReference & { bookId: number };

/** The next sync, then after 5 minutes, and four times as long each time. */
const backoff = (attempts: number) =>
  attempts === 1 ? 0 : Math.min(5 * MINUTE * 4 ** (attempts - 2), LONGEST_BACKOFF);

/** The newest post's come first. */
export function wantedMedia(
  docs: LiveDoc[],
  recordOf: (url: string) => MediaRecord | undefined,
  retry: Retry,
  now: number,
): Wanted[] {
  const isDue = (record: MediaRecord | undefined) =>
    !record ||
    (record.state === 'failed' && (retry === 'all' || (retry === 'due' && record.retryAt <= now)));
  const all = docs
    .toSorted((a, b) => b.body.publishedAt.localeCompare(a.body.publishedAt))
    .flatMap((doc) => mediaOf(doc).map((media) => ({ ...media, bookId: doc.bookId })));
  return [
    ...new Map(
      all.filter(({ url }) => isDue(recordOf(url))).map((media) => [media.url, media]),
    ).values(),
  ];
}

/** An attachment that needs the token is a call to the API, and counts as one. */
async function attachmentRoute(
  media: Wanted,
  copy: WorkingCopy,
  ledger: Ledger,
  context: TaskContext,
) {
  const book = copy.head.books.find(({ id }) => id === media.bookId);
  const entry = book && rulingEntry(book, context.blog.books);
  if (media.kind !== 'file' || entry?.kind !== 'online') return undefined;
  const request = (await sourceFor(entry, ledger, context)).attachmentRequest?.(media.url);
  if (!request) return undefined;
  const now = context.clock.now();
  if (spareAt(ledger.runs, context.blog, 1, now) > now) {
    throw new PressError('QUOTA_SPENT', 'The calls that are left are kept for posts.');
  }
  await ledger.gateFor(entry).admit();
  return request;
}

/** Undefined when it was not the file's fault, so that it is simply tried again. */
async function fetchOne(media: Wanted, copy: WorkingCopy, ledger: Ledger, context: TaskContext) {
  const { store, blog, clock, signal } = context;
  const { mirrorFile } = await import('./media/mirror-file.js');
  try {
    const attachmentRequest = () => attachmentRoute(media, copy, ledger, context);
    return await mirrorFile(media, {
      store,
      privateHosts: blog.media.privateHosts,
      scratch: scratchOf(context),
      attachmentRequest,
      signal,
    });
  } catch (error) {
    if (codeOf(error)?.startsWith('STORE_')) throw error;
    if (signal.aborted || codeOf(error) === 'QUOTA_SPENT') return undefined;
    const before = copy.media.get(media.url);
    const attempts = (before?.state === 'failed' ? before.attempts : 0) + 1;
    const isFinal = error instanceof Error && 'final' in error && error.final === true;
    const retryAt = clock.now() + (isFinal ? LONGEST_BACKOFF : backoff(attempts));
    return { state: 'failed', reason: messageOf(error), attempts, retryAt } as const;
  }
}

/** A failure costs only that file: its post keeps using the original address. */
export async function mirror(context: TaskContext, wanted: Wanted[]): Promise<MirrorCounts> {
  const { clock, signal, onProgress } = context;
  const counts = { mirrored: 0, failed: 0 };
  const left = new Set(wanted);

  while (left.size > 0 && !signal.aborted) {
    await withWorkingCopy(context, async (copy) => {
      const ledger = await Ledger.open(context);
      // What a killed download left.
      await rm(scratchOf(context), { recursive: true, force: true }).catch(() => undefined);
      const endsAt = clock.now() + TURN;
      const stop = () => signal.aborted || clock.now() > endsAt;
      await each([...left], { atOnce: AT_ONCE, stop }, async (media) => {
        left.delete(media);
        const isStored = copy.media.get(media.url)?.state === 'stored';
        const record = isStored ? undefined : await fetchOne(media, copy, ledger, context);
        if (record) {
          copy.setMedia(media.url, record);
          counts[record.state === 'stored' ? 'mirrored' : 'failed']++;
        }
        onProgress?.({ step: 'media', done: wanted.length - left.size, total: wanted.length });
        await copy.commitIfDue();
      });
      if (ledger.calls > 0) await ledger.save();
      await copy.commit();
    });
    if (left.size > 0 && !signal.aborted) await clock.sleep(SECOND / 2);
  }
  return counts;
}
