// Whole-or-nothing writes, and reads for which a missing file is an answer.
import { randomUUID } from 'node:crypto';
import { mkdir, open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from '../../errors.js';
import { unreadable, unwritable } from '../errors.js';

const TEMPORARY = /^\.[0-9a-f-]{36}\.tmp$/;

export type Bytes = Buffer | AsyncIterable<Uint8Array>;

export async function ifPresent<T>(path: string, read: (path: string) => Promise<T>) {
  try {
    return await read(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw unreadable(path, error);
  }
}

export const namesIn = async (folder: string): Promise<string[]> =>
  (await ifPresent(folder, (path) => readdir(path))) ?? [];

export async function writingTo<T>(folder: string, write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    throw unwritable(folder, error);
  }
}

/** Runs `use` on a flushed temporary file in `folder`, which is then gone unless it was renamed. */
export function withStaged<T>(folder: string, bytes: Bytes, use: (file: string) => Promise<T>) {
  const file = join(folder, `.${randomUUID()}.tmp`);
  return writingTo(folder, async () => {
    await mkdir(folder, { recursive: true });
    const handle = await open(file, 'wx');
    try {
      await writeFile(handle, bytes)
        .then(() => handle.sync())
        .finally(() => handle.close());
      return await use(file);
    } finally {
      await rm(file, { force: true });
    }
  });
}

export const replaceFile = (path: string, bytes: Bytes): Promise<void> =>
  withStaged(dirname(path), bytes, (file) => rename(file, path));

/** Makes the renames in a folder survive a power cut. */
export async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await ifPresent(folder, (path) => open(path, 'r'));
  try {
    await handle?.sync();
  } catch (error) {
    // Some network and shared-folder file systems cannot flush a folder.
    if (codeOf(error) !== 'EINVAL' && codeOf(error) !== 'ENOTSUP') throw error;
  } finally {
    await handle?.close();
  }
}

/** Removes the temporary files of killed writers; `idleMs` spares those of live ones. */
export async function removeLeftovers(folder: string, idleMs: number): Promise<void> {
  for (const name of (await namesIn(folder)).filter((name) => TEMPORARY.test(name))) {
    const path = join(folder, name);
    const stats = idleMs ? await ifPresent(path, (file) => stat(file)) : undefined;
    if (stats && Date.now() - stats.mtimeMs < idleMs) continue;
    await writingTo(folder, () => rm(path, { force: true }));
  }
}
