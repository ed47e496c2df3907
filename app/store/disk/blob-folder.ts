import { createHash } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
} from 'node:fs';
import { readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { codeOf } from '../../errors.js';
import { sha256 } from '../../hash.js';
import type { Log } from '../../log.js';
import { INDEX_FILES } from '../../messages/catalogue/index-files.js';
import { BLOB_HASH } from '../content.js';
import { unreadable } from '../errors.js';
import { ifPresent, namesIn, replaceFile, SMALL_BYTES, withStaged, writingTo } from './files.js';

export const isBlobName = (name: string): boolean => BLOB_HASH.test(name);

export async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}

/** Each poll checks hundreds of blobs, and a new buffer for each would cost more than the hashing. */
const scratch = Buffer.allocUnsafeSlow(SMALL_BYTES);

function hashOfSmallFile(path: string): string {
  const hash = createHash('sha256');
  const fd = openSync(path, 'r');
  try {
    for (let length; (length = readSync(fd, scratch)) > 0;)
      hash.update(scratch.subarray(0, length));
  } finally {
    closeSync(fd);
  }
  return hash.digest('hex');
}

const readWhole = async (path: string): Promise<Buffer> =>
  statSync(path).size <= SMALL_BYTES ? readFileSync(path) : readFile(path);

async function* chunksOf(file: string): AsyncIterable<Uint8Array> {
  try {
    yield* createReadStream(file);
  } catch (error) {
    throw unreadable(file, error);
  }
}

/**
 * Retries once if the temporary file is gone: while this process was paused, another may have
 * removed it as a leftover.
 */
async function retryIfRemoved<T>(write: () => Promise<T>): Promise<T> {
  try {
    return await write();
  } catch (error) {
    if (!(error instanceof Error) || codeOf(error.cause) !== 'ENOENT') throw error;
    return write();
  }
}

/** Files named by their SHA-256: the blobs of a disk store, or a node's copies of a bucket's. */
export class BlobFolder {
  /**
   * Hash checks, keyed by a file's name, inode, size and ctime, so that an unchanged file is hashed
   * only once.
   */
  private readonly checks = new LRUCache<string, Promise<boolean>>({ max: 20_000 });

  constructor(
    readonly folder: string,
    private readonly log: Log,
  ) {}

  async put(bytes: Buffer): Promise<string> {
    const hash = sha256(bytes);
    const path = join(this.folder, hash);
    const isStored = existsSync(path) && (await this.read(hash));
    if (!isStored) await retryIfRemoved(() => replaceFile(path, bytes));
    return hash;
  }

  putFile(file: string): Promise<string> {
    return retryIfRemoved(() => this.putStream(chunksOf(file)));
  }

  /** With `expected`, bytes that have another hash are not kept. */
  async putStream(chunks: AsyncIterable<Uint8Array>, expected?: string): Promise<string> {
    const hash = createHash('sha256');
    async function* hashing() {
      for await (const chunk of chunks) {
        hash.update(chunk);
        yield chunk;
      }
    }
    return withStaged(this.folder, hashing(), async (staged) => {
      const name = hash.digest('hex');
      if (name === (expected ?? name)) await rename(staged, join(this.folder, name));
      return name;
    });
  }

  async read(hash: string): Promise<Buffer | undefined> {
    if (!isBlobName(hash)) return undefined;
    const bytes = await ifPresent(join(this.folder, hash), readWhole);
    if (!bytes || sha256(bytes) === hash) return bytes;
    await this.discard(hash);
    return undefined;
  }

  async file(hash: string): Promise<{ path: string; size: number } | undefined> {
    if (!isBlobName(hash)) return undefined;
    const path = join(this.folder, hash);
    const stats = await ifPresent(path, (file) => statSync(file));
    if (!stats) return undefined;

    const state = `${hash} ${stats.ino} ${stats.size} ${stats.ctimeMs}`;
    const check = this.checks.get(state) ?? this.verify(hash, stats.size);
    this.checks.set(state, check);
    let sound = false;
    try {
      sound = await check;
    } finally {
      if (!sound) this.checks.delete(state);
    }
    return sound ? { path, size: stats.size } : undefined;
  }

  async list(): Promise<Set<string>> {
    return new Set((await namesIn(this.folder)).filter(isBlobName));
  }

  async pathsExcept(hashes: Set<string>): Promise<string[]> {
    const others = [...(await this.list())].filter((hash) => !hashes.has(hash));
    return others.map((hash) => join(this.folder, hash));
  }

  /** Deletes all other blobs. Only for a node's local copies, which need no lease. */
  async keepOnly(hashes: Set<string>): Promise<void> {
    for (const path of await this.pathsExcept(hashes)) {
      await writingTo(this.folder, () => rm(path, { force: true }));
    }
  }

  private async verify(hash: string, size: number): Promise<boolean> {
    const hashOf = size <= SMALL_BYTES ? hashOfSmallFile : hashOfFile;
    const found = await ifPresent<string>(join(this.folder, hash), hashOf);
    if (found && found !== hash) await this.discard(hash);
    return found === hash;
  }

  private async discard(hash: string): Promise<void> {
    const path = join(this.folder, hash);
    this.log.warn({ path }, INDEX_FILES.damagedBlob);
    // In a read-only folder the file cannot be removed, but it still counts as missing.
    await rm(path, { force: true }).catch(() => undefined);
  }
}
