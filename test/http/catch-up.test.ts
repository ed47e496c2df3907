// A server that is two commits behind, as after a pause, and whose files a sync has removed.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { DAY } from '../../app/clock.js';

const OPEN_STORE = '../../app/store/open-store.js';
let startBlog, startFolderBlog;
let stores = [];

// Loads the app afresh, with stores that no server looks at by itself.
beforeAll(async () => {
  vi.doMock(OPEN_STORE, async (original) => {
    const { openStore } = await original();
    async function openUnwatched(...args) {
      stores.push(Object.assign(await openStore(...args), { pollMs: DAY }));
      return stores.at(-1);
    }
    return { openStore: openUnwatched };
  });
  vi.resetModules();
  ({ startBlog } = await import('../support/blog.js'));
  ({ startFolderBlog } = await import('../support/folder.js'));
});

// Test files share loaded modules, so the next one must not get these.
afterAll(() => {
  vi.doUnmock(OPEN_STORE);
  vi.resetModules();
});

const site = { url: 'https://blog.example' };
const entry = { structure: 'hexo' };
const filesSaying = (word) => ({
  '_posts/a.md': `The ${word} text.`,
  '_posts/held.md': `---\ndraft: true\n---\nThe ${word} text.`,
  'notes.txt': `The ${word} text.`,
});

async function leftBehind(change = (blog) => blog.write(filesSaying('newest'))) {
  stores = [];
  const blog = await startFolderBlog(filesSaying('first'), { entry, settings: { site } });
  const { previewUrl } = (await blog.status()).documents.find(({ live }) => !live);
  const settings = { books: [{ dir: blog.folder, ...entry }], data: blog.data, site };
  const other = await startBlog({ settings, clock: blog.clock, synced: false });
  change(blog);
  await other.sync();
  await other.sync();
  return Object.assign(blog, { previewPath: new URL(previewUrl).pathname });
}

const errorsOf = ({ log }) => log.lines.filter(({ level }) => level === 'error');

test.each(['/article/a', '/feed.xml', '/api/posts/a', '/notes.txt', 'a preview'])(
  '%s is answered from the newest commit',
  async (path) => {
    const blog = await leftBehind();
    await blog.get(path.startsWith('/') ? path : blog.previewPath).expect(200, /The newest text/);
    expect(errorsOf(blog)).toEqual([]);
  },
);

test('a post that has left the site is not found', async () => {
  const blog = await leftBehind(({ write }) => write({ '_posts/a.md': '---\ndraft: true\n---' }));
  await blog.get('/article/a').expect(404);
});

test('many readers at once all get the page', async () => {
  const blog = await leftBehind();
  const pages = await Promise.all(Array.from({ length: 20 }, () => blog.text('/article/a')));
  for (const page of pages) expect(page).toContain('The newest text');
});

test('a text that the newest commit lacks too is a 503', async () => {
  const blog = await leftBehind();
  for (const name of ['blobs', 'cache']) rmSync(join(blog.data, name), { recursive: true });
  for (const path of ['/article/a', '/notes.txt', blog.previewPath])
    await blog.get(path).expect(503);
  expect(errorsOf(blog)[0].cause).toMatch(/^The stored copy of a Markdown file is missing/);
});

test('a store that cannot be reached is not asked a second time', async () => {
  const blog = await leftBehind();
  const looks = stores.map((store) => {
    vi.spyOn(store, 'blobFile').mockRejectedValue(new Error('No answer'));
    return vi.spyOn(store, 'revision');
  });
  await blog.get('/notes.txt').expect(503);
  expect(looks.length).toBeGreaterThan(0);
  for (const look of looks) expect(look).not.toHaveBeenCalled();
});
