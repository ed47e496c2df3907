import { randomUUID } from 'node:crypto';
import { PressError } from '../../errors.js';
import { BucketRefusal } from './bucket-errors.js';
import type { Bucket } from './bucket.js';

async function honoursConditions(bucket: Bucket, key: string): Promise<boolean> {
  const write = (etag?: string) => bucket.putIf(key, Buffer.from(randomUUID()), etag);
  try {
    const first = await write();
    if (!first || (await write())) return false;
    return Boolean(await write(first)) && !(await write(first));
  } catch (error) {
    // Some clouds ignore the headers, and some refuse them.
    const unsupported =
      error instanceof BucketRefusal && (error.status === 501 || error.s3Code === 'NotImplemented');
    if (unsupported) return false;
    throw error;
  }
}

/** Without If-Match and If-None-Match, two nodes could both hold the lease and both commit. */
export async function requireConditionalWrites(bucket: Bucket): Promise<void> {
  const key = `probe-${randomUUID()}`;
  const honoured = await honoursConditions(bucket, key);
  await bucket.delete(key);
  if (honoured) return;
  throw new PressError(
    'BAD_SETTINGS',
    `${bucket.location} does not honour conditional writes (If-Match and If-None-Match), so nodes ` +
      'cannot take turns to sync. Set store.s3.writer, on every node, to the name of the one node ' +
      'that may write.',
  );
}
