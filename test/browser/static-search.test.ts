import { once } from 'node:events';
import { join } from 'node:path';
import Koa from 'koa';
import staticCache from 'koa-static-cache';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeExport } from '../../app/tasks/export/export.js';
import { openTaskParts } from '../../app/tasks/task-parts.js';
import { resolveSettings } from '../../config/load.js';
import { startBlog, testSettings } from '../support/blog.js';
import { expectSound, lacksChromium, useBrowser } from '../support/browser.js';
import { frontMatter } from '../support/lake.js';

const site = { pageSize: 2 };
const docs = [
  { title: '烧水', lake: `<p>${'水开了。'.repeat(40)}再放茶，${'等一等。'.repeat(40)}</p>` },
  { title: '绿茶 Tea', lake: '<p>八十度。</p>', firstPublishedAt: '2023-12-31T17:30:00.000Z' },
  { title: '杯子', lake: `${frontMatter('tags: [茶具]')}<p>白瓷。</p>` },
  { title: '<b>标记</b>', lake: '<p>茶 &lt;img src=x&gt; 茶 ＴＥＡ</p>' },
  { title: '咖啡', lake: '<p>磨豆。</p>' },
];

/** Exports the blog, and gives the origin of a plain file server for the result. */
async function serveExport({ book, yuque, dir, origin, log, clock }) {
  const input = testSettings([{ url: book.url, token: yuque.token }], { site });
  const [blog] = resolveSettings(input, { baseDir: dir, env: {} }).settings.blogs;
  const folder = join(dir, 'export');
  await writeExport(await openTaskParts(blog, { origin, log, clock }), folder);

  const server = new Koa()
    .use((ctx, next) => {
      if (!ctx.path.includes('.')) ctx.path = join(ctx.path, 'index.html');
      return next();
    })
    .use(staticCache(folder))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

async function resultsAt(tab, query) {
  await tab.goto(`/search?${query}`);
  await tab.getByRole('status').filter({ hasNotText: '一个字也能搜' }).waitFor();
  const texts = async (selector) =>
    (await tab.locator(selector).allTextContents()).map((text) => text.trim());
  return {
    outcome: await texts('[role=status]'),
    titles: await texts('.results h2'),
    dates: await texts('.results time'),
    snippets: await texts('.results p'),
    marks: await texts('.results mark'),
    pager: await texts('.pager a'),
  };
}

describe.skipIf(lacksChromium())('the search of a static export', () => {
  const openTab = useBrowser();

  test('finds, ranks, marks and pages exactly as the server does', async () => {
    const blog = await startBlog({ docs, settings: { site } });
    const [served, exported] = [await openTab(blog.origin), await openTab(await serveExport(blog))];

    for (const query of ['茶', '茶&page=2', 'Ｔea', '茶 等', '<img', '没有', '长'.repeat(101)]) {
      const expected = await resultsAt(served, `q=${query}`);
      expect(await resultsAt(exported, `q=${query}`), query).toEqual(expected);
    }

    expect(await resultsAt(exported, 'q=茶')).toMatchObject({
      titles: ['绿茶 Tea', '杯子'],
      dates: ['2024-01-01', expect.any(String)],
    });
    await exported.getByRole('link', { name: '下一页' }).click();
    await exported.getByRole('link', { name: '<b>标记</b>' }).waitFor();
    await expectSound(exported);
  });
});
