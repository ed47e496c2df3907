// Atomic file writes, and reads that return undefined for a missing file.
import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, fsync, openSync, renameSync, writeFileSync } from 'node:fs';
import { mkdir, open, readdir, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { codeOf } from '../../errors.js';
import { unreadable, unwritable } from '../errors.js';

const TEMPORARY = /^\.[0-9a-f-]{36}\.tmp$/;
const temporaryPathIn = (folder: string) => join(folder, `.${randomUUID()}.tmp`);

// Node ignores SIGXFSZ, so a write past the file size limit just fails. The exit hook of
// write-file-atomic makes the signal fatal again, unless it has another listener.
process.on('SIGXFSZ', () => undefined);

export type Bytes = Buffer | AsyncIterable<Uint8Array>;

export async function ifPresent<T>(path: string, read: (path: string) => T | Promise<T>) {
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

/** Up to this size, a read or write takes less of this thread's time than trips to the thread pool. */
export const SMALL_BYTES = 256 * 1024;

const flush = promisify(fsync);

async function createFlushed(file: string, bytes: Bytes): Promise<void> {
  if (!Buffer.isBuffer(bytes) || bytes.length > SMALL_BYTES)
    return writeFile(file, bytes, { flag: 'wx', flush: true });
  const fd = openSync(file, 'wx');
  try {
    writeFileSync(fd, bytes);
    await flush(fd);
  } finally {
    closeSync(fd);
  }
}

/**
 * Writes and flushes a temporary file in `folder`, runs `use` on it, then deletes it unless `use`
 * renamed it.
 */
export async function withTemporary<T>(
  folder: string,
  bytes: Bytes,
  use: (file: string) => T | Promise<T>,
): Promise<T> {
  const file = temporaryPathIn(folder);
  try {
    await createFlushed(file, bytes);
    return await use(file);
  } finally {
    // Usually it was renamed, and looking here is much cheaper than a trip to the thread pool.
    if (existsSync(file)) await rm(file, { force: true });
  }
}

/**
 * Like `withTemporary`, but creates the folder if needed, and fails with an error that gives the
 * remedy.
 */
export function withStaged<T>(folder: string, bytes: Bytes, use: (file: string) => T | Promise<T>) {
  return writingTo(folder, async () => {
    if (!existsSync(folder)) await mkdir(folder, { recursive: true });
    return withTemporary(folder, bytes, use);
  });
}

export const replaceFile = (path: string, bytes: Bytes): Promise<void> =>
  withStaged(dirname(path), bytes, (file) => renameSync(file, path));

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

export const temporaryFilesIn = async (folder: string): Promise<string[]> =>
  (await namesIn(folder)).filter((name) => TEMPORARY.test(name)).map((name) => join(folder, name));

/** A time far in the future is not recent: it means that the clock has since been set back. */
export const isRecent = (fileTime: number, withinMs: number): boolean =>
  Math.abs(Date.now() - fileTime) < withinMs;

/** Removes those of `paths` that no live process has written to within `idleMs`. */
export async function removeIdle(paths: string[], idleMs: number): Promise<void> {
  for (const path of paths) {
    const stats = await ifPresent(path, (file) => stat(file));
    if (!stats || isRecent(stats.mtimeMs, idleMs)) continue;
    await writingTo(dirname(path), () => rm(path, { recursive: true, force: true }));
  }
}

/**
 * Removes temporary files left by killed processes. Files written within `idleMs` may be in use,
 * and are kept.
 */
export async function removeLeftovers(folder: string, idleMs: number): Promise<void> {
  await removeIdle(await temporaryFilesIn(folder), idleMs);
}
