import { access, constants, mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Log } from '../../log.js';
import { CommitPoint } from '../commit-point.js';
import { parseIfSound } from '../json.js';
import { emptyRuns, runsSchema } from '../runs.js';
import type { Store } from '../store.js';
import { BlobFolder } from './blob-folder.js';
import { diskIndex } from './disk-index.js';
import { ifPresent, removeLeftovers, replaceFile, writingTo } from './files.js';
import { lockFolder } from './folder-lock.js';

export function diskStore(folder: string, log: Log): Store {
  const blobs = new BlobFolder(join(folder, 'blobs'), log);
  const commitPoint = new CommitPoint(diskIndex(folder, blobs.folder), log);
  const runsFile = join(folder, 'runs.json');

  return {
    location: folder,
    pollMs: 200,
    mayWrite: true,

    // Writes no file, so that a server on a full disk still starts and serves.
    check: () =>
      writingTo(folder, async () => {
        await mkdir(folder, { recursive: true });
        await access(folder, constants.W_OK);
      }),

    revision: () => commitPoint.revision(),
    read: () => commitPoint.read(),
    async lease() {
      const lock = await lockFolder(folder, 'sync');
      return lock && commitPoint.leaseWith(lock);
    },

    putBlob: (bytes) => blobs.put(bytes),
    putBlobFile: (file) => blobs.putFile(file),
    readBlob: (hash) => blobs.read(hash),
    blobFile: (hash) => blobs.file(hash),
    listBlobs: () => blobs.list(),
    async keepOnlyBlobs(hashes) {
      await blobs.keepOnly(hashes);
      await removeLeftovers(blobs.folder, 0);
      await removeLeftovers(folder, 0);
    },
    trimLocalCopies: () => Promise.resolve(),

    readRuns: async () =>
      parseIfSound(runsSchema, await ifPresent(runsFile, (path) => readFile(path))) ?? emptyRuns(),
    writeRuns: (runs) => replaceFile(runsFile, Buffer.from(JSON.stringify(runs))),
  };
}
