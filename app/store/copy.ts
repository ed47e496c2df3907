import PQueue from 'p-queue';
import { type Clock, SECOND, systemClock } from '../clock.js';
import { codeOf, PressError } from '../errors.js';
import { blobsOf } from './blobs-in-use.js';
import { emptyContent } from './content.js';
import type { Lease, Snapshot, Store } from './store.js';

/** Long enough for the lease of a copy that was killed to free itself. */
const LEASE_WAIT = 8 * SECOND;

export interface CopyOptions {
  overwrite: boolean;
  /** Counts blobs. */
  onProgress?: (done: number, total: number) => void;
  clock?: Clock;
}

export interface CopyCounts {
  docs: number;
  /** Blobs sent, and their size. */
  copied: number;
  bytes: number;
  /** Blobs that the destination already had. */
  skipped: number;
  /** Blobs that the source itself lacks; a sync fetches them again. */
  missing: number;
}

/** Copies one whole commit. The destination changes only at the end, so a copy can be run again. */
export async function copyStore(from: Store, to: Store, options: CopyOptions): Promise<CopyCounts> {
  let source = await readSource(from);
  const lease = await awaitLease(to, options.clock ?? systemClock);
  try {
    const base = await readDestination(to, options.overwrite);
    const present = await to.listBlobs();
    const sent = new Map<string, number>();

    let missing = await copyBlobs(from, to, source, { present, sent, ...options });
    // A sync at the source may have committed since, and collected blobs of the commit that we read.
    while (missing > 0 && (await from.revision()) !== source.revision) {
      source = await readSource(from);
      missing = await copyBlobs(from, to, source, { present, sent, ...options });
    }

    // A store in use knows better than a backup how many of today's calls are spent.
    if (!base) await to.writeRuns(await from.readRuns());
    const changedAt = Math.max(source.content.changedAt, base ? base.modifiedAt + SECOND : 0);
    await lease.commit({ ...source.content, changedAt }, base);

    // A backup must not grow for ever, but servers are still on the replaced commit for a moment.
    const needed = blobsOf(source.content);
    if (base) await to.keepOnlyBlobs(new Set([...needed, ...blobsOf(base.content)]));

    return {
      docs: source.content.docs.length,
      copied: sent.size,
      bytes: [...sent.values()].reduce((sum, size) => sum + size, 0),
      skipped: [...needed].filter((hash) => present.has(hash)).length,
      missing,
    };
  } finally {
    await lease.release();
  }
}

export async function readSource(from: Store): Promise<Snapshot> {
  // `revision` fails while a bucket is away, where `read` would give this node's older view.
  const snapshot = (await from.revision()) ? await from.read() : undefined;
  if (snapshot) return snapshot;
  throw new PressError('NOTHING_STORED', `${from.location} holds nothing to copy. Sync first.`);
}

async function awaitLease(to: Store, clock: Clock): Promise<Lease> {
  if (!to.mayWrite) {
    const message = `Only the node named by store.s3.writer may write to ${to.location}. Copy from there.`;
    throw new PressError('BAD_SETTINGS', message);
  }
  for (const until = clock.now() + LEASE_WAIT; clock.now() < until; await clock.sleep(250)) {
    const lease = await to.lease();
    if (lease) return lease;
  }
  throw new PressError('SYNC_RUNNING', `A sync is writing to ${to.location}. Copy when it ends.`);
}

async function readDestination(to: Store, overwrite: boolean): Promise<Snapshot | undefined> {
  const revision = await to.revision();
  if (revision === undefined) return undefined;
  if (!overwrite) {
    const message = `${to.location} already holds a blog. Choose an empty place, or pass --overwrite.`;
    throw new PressError('BAD_CALL', message);
  }
  return to.read().catch((error: unknown) => {
    // Replacing a damaged store is what a backup is for.
    if (codeOf(error) !== 'STORE_DAMAGED') throw error;
    return { content: emptyContent(), revision, modifiedAt: 0, recovered: false };
  });
}

interface Transfer extends Pick<CopyOptions, 'onProgress'> {
  present: Set<string>;
  /** Sizes by hash. */
  sent: Map<string, number>;
}

/** Gives the number that the source lacks. */
async function copyBlobs(from: Store, to: Store, { content }: Snapshot, transfer: Transfer) {
  const { present, sent, onProgress } = transfer;
  const due = [...blobsOf(content)].filter((hash) => !present.has(hash) && !sent.has(hash));
  const queue = new PQueue({ concurrency: 8 });
  let done = 0;
  try {
    await queue.addAll(
      due.map((hash) => async () => {
        const size = await copyBlob(from, to, hash);
        if (size !== undefined) sent.set(hash, size);
        onProgress?.(++done, due.length);
      }),
    );
  } finally {
    queue.clear();
    await queue.onIdle();
  }
  return due.filter((hash) => !sent.has(hash)).length;
}

async function copyBlob(from: Store, to: Store, hash: string): Promise<number | undefined> {
  const file = await from.blobFile(hash);
  if (!file) return undefined;
  try {
    return (await to.putBlobFile(file.path)) === hash ? file.size : undefined;
  } catch (error) {
    if (await from.blobFile(hash)) throw error;
    return undefined; // It was collected just now.
  }
}
