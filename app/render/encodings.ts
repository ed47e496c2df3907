import { promisify } from 'node:util';
import zlib, { type BrotliOptions, type ZlibOptions } from 'node:zlib';
import type { Sections } from './cache-folder.js';

/** In the order that we prefer, which is also their order in a cache file. */
export const ENCODINGS = ['br', 'gzip', 'identity'] as const;
export type Encoding = (typeof ENCODINGS)[number];

const { BROTLI_PARAM_QUALITY, BROTLI_PARAM_SIZE_HINT, BROTLI_PARAM_LGWIN } = zlib.constants;
const gzip = promisify(zlib.gzip);
const brotli = promisify(zlib.brotliCompress);

/** Up to this size, gzip takes about as long as handing it to the thread pool would. */
const SMALL_BYTES = 16 * 1024;

/** An output chunk that holds it all saves trips to the thread pool. */
const chunkSizeFor = (plain: Buffer) => 1024 + (plain.length >> 1);

export const gzipOptions = (plain: Buffer): ZlibOptions => ({
  chunkSize: chunkSizeFor(plain),
  level: 5,
});

export const brotliOptions = (plain: Buffer): BrotliOptions => ({
  chunkSize: chunkSizeFor(plain),
  params: {
    // Quality 5 is smaller than gzip in about twice the time. 11 saves a tenth more but takes 50
    // times as long.
    [BROTLI_PARAM_QUALITY]: 5,
    [BROTLI_PARAM_SIZE_HINT]: plain.length,
    // The smaller window has smaller tables to clear.
    [BROTLI_PARAM_LGWIN]: plain.length < 2 ** 16 ? 16 : 18,
  },
});

export async function encode(plain: Buffer, encoding: Encoding): Promise<Buffer> {
  if (encoding === 'identity') return plain;
  if (encoding === 'br') return brotli(plain, brotliOptions(plain));
  return (plain.length <= SMALL_BYTES ? zlib.gzipSync : gzip)(plain, gzipOptions(plain));
}

export const encodeAll = (plain: Buffer): Promise<Sections> =>
  Promise.all([encode(plain, 'br'), encode(plain, 'gzip'), encode(plain, 'identity')]);
