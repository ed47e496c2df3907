// Compresses the pages of a long warm-up in batches, on a thread of its own. The thread pool has to
// be woken twice for each page, which makes warming take a third longer.
import { startThread } from '../thread.js';
import type { Sections } from './cache-folder.js';
import { brotliOptions, encodeAll, gzipOptions } from './encodings.js';

const BATCH = 16;
/** How many ms a page waits for its batch to fill. */
const LONGEST_WAIT = 20;

const THREAD = `
  const { parentPort } = require('node:worker_threads');
  const { brotliCompressSync, gzipSync } = require('node:zlib');
  const compress = ({ plain, br, gzip }) => [brotliCompressSync(plain, br), gzipSync(plain, gzip)];
  parentPort.on('message', (batch) => parentPort.postMessage(batch.map(compress)));`;

interface Job {
  plain: Buffer;
  resolve: (encoded: Sections | Promise<Sections>) => void;
}

/** A Buffer arrives from another thread as a plain Uint8Array. */
const asBuffer = ({ buffer, byteOffset, length }: Uint8Array) =>
  Buffer.from(buffer, byteOffset, length);

export class Compressor {
  /** Undefined once it has ended, or if it could not start. The thread pool then takes over. */
  #thread = startThread(THREAD);
  readonly #sent: Job[] = [];
  readonly #batch: Job[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    this.#thread?.on('message', (answers: [Uint8Array, Uint8Array][]) => {
      for (const [br, gzip] of answers) {
        const job = this.#sent.shift();
        job?.resolve([asBuffer(br), asBuffer(gzip), job.plain]);
      }
    });
    this.#thread?.on('exit', () => {
      this.#thread = undefined;
      clearTimeout(this.#timer);
      const left = [...this.#sent.splice(0), ...this.#batch.splice(0)];
      for (const { plain, resolve } of left) resolve(encodeAll(plain));
    });
  }

  /** Gives the same bytes as the function `encodeAll`. */
  readonly encodeAll = (plain: Buffer): Promise<Sections> => {
    if (!this.#thread) return encodeAll(plain);
    return new Promise((resolve) => {
      if (this.#batch.push({ plain, resolve }) === BATCH) this.#send();
      else this.#timer ??= setTimeout(() => this.#send(), LONGEST_WAIT);
    });
  };

  async close(): Promise<void> {
    await this.#thread?.terminate();
  }

  #send(): void {
    const batch = this.#batch.splice(0);
    this.#sent.push(...batch);
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#thread?.postMessage(
      batch.map(({ plain }) => ({ plain, br: brotliOptions(plain), gzip: gzipOptions(plain) })),
    );
  }
}
