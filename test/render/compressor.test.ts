import { expect, onTestFinished, test } from 'vitest';
import { Compressor } from '../../app/render/compressor.js';
import { encodeAll } from '../../app/render/encodings.js';

// More than two batches, from an empty page to one past every size at which the settings change.
const PAGES = Array.from({ length: 35 }, (_, at) =>
  Buffer.from(`<p>茶 ${at}</p>`.repeat(5 * at * at)),
);

const inHex = async (encode) =>
  (await Promise.all(PAGES.map(encode))).map((all) => all.map((bytes) => bytes.toString('hex')));

test('the thread gives each page the bytes that the thread pool does', async () => {
  const compressor = new Compressor();
  onTestFinished(() => compressor.close());
  expect(await inHex(compressor.encodeAll)).toEqual(await inHex(encodeAll));
});

test('pages that wait for a thread that ends, or come after it, are still compressed', async () => {
  const compressor = new Compressor();
  const waiting = inHex(compressor.encodeAll);
  await compressor.close();
  const expected = await inHex(encodeAll);
  expect(await waiting).toEqual(expected);
  expect(await inHex(compressor.encodeAll)).toEqual(expected);
});
