// A server that is two commits behind, as after a pause, and whose files a sync has removed.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { DAY } from '../../app/clock.js';
import { startBlog } from '../support/blog.js';
import { startFolderBlog } from '../support/folder.js';

// No server looks at the store by itself.
vi.mock('../../app/store/open-store.js', async (original) => {
  const { openStore } = await original();
  return { openStore: async (...args) => Object.assign(await openStore(...args), { pollMs: DAY }) };
});

const site = { url: 'https://blog.example' };
const entry = { structure: 'hexo' };
const filesSaying = (word) => ({
  '_posts/a.md': `The ${word} text.`,
  '_posts/held.md': `---\ndraft: true\n---\nThe ${word} text.`,
  'notes.txt': `The ${word} text.`,
});

async function leftBehind(change = (blog) => blog.write(filesSaying('newest'))) {
  const blog = await startFolderBlog(filesSaying('first'), { entry, settings: { site } });
  const { previewUrl } = (await blog.status()).documents.find(({ live }) => !live);
  const settings = { books: [{ dir: blog.folder, ...entry }], data: blog.data, site };
  const other = await startBlog({ settings, clock: blog.clock, synced: false });
  change(blog);
  await other.sync();
  await other.sync();
  return Object.assign(blog, { previewPath: new URL(previewUrl).pathname });
}

test.each(['/article/a', '/feed.xml', '/api/posts/a', '/notes.txt', 'a preview'])(
  '%s is answered from the newest commit',
  async (path) => {
    const blog = await leftBehind();
    await blog.get(path.startsWith('/') ? path : blog.previewPath).expect(200, /The newest text/);
  },
);

test('a post that has left the site is not found', async () => {
  const blog = await leftBehind(({ write }) => write({ '_posts/a.md': '---\ndraft: true\n---' }));
  await blog.get('/article/a').expect(404);
});

test('many readers at once all get the page, and nothing is logged as an error', async () => {
  const blog = await leftBehind();
  const pages = await Promise.all(Array.from({ length: 20 }, () => blog.text('/article/a')));
  for (const page of pages) expect(page).toContain('The newest text');
  expect(blog.log.lines.filter(({ level }) => level === 'error')).toEqual([]);
});

test('a text that the newest commit lacks too is a 503', async () => {
  const blog = await leftBehind();
  for (const name of ['blobs', 'cache']) rmSync(join(blog.data, name), { recursive: true });
  await blog.get('/article/a').expect(503);
});
