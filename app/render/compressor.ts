// Compresses the pages of a long warm-up in batches, on a thread of its own. The thread pool has to
// be woken twice for each page, which makes warming take a third longer.
import { startThread } from '../thread.js';
import { brotliOptions, encodeAll, gzipOptions, type Encoded } from './encodings.js';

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
  resolve: (encoded: Encoded | Promise<Encoded>) => void;
}

/** A Buffer arrives from another thread as a plain Uint8Array. */
const asBuffer = ({ buffer, byteOffset, length }: Uint8Array) =>
  Buffer.from(buffer, byteOffset, length);

export class Compressor {
  /** Undefined once it has ended, or if it could not start. The thread pool then takes over. */
  #thread = startThread(THREAD);
  /** Those sent to the thread, and after them those of the batch that is filling. */
  readonly #jobs: Job[] = [];
  #unsent = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor() {
    this.#thread?.on('message', (answers: [Uint8Array, Uint8Array][]) => {
      for (const [br, gzip] of answers) {
        const job = this.#jobs.shift();
        job?.resolve([asBuffer(br), asBuffer(gzip), job.plain]);
      }
    });
    this.#thread?.on('exit', () => {
      this.#thread = undefined;
      clearTimeout(this.#timer);
      for (const { plain, resolve } of this.#jobs.splice(0)) resolve(encodeAll(plain));
    });
  }

  /** Gives the same bytes as the function `encodeAll`. */
  readonly encodeAll = (plain: Buffer): Promise<Encoded> => {
    if (!this.#thread) return encodeAll(plain);
    return new Promise((resolve) => {
      this.#jobs.push({ plain, resolve });
      if (++this.#unsent === BATCH) this.#send();
      else this.#timer ??= setTimeout(() => this.#send(), LONGEST_WAIT);
    });
  };

  async close(): Promise<void> {
    await this.#thread?.terminate();
  }

  #send(): void {
    const batch = this.#jobs.slice(-this.#unsent);
    clearTimeout(this.#timer);
    [this.#unsent, this.#timer] = [0, undefined];
    this.#thread?.postMessage(
      batch.map(({ plain }) => ({ plain, br: brotliOptions(plain), gzip: gzipOptions(plain) })),
    );
  }
}
