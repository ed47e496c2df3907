import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { systemClock } from '../../app/clock.js';
import { openStore } from '../../app/store/open-store.js';
import { ADMIN_TOKEN, startBlog } from '../support/blog.js';

const DOCS = [
  { slug: 'a', title: 'Spring plan', tags: ['plan'], lake: '<p>A plan.</p>' },
  { slug: 'b', title: 'Doomed', tags: ['plan'], lake: '<p>Another plan.</p>' },
];
const PATHS = [
  '/',
  '/archive',
  '/tags/plan',
  '/search?q=plan',
  '/feed.xml',
  '/article/a',
  '/api/posts',
];

const look = (blog) =>
  Promise.all(
    PATHS.map(async (path) => {
      const { status, text, headers } = await blog.get(path);
      return { path, status, text, etag: headers.etag, modified: headers['last-modified'] };
    }),
  );
const cacheFiles = (blog) =>
  ['pages', 'articles'].flatMap((name) =>
    readdirSync(join(blog.data, 'cache', name)).map((file) => join(blog.data, 'cache', name, file)),
  );
const renders = async (blog) =>
  Number(
    /cache_misses_total (\d+)/.exec((await blog.get('/metrics').auth('', ADMIN_TOKEN)).text)[1],
  );
const dropCache = (blog) => rmSync(join(blog.data, 'cache'), { recursive: true });

async function expectAllStale(blog, before) {
  for (const { path, modified } of before) {
    const { status, headers } = await blog.get(path).set('If-Modified-Since', modified);
    expect([path, status]).toEqual([path, 200]);
    expect(Date.parse(headers['last-modified'])).toBeGreaterThan(Date.parse(modified));
  }
}

test('every page moves together, whatever validators the browser holds', async () => {
  const blog = await startBlog({ docs: DOCS, clock: systemClock });
  const before = await look(blog);
  blog.book.publish(blog.docs[0], { title: 'Summer plan' });
  blog.book.remove(blog.docs[1]);
  await blog.sync();

  for (const { path, etag } of before) {
    const { text } = await blog.get(path).set('If-None-Match', etag).expect(200);
    expect(text.replace(/<\/?mark>/g, '')).toContain('Summer plan');
    expect(text).not.toMatch(/Spring|Doomed/);
  }
  await expectAllStale(blog, before);
});

test('with Yuque away and the cache deleted, a restart serves the same bytes and validators', async () => {
  const blog = await startBlog({ docs: DOCS });
  const before = await look(blog);
  blog.yuque.failWith('reset');
  await blog.restart(undefined, () => dropCache(blog));
  expect(await look(blog)).toEqual(before);
});

test('a change of settings, and a restored backup, are newer than what readers hold', async () => {
  const blog = await startBlog({ docs: DOCS, clock: systemClock });
  const backup = join(blog.dir, 'backup');
  cpSync(blog.data, backup, { recursive: true, preserveTimestamps: true });
  const first = await look(blog);
  await blog.restart({ site: { footer: 'New footer' } });
  await expectAllStale(blog, first);

  const second = await look(blog);
  await blog.restart({}, async () => {
    await systemClock.sleep(1100);
    rmSync(blog.data, { recursive: true });
    cpSync(backup, blog.data, { recursive: true, preserveTimestamps: true });
  });
  await expectAllStale(blog, second);
});

test('an edit gives new ETags only to the pages that show it', async () => {
  const blog = await startBlog({ docs: DOCS });
  const before = await look(blog);
  blog.book.publish(blog.docs[1], { lake: '<p>A changed plan.</p>' });
  await blog.sync();
  const kept = (await look(blog)).filter(({ etag }, index) => etag === before[index].etag);
  expect(kept.map(({ path }) => path)).toEqual(['/archive', '/article/a']);
});

test('a hundred cold requests cause one render, and unknown URLs add nothing', async () => {
  const blog = await startBlog({ docs: DOCS });
  dropCache(blog);
  const pages = await Promise.all(
    Array.from({ length: 100 }, (_, index) => blog.text(`/article/a?n=${index}`)),
  );
  expect(new Set(pages).size).toBe(1);
  expect(await renders(blog)).toBe(1);

  const files = cacheFiles(blog);
  for (const path of ['/nowhere', '/article/none', '/tags/none', '/api/posts?page=2'])
    await blog.get(path);
  expect(cacheFiles(blog)).toEqual(files);
});

test.each([
  ['emptied', () => Buffer.alloc(0)],
  ['cut short', (bytes) => bytes.subarray(0, 60)],
  ['overwritten in part', (bytes) => Buffer.from(bytes).fill(7, 24)],
  ['swapped for another', (_, other) => other],
])('a cache file that is %s is a miss', async (_, damage) => {
  const blog = await startBlog({ docs: DOCS });
  const before = await look(blog);
  await blog.restart(undefined, () => {
    const files = cacheFiles(blog);
    const contents = files.map((file) => readFileSync(file));
    files.forEach((file, index) =>
      writeFileSync(file, damage(contents[index], contents.at(index - 1))),
    );
  });
  expect(await look(blog)).toEqual(before);
});

test('a cache that cannot be written costs only time', async () => {
  const blog = await startBlog({ docs: DOCS });
  const before = await look(blog);
  await blog.restart(undefined, () => {
    dropCache(blog);
    writeFileSync(join(blog.data, 'cache'), 'a file in the way');
  });
  expect(await look(blog)).toEqual(before);
});

test('a failed render is forgotten: the post is back once its body is', async () => {
  const blog = await startBlog({ docs: DOCS });
  await blog.restart(undefined, () => {
    dropCache(blog);
    rmSync(join(blog.data, 'blobs'), { recursive: true });
  });
  await blog.get('/article/a').expect(503).expect('Retry-After', '5');
  await blog.get('/').expect(200);
  await blog.sync();
  await blog.get('/article/a').expect(200);
  expect((await blog.get('/api/posts?q=another')).body.total).toBe(1);
});

test('the data folder does not grow with the number of edits', async () => {
  const blog = await startBlog({ docs: DOCS });
  const counts = [];
  for (let edit = 0; edit < 8; edit++) {
    blog.book.publish(blog.docs[0], { lake: `<p>Edit ${edit}</p>` });
    await blog.sync();
    counts.push(readdirSync(blog.data, { recursive: true }).length);
  }
  expect(new Set(counts).size).toBe(1);
});

test('the article that a sync renders on the way is the one that a cold cache renders', async () => {
  const blog = await startBlog({ docs: DOCS });
  const articles = () =>
    cacheFiles(blog)
      .filter((file) => file.includes('articles'))
      .map((file) => [file, readFileSync(file, 'latin1')]);
  const fromSync = articles();
  dropCache(blog);
  await blog.sync();
  expect(articles()).toEqual(fromSync);
});

test('a template gets the same article whether or not that was cached', async () => {
  const blog = await startBlog({ docs: DOCS });
  mkdirSync(join(blog.dir, 'own/views'), { recursive: true });
  writeFileSync(join(blog.dir, 'own/views/detail.njk'), '{{ article | json }}');
  await blog.restart({ site: { theme: 'own' } });
  await blog.idle();
  const fromCache = await blog.text('/article/a');
  expect(JSON.parse(fromCache).text).toBe('A plan.');

  await blog.restart(undefined, () => dropCache(blog));
  expect(await blog.text('/article/a')).toBe(fromCache);
});

test('a long warm-up stores the files that readers would have caused one by one', async () => {
  const docs = Array.from({ length: 70 }, (_, at) => ({ slug: `n${at}`, lake: `<p>茶 ${at}</p>` }));
  const blog = await startBlog({ docs });
  const stored = () => new Map(cacheFiles(blog).map((file) => [file, readFileSync(file, 'hex')]));
  const warmed = stored();
  dropCache(blog);
  for (const { slug } of docs) await blog.get(`/article/${slug}`);
  expect(stored().size).toBe(2 * docs.length);
  for (const [file, bytes] of stored()) expect(warmed.get(file)).toBe(bytes);
});

test('a page in memory outlives the files that it was made from, and a commit that leaves it as it is', async () => {
  const blog = await startBlog({ docs: DOCS });
  const before = await blog.text('/article/a');
  const { docs } = JSON.parse(readFileSync(join(blog.data, 'content.json'), 'utf8'));
  const store = await openStore({ data: blog.data }, blog);
  dropCache(blog);
  rmSync(join(blog.data, 'blobs', docs.find(({ slug }) => slug === 'a').body.hash));

  const lease = await store.lease();
  const base = await store.read();
  const changedAt = base.modifiedAt + 5000;
  await lease.commit({ ...base.content, changedAt }, base);
  await lease.release();
  const isFollowed = async () =>
    Date.parse((await blog.get('/')).headers['last-modified']) === changedAt;
  await vi.waitUntil(isFollowed, { timeout: 30_000 });
  expect(await blog.text('/article/a')).toBe(before);
});

test('the old versions of an edited page do not push other pages out of memory', async () => {
  const blog = await startBlog({ docs: DOCS, settings: { server: { memoryCache: 1 } } });
  const plain = (path) => blog.get(path).set('Accept-Encoding', 'identity').expect(200);
  const fromMemory = async () =>
    Number(
      /cache_hits_total\{.*memory.*\} (\d+)/.exec(
        (await blog.get('/metrics').auth('', ADMIN_TOKEN)).text,
      )[1],
    );
  await plain('/article/a');
  for (let edit = 0; edit < 4; edit++) {
    blog.book.publish(blog.docs[1], { lake: `<p>${`Edit ${edit}. `.repeat(50_000)}</p>` });
    await blog.sync();
    expect((await plain('/article/b')).text).toContain(`Edit ${edit}.`);
  }
  const before = await fromMemory();
  await plain('/article/a');
  expect(await fromMemory()).toBe(before + 1);
});
