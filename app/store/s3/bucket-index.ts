import type { IndexFiles, Version } from '../commit-point.js';
import { conflict } from '../errors.js';
import type { Bucket, ObjectInfo } from './bucket.js';

const versionOf = ({ etag, writtenAt }: ObjectInfo): Version => ({
  revision: `${etag}-${writtenAt}`,
  writtenAt,
  digest: etag,
});

export function bucketIndex(bucket: Bucket, { conditional }: { conditional: boolean }): IndexFiles {
  return {
    location: bucket.location,
    async version(name) {
      const info = await bucket.head(name);
      return info && versionOf(info);
    },
    async read(name) {
      const object = await bucket.get(name);
      return object && { ...versionOf(object), bytes: object.bytes };
    },
    async replace(names, bytes, guard) {
      // The ETags are from before the guard, so any write that it did not see fails ours.
      const before = await Promise.all(names.map((name) => bucket.head(name)));
      await guard();
      for (const [index, name] of names.entries()) {
        if (!conditional) await bucket.put(name, bytes);
        else if (!(await bucket.putIf(name, bytes, before[index]?.etag))) {
          throw conflict(bucket.location, `${name} was changed by another node meanwhile`);
        }
      }
    },
  };
}
