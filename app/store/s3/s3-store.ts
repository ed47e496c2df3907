import { join } from 'node:path';
import type { S3Settings } from '../../../config/settings.js';
import { MINUTE } from '../../clock.js';
import { codeOf, messageOf, PressError } from '../../errors.js';
import type { Log } from '../../log.js';
import { blobsOf } from '../blobs-in-use.js';
import { CommitPoint } from '../commit-point.js';
import { BlobFolder } from '../disk/blob-folder.js';
import { diskStore } from '../disk/disk-store.js';
import { removeLeftovers } from '../disk/files.js';
import { lockFolder } from '../disk/folder-lock.js';
import { parseIfSound } from '../json.js';
import { emptyRuns, runsSchema } from '../runs.js';
import type { Snapshot, Store } from '../store.js';
import { BucketBlobs } from './bucket-blobs.js';
import { BucketRefusal } from './bucket-errors.js';
import { bucketIndex } from './bucket-index.js';
import { BucketLocks } from './bucket-lock.js';
import { Bucket } from './bucket.js';
import { requireConditionalWrites } from './conditions.js';
import { bucketInbox } from './inbox.js';
import { LocalSnapshot } from './local-snapshot.js';
import { urlOf } from './send.js';

const RUNS = 'runs.json';

/** The truth is in the bucket; `folder` holds this node's copies. */
export function s3Store(s3: S3Settings, folder: string, log: Log): Store {
  const bucket = new Bucket(s3);
  const conditional = s3.writer === undefined;
  const mayWrite = conditional || s3.writer === s3.node;
  const commitPoint = new CommitPoint(bucketIndex(bucket, { conditional }), log);
  const locks = new BucketLocks(bucket, s3.node);
  const localBlobs = new BlobFolder(join(folder, 'blobs'), log);
  const blobs = new BucketBlobs(bucket, localBlobs, log);
  const lastSeen = new LocalSnapshot(folder, urlOf(s3, { key: '' }).href, log);
  const onDisk = diskStore(folder, log);
  let probed = false;

  async function probe(): Promise<void> {
    if (probed) return;
    // Reading comes first: some servers would create a mistyped bucket at the first write.
    await commitPoint.revision();
    if (conditional) await requireConditionalWrites(bucket);
    probed = true;
  }

  async function lastSeenDespite(error: unknown): Promise<Snapshot> {
    const snapshot = codeOf(error) === 'STORE_UNAVAILABLE' ? await lastSeen.read() : undefined;
    if (!snapshot) throw error;
    log.warn({ cause: messageOf(error) }, 'The bucket is away: using what this node last read');
    return snapshot;
  }

  async function trimLocalCopies(hashes: Set<string>): Promise<void> {
    await removeLeftovers(localBlobs.folder, MINUTE);
    await removeLeftovers(folder, MINUTE);
    // A disk store in this folder, as after a move to S3, shares blobs/ and must stay whole.
    const neighbour = await onDisk.read().catch(() => 'unreadable' as const);
    if (neighbour === 'unreadable') return;
    await localBlobs.keepOnly(
      neighbour ? new Set([...hashes, ...blobsOf(neighbour.content)]) : hashes,
    );
  }

  return {
    location: bucket.location,
    pollMs: 500,
    mayWrite,
    inbox: conditional ? undefined : bucketInbox(bucket),

    async check() {
      await onDisk.check();
      await probe().catch(async (error: unknown) => {
        if (error instanceof BucketRefusal) throw new PressError('BAD_SETTINGS', error.message);
        await lastSeenDespite(error);
      });
    },

    revision: () => commitPoint.revision(),
    async read() {
      try {
        const snapshot = await commitPoint.read();
        await lastSeen.keep(snapshot);
        return snapshot;
      } catch (error) {
        return lastSeenDespite(error);
      }
    },

    async lease() {
      if (!mayWrite) return undefined;
      // A node that started during an outage has not yet tried the bucket's conditions.
      await probe();
      const lock = await (conditional ? locks.take() : lockFolder(folder, 'writer'));
      if (!lock) return undefined;
      const lease = await commitPoint.leaseWith(lock);
      return {
        release: () => lease.release(),
        async commit(content, base) {
          const snapshot = await lease.commit(content, base);
          await lastSeen.keep(snapshot);
          return snapshot;
        },
      };
    },

    putBlob: (bytes) => blobs.put(bytes),
    putBlobFile: (file) => blobs.putFile(file),
    readBlob: (hash) => blobs.read(hash),
    blobFile: (hash) => blobs.file(hash),
    listBlobs: () => blobs.list(),
    async keepOnlyBlobs(hashes) {
      await blobs.keepOnly(hashes);
      await trimLocalCopies(hashes);
    },
    trimLocalCopies,

    readRuns: async () => parseIfSound(runsSchema, (await bucket.get(RUNS))?.bytes) ?? emptyRuns(),
    writeRuns: (runs) => bucket.put(RUNS, Buffer.from(JSON.stringify(runs))),
  };
}
