import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { startBlog } from '../support/blog.js';
import { rawRequest } from '../support/raw.js';

const LONG_AGO = 'Sat, 01 Jan 2000 00:00:00 GMT';
const FAR_AHEAD = 'Fri, 01 Jan 2100 00:00:00 GMT';

async function open(path, settings) {
  const blog = await startBlog({ docs: [{ slug: 'a' }], settings });
  const target = path ?? /\/static\/[^"]+\.css/.exec(await blog.text('/'))[0];
  const get = (headers, method) => rawRequest(blog.origin, target, headers, method);
  return {
    blog,
    get,
    first: await get(),
    statusWith: async (headers) => (await get(headers)).status,
  };
}

describe.each([
  ['a page', '/article/a'],
  ['a feed', '/feed.xml'],
  ['a search', '/search?q=text'],
  ['the API', '/api/posts'],
  ['a static file', undefined],
])('%s', (_, path) => {
  test('If-None-Match compares weakly, takes lists, and decides alone', async () => {
    const { first, statusWith } = await open(path);
    const opaque = first.headers.etag.replace('W/', '');
    for (const value of [opaque, `W/${opaque}`, `"x", W/${opaque}`, '*']) {
      expect(await statusWith({ 'If-None-Match': value, 'If-Modified-Since': LONG_AGO })).toBe(304);
    }
    expect(await statusWith({ 'If-None-Match': opaque, 'Cache-Control': 'no-cache' })).toBe(304);
    expect(await statusWith({ 'If-None-Match': '"x"', 'If-Modified-Since': FAR_AHEAD })).toBe(200);
  });

  test('If-Modified-Since counts in whole seconds, and a bad date is ignored', async () => {
    const { first, statusWith } = await open(path);
    const modified = first.headers['last-modified'];
    expect(Date.parse(modified)).toBeLessThanOrEqual(Date.now());
    const since = (value) => statusWith({ 'If-Modified-Since': value });
    expect(await since(modified)).toBe(304);
    expect(await since('Fri Jan  1 00:00:00 2100')).toBe(304);
    expect(await since(new Date(Date.parse(modified) - 1000).toUTCString())).toBe(200);
    for (const bad of ['3000', 'tomorrow', '']) expect(await since(bad)).toBe(200);
  });

  test('a failed If-Match or If-Unmodified-Since gives 412 first', async () => {
    const { first, statusWith } = await open(path);
    const { etag } = first.headers;
    expect(await statusWith({ 'If-Match': '"x"', 'If-None-Match': etag })).toBe(412);
    expect(await statusWith({ 'If-Match': etag })).toBe(etag.startsWith('W/') ? 412 : 200);
    expect(await statusWith({ 'If-Unmodified-Since': LONG_AGO })).toBe(412);
    expect(await statusWith({ 'If-Match': '*', 'If-Unmodified-Since': LONG_AGO })).toBe(200);
  });

  test("a 304 has no body and keeps the 200's headers", async () => {
    const { first, get } = await open(path);
    const { etag, vary, 'cache-control': cacheControl } = first.headers;
    const { headers, body } = await get({ 'If-None-Match': etag });
    expect(headers).toMatchObject({
      etag,
      vary,
      'cache-control': cacheControl,
      date: expect.any(String),
    });
    expect([vary, body.length]).toEqual(['Accept-Encoding', 0]);
    expect(cacheControl).toBe(path ? 'no-cache' : 'public, max-age=31536000, immutable');
  });

  test('the highest q wins, and each encoding holds the same bytes', async () => {
    const { first, get } = await open(path);
    const decoders = { gzip: gunzipSync, br: brotliDecompressSync, undefined: (bytes) => bytes };
    const choices = [
      ['gzip', 'gzip'],
      ['gzip, deflate, br', 'br'],
      ['br;q=0.5, gzip', 'gzip'],
      ['gzip;q=0', undefined],
      ['br;q=0, *', 'gzip'],
      ['', undefined],
    ];
    expect(first.headers['content-encoding']).toBeUndefined();
    for (const [accepted, expected] of choices) {
      const { headers, body } = await get({ 'Accept-Encoding': accepted });
      expect(headers['content-encoding']).toBe(expected);
      expect(decoders[expected](body).equals(first.body)).toBe(true);
      expect(
        headers.etag.startsWith('W/') || !expected || headers.etag !== first.headers.etag,
      ).toBe(true);
    }
    expect((await get({ 'Accept-Encoding': '*;q=0' })).status).toBe(406);
  });

  test("HEAD has GET's headers and no body, and other methods get 405", async () => {
    const { get } = await open(path);
    for (const headers of [{ 'Accept-Encoding': 'gzip' }, {}]) {
      const [got, head] = [await get(headers), await get(headers, 'HEAD')];
      expect({ ...head.headers, date: '' }).toEqual({ ...got.headers, date: '' });
      expect([head.status, head.body.length]).toEqual([200, 0]);
    }
    const refused = await get({}, 'POST');
    expect([refused.status, refused.headers.allow]).toEqual([405, 'GET, HEAD']);
  });
});

test('conditions never turn a 404 or a redirect into a 304', async () => {
  const { blog } = await open('/');
  const headers = { 'If-None-Match': '*', 'If-Modified-Since': FAR_AHEAD };
  expect((await rawRequest(blog.origin, '/article/none', headers)).status).toBe(404);
  expect((await rawRequest(blog.origin, '/page/1', headers)).status).toBe(301);
  expect((await rawRequest(blog.origin, '/article/none', {}, 'POST')).status).toBe(404);
});

test('site.maxAge lets a CDN keep pages', async () => {
  const { first } = await open('/', { site: { maxAge: 60 } });
  expect(first.headers['cache-control']).toBe('public, max-age=60');
});

test('a query string changes nothing about a page', async () => {
  const { blog, first } = await open('/article/a');
  expect((await blog.get('/article/a?utm_source=x')).headers.etag).toBe(first.headers.etag);
});

test("behind a declared proxy, nginx's copy of a page ends with the second in which it was sent", async () => {
  expect((await open('/')).first.headers['x-accel-expires']).toBeUndefined();
  const { headers } = (await open('/', { server: { proxies: ['127.0.0.1'] } })).first;
  const sentAt = Date.parse(headers.date) / 1000;
  expect(
    Math.abs(Number(headers['x-accel-expires'].replace('@', '')) - sentAt),
  ).toBeLessThanOrEqual(1);
});
