import PQueue from 'p-queue';
import { codeOf, PressError } from '../../errors.js';
import { sha256 } from '../../hash.js';
import type { Log } from '../../log.js';
import { type BlobFolder, isBlobName } from '../disk/blob-folder.js';
import { unwritable } from '../errors.js';
import type { Bucket } from './bucket.js';

const FOLDER = 'blobs/';

/** The bucket's blobs, with a local copy of each one that this node has read or written. */
export class BucketBlobs {
  private readonly downloads = new Map<string, Promise<void>>();

  constructor(
    private readonly bucket: Bucket,
    private readonly local: BlobFolder,
    private readonly log: Log,
  ) {}

  async put(bytes: Buffer): Promise<string> {
    const hash = await this.local.put(bytes);
    await this.bucket.put(FOLDER + hash, bytes);
    return hash;
  }

  async putFile(file: string): Promise<string> {
    const hash = await this.local.putFile(file);
    const copy = await this.local.file(hash);
    if (!copy) throw unwritable(this.local.folder, 'a file vanished as soon as it was written');
    await this.bucket.put(FOLDER + hash, { ...copy, hash });
    return hash;
  }

  async read(hash: string): Promise<Buffer | undefined> {
    const held = await this.local.read(hash);
    if (held || !isBlobName(hash)) return held;
    const bytes = (await this.bucket.get(FOLDER + hash))?.bytes;
    if (!bytes) return undefined;
    if (sha256(bytes) !== hash) return this.discard(hash);
    // A node whose disk is full can still render from the bucket.
    await this.local.put(bytes).catch(() => undefined);
    return bytes;
  }

  async file(hash: string): Promise<{ path: string; size: number } | undefined> {
    const held = await this.local.file(hash);
    if (held || !isBlobName(hash)) return held;
    const download =
      this.downloads.get(hash) ?? this.download(hash).finally(() => this.downloads.delete(hash));
    this.downloads.set(hash, download);
    await download;
    return this.local.file(hash);
  }

  async list(): Promise<Set<string>> {
    return new Set((await this.bucket.list(FOLDER)).filter(isBlobName));
  }

  async keepOnly(hashes: Set<string>): Promise<void> {
    const unused = [...(await this.list())].filter((hash) => !hashes.has(hash));
    const queue = new PQueue({ concurrency: 8 });
    try {
      await queue.addAll(unused.map((hash) => () => this.bucket.delete(FOLDER + hash)));
    } finally {
      queue.clear();
      await queue.onIdle();
    }
  }

  private async download(hash: string): Promise<void> {
    const found = await this.bucket.stream(FOLDER + hash, (body) =>
      this.local.putStream(body, hash).catch((error: unknown) => {
        // A cut connection is the bucket's fault and worth another try, unlike a failed write.
        body.destroy();
        const cause = error instanceof PressError ? error.cause : undefined;
        throw codeOf(cause) === 'ECONNRESET' ? cause : error;
      }),
    );
    if (found && found !== hash) await this.discard(hash);
  }

  private async discard(hash: string): Promise<undefined> {
    const path = `${this.bucket.location}/${FOLDER}${hash}`;
    this.log.warn({ path }, 'A stored file is damaged; it will be fetched again');
    await this.bucket.delete(FOLDER + hash);
  }
}
