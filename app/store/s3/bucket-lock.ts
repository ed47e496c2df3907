import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { SECOND } from '../../clock.js';
import type { Lock } from '../commit-point.js';
import { parseIfSound } from '../json.js';
import type { Bucket, ObjectInfo } from './bucket.js';

const KEY = 'lease.json';
const HEARTBEAT = SECOND;
/** The bucket tells whole seconds, so this is between 4 and 6 s of silence. */
const STALE = 5 * SECOND;

const leaseSchema = z.object({ owner: z.string().nullable() });
const ownerOf = (bytes: Buffer | undefined) => parseIfSound(leaseSchema, bytes)?.owner;

/** A lease kept as one object, which changes hands only by a conditional write. */
export class BucketLocks {
  private watched?: { etag: string; since: number };

  constructor(
    private readonly bucket: Bucket,
    private readonly node: string,
  ) {}

  /** Undefined while another holds it. */
  async take(): Promise<Lock | undefined> {
    const current = await this.bucket.get(KEY);
    if (current && ownerOf(current.bytes) && !this.isStale(current)) return undefined;
    const owner = randomUUID();
    const etag = await this.write(owner, current?.etag);
    return etag ? this.hold(owner, etag) : undefined;
  }

  /**
   * No two clocks are compared. The bucket's own gives the age, which a new process needs; and in
   * case a gateway's Date runs slow, a process that keeps asking also times the silence itself.
   */
  private isStale({ etag, writtenAt, seenAt }: ObjectInfo): boolean {
    if (this.watched?.etag !== etag) this.watched = { etag, since: performance.now() };
    const age = writtenAt ? seenAt - writtenAt : 0;
    return Math.max(age, performance.now() - this.watched.since) >= STALE;
  }

  private write(owner: string | null, etag: string | undefined) {
    // `beat` gives each write an ETag of its own; `node` is for whoever looks in the bucket.
    const body = JSON.stringify({ owner, node: this.node, beat: randomUUID() });
    return this.bucket.putIf(KEY, Buffer.from(body), etag);
  }

  private hold(owner: string, firstEtag: string): Lock {
    let etag: string | undefined = firstEtag;
    let lastTurn: Promise<unknown> = Promise.resolve();

    const rewrite = async (nextOwner: string | null): Promise<boolean> => {
      if (!etag) return false;
      let written = await this.write(nextOwner, etag);
      if (!written) {
        // A heartbeat that seemed to fail may have arrived.
        const current = await this.bucket.get(KEY);
        if (ownerOf(current?.bytes) === owner) written = await this.write(nextOwner, current?.etag);
      }
      etag = nextOwner ? written : undefined;
      return etag !== undefined;
    };
    const inTurn = (nextOwner: string | null) => {
      const turn = lastTurn.then(() => rewrite(nextOwner));
      lastTurn = turn.catch(() => undefined);
      return turn;
    };
    // An outage does not end the lease: only another node's taking it does.
    const beat = async () => {
      await inTurn(owner).catch(() => undefined);
      if (etag) setTimeout(() => void beat(), HEARTBEAT).unref();
    };
    setTimeout(() => void beat(), HEARTBEAT).unref();

    return {
      isHeld: () => inTurn(owner),
      async release() {
        // A lease that cannot be given back goes stale by itself.
        await inTurn(null).catch(() => undefined);
        etag = undefined;
      },
    };
  }
}
