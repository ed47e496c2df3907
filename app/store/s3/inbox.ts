import { randomUUID } from 'node:crypto';
import type { Inbox } from '../store.js';
import type { Bucket } from './bucket.js';

const FOLDER = 'inbox/';

/** One object a message, so that it needs no conditional write. */
export function bucketInbox(bucket: Bucket): Inbox {
  return {
    leave: (message) => bucket.put(`${FOLDER}${Date.now()}-${randomUUID()}`, Buffer.from(message)),
    async take() {
      const left = new Map<string, string>();
      for (const name of await bucket.list(FOLDER)) {
        const object = await bucket.get(FOLDER + name);
        if (object) left.set(name, object.bytes.toString());
      }
      // One that cannot be deleted is delivered again, which is better than losing the others.
      await Promise.allSettled([...left.keys()].map((name) => bucket.delete(FOLDER + name)));
      return [...left.values()];
    },
  };
}
