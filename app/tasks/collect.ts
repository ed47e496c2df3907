import { DAY } from '../clock.js';
import { mediaOf } from '../site/media.js';
import { blobsOf } from '../store/blobs-in-use.js';
import type { TaskContext } from './context.js';
import type { WorkingCopy } from './working-copy.js';

/** What leaves the site is kept this long, so that a slip in Yuque or the settings costs no calls. */
const KEPT_FOR = 7 * DAY;

function expireBodies(copy: WorkingCopy, now: number): void {
  const publication = copy.publication();
  for (const doc of copy.docs.values()) {
    const isOld = doc.offlineSince !== undefined && now - doc.offlineSince > KEPT_FOR;
    // One that its front matter withholds keeps its body: without it, it would be fetched again.
    if (isOld && publication.whyUnwanted(doc)) copy.updateDoc(doc.id, { body: undefined });
  }
}

function expireMedia(copy: WorkingCopy, now: number, mirroring: boolean): void {
  const used = new Set((mirroring ? copy.liveDocs() : []).flatMap(mediaOf).map(({ url }) => url));
  for (const [url, media] of copy.media) {
    if (media.state === 'failed') {
      if (!used.has(url)) copy.setMedia(url, undefined);
    } else if (used.has(url)) {
      if (media.unusedSince !== undefined) copy.setMedia(url, { ...media, unusedSince: undefined });
    } else if (media.unusedSince === undefined) {
      copy.setMedia(url, { ...media, unusedSince: now });
    } else if (now - media.unusedSince > KEPT_FOR) {
      copy.setMedia(url, undefined);
    }
  }
}

/** Drops from the index what has been off the site for a week. The next commit carries it. */
export function expire(copy: WorkingCopy, { clock, blog }: TaskContext): void {
  expireBodies(copy, clock.now());
  expireMedia(copy, clock.now(), blog.media.mirror);
}

/** Removes the blobs that neither the last commit nor `stillServed` names. */
export async function collectBlobs(
  copy: WorkingCopy,
  { store }: TaskContext,
  stillServed: Set<string>,
): Promise<void> {
  if (copy.committed)
    await store.keepOnlyBlobs(new Set([...blobsOf(copy.committed.content), ...stillServed]));
}
