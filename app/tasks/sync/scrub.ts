import { setImmediate } from 'node:timers/promises';
import type { LiveDoc } from '../../site/content/publication.js';
import { MEGABYTE } from '../../sizes.js';
import type { TaskContext } from '../context.js';
import { each, fromAnywhere } from '../each.js';
import type { WorkingCopy } from '../working-copy.js';

/** How much one sync reads to find damage that no reader has run into yet. */
const BYTES_CHECKED = 16 * MEGABYTE;

/** Finds blobs that are missing or damaged, and makes their bodies due to be fetched again. */
export async function noteLostBlobs(
  copy: WorkingCopy,
  { store }: TaskContext,
): Promise<Set<string>> {
  const used = [...copy.blobsAtStart];
  const present = await store.listBlobs();
  const lost = new Set(used.filter((hash) => !present.has(hash)));

  let checked = 0;
  const stop = () => checked > BYTES_CHECKED;
  await each(fromAnywhere(used), { atOnce: 8, stop }, async (hash) => {
    const file = await store.blobFile(hash);
    if (file) checked += file.size;
    else lost.add(hash);
    // Small blobs are read synchronously, and in a server readers may be waiting.
    await setImmediate();
  });

  for (const { id, files } of copy.head.books) {
    const kept = Object.entries(files ?? {}).filter(([, file]) => !lost.has(file.hash ?? ''));
    if (files) copy.updateBook(id, { files: Object.fromEntries(kept) });
  }
  for (const { id, body } of copy.docs.values()) {
    if (body && lost.has(body.hash)) copy.updateDoc(id, { body: { ...body, stale: 'lost' } });
  }
  return lost;
}

/**
 * Makes lost media due to be mirrored again, once the lost bodies are back. Until then a server has
 * their pages only in memory, and a change of their pictures' addresses would make those useless.
 */
export function forgetLostMedia(copy: WorkingCopy, lost: Set<string>): void {
  const isAwaited = ({ body, failure }: LiveDoc) =>
    body.stale === 'lost' && !failure?.code.startsWith('DOC_');
  if (lost.size === 0 || copy.liveDocs().some(isAwaited)) return;
  for (const [url, media] of copy.media) {
    const isLost =
      media.state === 'stored' && [media, ...media.sizes].some(({ hash }) => lost.has(hash));
    if (isLost) copy.setMedia(url, undefined);
  }
}
