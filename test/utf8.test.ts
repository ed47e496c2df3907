import { expect, test } from 'vitest';
import { decodeUtf8, encodeUtf8 } from '../app/utf8.js';

test.each([
  ['nothing', Buffer.alloc(0), ''],
  ['ASCII', Buffer.from('tea'), 'tea'],
  ['Chinese, an emoji and a byte order mark', Buffer.from('\ufeff茶🍵\0'), '\ufeff茶🍵\0'],
  ['a character that is cut short', Buffer.from('茶叶').subarray(0, 5), '茶\ufffd'],
])('decodes %s as Node does', (_, bytes, text) => {
  expect(decodeUtf8(bytes)).toBe(text);
});

test('encodes as Node does, into bytes that a later call leaves alone', () => {
  // The longest texts are on either side of what the shared buffer holds.
  const texts = ['', 'tea', '茶🍵', 'half \ud83c', '茶'.repeat(87_381), '茶'.repeat(87_382)];
  const encoded = texts.map(encodeUtf8);
  expect(encoded.map((bytes, at) => bytes.equals(Buffer.from(texts[at])))).not.toContain(false);
});
