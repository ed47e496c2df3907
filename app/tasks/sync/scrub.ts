import { blobsOf } from '../../store/blobs-in-use.js';
import type { TaskContext } from '../context.js';
import { each, fromAnywhere } from '../each.js';
import type { WorkingCopy } from '../working-copy.js';

/** How much one sync reads to find damage that no reader has run into yet. */
const BYTES_CHECKED = 16 * 1024 * 1024;

/** The blobs that are missing or damaged. Media among them is forgotten, to be mirrored again. */
export async function findLostBlobs(
  copy: WorkingCopy,
  { store }: TaskContext,
): Promise<Set<string>> {
  if (!copy.committed) return new Set();
  const used = [...blobsOf(copy.committed.content)];
  const present = await store.listBlobs();
  const lost = new Set(used.filter((hash) => !present.has(hash)));

  let checked = 0;
  const stop = () => checked > BYTES_CHECKED;
  await each(fromAnywhere(used), { atOnce: 8, stop }, async (hash) => {
    const file = await store.blobFile(hash);
    if (file) checked += file.size;
    else lost.add(hash);
  });

  for (const [url, media] of copy.media) {
    const isLost =
      media.state === 'stored' && [media, ...media.sizes].some(({ hash }) => lost.has(hash));
    if (isLost) copy.setMedia(url, undefined);
  }
  return lost;
}
