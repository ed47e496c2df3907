// Cron beside a server, on one data folder, when the two are not set up alike.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { DAY } from '../../app/clock.js';
import { loadDesign } from '../../app/render/design.js';
import { openContext } from '../../app/tasks/context.js';
import { warm } from '../../app/tasks/warm.js';
import { resolveSettings } from '../../config/load.js';
import { inProcessRenderer, startBlog, testSettings } from '../support/blog.js';

const DOCS = ['a', 'b'].map((slug) => ({ slug, lake: `<p>Words of ${slug}.</p>` }));

/** Runs `warm` as another process would. Gives the number of pages that it rendered. */
async function warmAs(blog, { site, origin = blog.origin, code, bodyRenderer } = {}) {
  const { book, yuque, log, clock } = blog;
  const input = testSettings([{ url: book.url, token: yuque.token }], site && { site });
  const [own] = resolveSettings(input, { baseDir: blog.dir, env: {} }).settings.blogs;
  const design = loadDesign(own, { origin, log });
  const fromServer = { ...design, files: { ...design.files, ...(code && { code }) } };
  const context = await openContext(own, { origin, log, clock, fromServer, bodyRenderer });
  const { rendered, failed } = await warm(context, { verify: false });
  expect(failed).toBe(0);
  return rendered;
}

const filesIn = (blog, ...folders) =>
  folders.flatMap((name) =>
    readdirSync(join(blog.data, 'cache', name)).map((file) => join(blog.data, 'cache', name, file)),
  );
const cached = (blog) => filesIn(blog, 'pages', 'articles');

function stampAll(blog, fromNow) {
  const time = new Date(Date.now() + fromNow);
  for (const file of filesIn(blog, 'pages', 'articles', 'claims')) utimesSync(file, time, time);
}

test.each([
  ['theme', { site: { theme: 'other' } }],
  ['settings', { site: { language: 'en', timezone: 'UTC' } }],
  ['origin', { origin: 'http://127.0.0.1:1' }],
  ['version', { code: 'another version' }],
])("cron and a server that differ in %s keep each other's cache", async (_, cron) => {
  const blog = await startBlog({ docs: DOCS });
  mkdirSync(join(blog.dir, 'other/views'), { recursive: true });
  writeFileSync(join(blog.dir, 'other/views/detail.njk'), '{{ article.html | safe }}');
  const ofServer = cached(blog);
  expect(await warmAs(blog, cron)).toBeGreaterThan(0);
  const ofBoth = cached(blog);
  expect(ofBoth).toEqual(expect.arrayContaining(ofServer));

  await blog.sync();
  expect(cached(blog)).toEqual(ofBoth);
  expect(await warmAs(blog, cron)).toBe(0);
});

test('cron spares what a server rendered for readers, with no warm-up of its own', async () => {
  const blog = await startBlog({ docs: DOCS });
  rmSync(join(blog.data, 'cache'), { recursive: true });
  await blog.get('/article/a').expect(200);
  const ofServer = cached(blog);
  await warmAs(blog, { code: 'another version' });
  expect(cached(blog)).toEqual(expect.arrayContaining(ofServer));
});

test('edits do not pile up in a cache that two setups share', async () => {
  const blog = await startBlog({ docs: DOCS });
  const counts = [];
  for (let edit = 0; edit < 4; edit++) {
    blog.book.publish(blog.docs[0], { lake: `<p>Edit ${edit}</p>` });
    await blog.sync();
    await warmAs(blog, { site: { footer: 'Cron' } });
    counts.push(cached(blog).length);
  }
  expect(new Set(counts).size).toBe(1);
});

test('the cache of a setup that nobody uses goes after a week, also if it is dated ahead', async () => {
  const blog = await startBlog({ docs: DOCS });
  const ofServer = cached(blog);
  await warmAs(blog, { code: 'another version' });
  const ofBoth = cached(blog);
  for (const fromNow of [-6 * DAY, 365 * DAY]) {
    stampAll(blog, fromNow);
    await blog.sync();
    expect(cached(blog)).toEqual(ofBoth);
  }
  const times = filesIn(blog, 'claims').map((file) => statSync(file).mtimeMs);
  expect(Math.max(...times)).toBeLessThan(Date.now() + DAY);

  stampAll(blog, -8 * DAY);
  await blog.sync();
  expect(cached(blog)).toEqual(ofServer);
  expect(filesIn(blog, 'claims')).toHaveLength(1);
});

test('a server that runs keeps its claim, with no reader and no warm-up', async () => {
  const blog = await startBlog({ docs: DOCS });
  await blog.restart(undefined, () => stampAll(blog, -8 * DAY));
  const [claim] = filesIn(blog, 'claims');
  await expect
    .poll(() => statSync(claim).mtimeMs, { timeout: 20_000 })
    .toBeGreaterThan(Date.now() - DAY);
});

test('trying one setup after another keeps the cache of only the last few', async () => {
  const blog = await startBlog({ docs: DOCS });
  const each = cached(blog).length;
  for (let version = 0; version < 8; version++) await warmAs(blog, { code: `version ${version}` });
  expect(cached(blog)).toHaveLength(4 * each);
});

/** A renderer that stops at its second body, until `goOn` is called. */
function pausingRenderer() {
  const pause = { bodies: 0 };
  const resumed = new Promise((resolve) => (pause.goOn = resolve));
  async function render(body, context) {
    if (++pause.bodies > 1) await resumed;
    return inProcessRenderer.render(body, context);
  }
  return Object.assign(pause, { bodyRenderer: { ...inProcessRenderer, render } });
}

test("a warm-up of a deleted cache keeps its files through another setup's sweep", async () => {
  const blog = await startBlog({ docs: DOCS });
  rmSync(join(blog.data, 'cache'), { recursive: true });
  const { bodyRenderer, goOn } = pausingRenderer();
  const slow = warmAs(blog, { code: 'slow', bodyRenderer });
  await vi.waitUntil(() => existsSync(join(blog.data, 'cache/pages')), 20_000);
  await warmAs(blog, { code: 'quick' });
  goOn();
  await slow;
  expect(await warmAs(blog, { code: 'slow' })).toBe(0);
});

test("a warm-up that a commit overtakes leaves that commit's pages", async () => {
  const blog = await startBlog({ docs: DOCS });
  rmSync(join(blog.data, 'cache'), { recursive: true });
  const pause = pausingRenderer();
  const slow = warmAs(blog, { bodyRenderer: pause.bodyRenderer });
  await vi.waitUntil(() => pause.bodies > 1, 20_000);
  blog.book.add({ slug: 'c' });
  await blog.sync();
  pause.goOn();
  await slow;
  expect(await warmAs(blog)).toBe(0);
});
