import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { LOGIN_PAGE, mirrorFrom, PDF, photo, SVG } from './fixtures.js';

const DOWNLOAD = 'application/octet-stream';

test('the type comes from the bytes, whatever the name and the host say', async () => {
  const png = await photo(8, 8).png().toBuffer();
  const answer = (req, res) => res.setHeader('content-type', 'text/html').end(png);
  expect((await mirrorFrom(answer, { name: 'a.jpg' })).media).toMatchObject({
    type: 'image/png',
    extension: 'png',
  });
});

test.each([
  [SVG, [120, 40]],
  [`\uFEFF<?xml version="1.0"?>\n<!-- drawn -->\n<!DOCTYPE svg PUBLIC "a" "b">${SVG}`, [120, 40]],
  ['<svg viewBox="0 0 30.4 20"></svg>', [30, 20]],
  ['<svg width="3.2ex" height="2ex" viewBox="0 0 1400 900"></svg>', [undefined, undefined]],
])('an SVG is recognised, with its size if that is in pixels (%#)', async (svg, size) => {
  const { media, stored } = await mirrorFrom(svg);
  expect(media).toMatchObject({ type: 'image/svg+xml', extension: 'svg', sizes: [] });
  expect([media.width, media.height]).toEqual(size);
  expect(String(stored)).toBe(svg);
});

test.each([LOGIN_PAGE, `<html>${SVG}</html>`, '{"error":"gone"}', PDF])(
  'what is no picture is not kept as one (%#)',
  async (body) => {
    expect((await mirrorFrom(body, { name: 'a.png' })).error.message).toContain('not a picture');
  },
);

test.each([
  ['a.pdf', PDF, 'application/pdf', 'pdf'],
  ['笔记.MD', '<!-- notes -->\n# Notes', DOWNLOAD, 'md'],
  ['page.html', LOGIN_PAGE, DOWNLOAD, 'bin'],
  ['page.xml', '<?xml version="1.0"?><a/>', DOWNLOAD, 'bin'],
  ['false.svg', 'plain text', DOWNLOAD, 'bin'],
  ['a.constructor', 'plain text', DOWNLOAD, 'bin'],
])(
  'the attachment %s is kept whole, and can never run as a page',
  async (name, body, type, extension) => {
    const { media, stored } = await mirrorFrom(body, { kind: 'file', name });
    expect(media).toMatchObject({ type, extension });
    expect(String(stored)).toBe(body);
  },
);

test('an attachment may be larger than a picture may', async () => {
  const bytes = Buffer.concat([Buffer.from(PDF), randomBytes(2_000_000)]);
  const { stored } = await mirrorFrom(bytes, { kind: 'file', limits: { imageBytes: 1000 } });
  expect(stored.equals(bytes)).toBe(true);
});
