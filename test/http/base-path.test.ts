import { expect, test } from 'vitest';
import { addAwkwardPosts } from '../support/awkward-book.js';
import { ADMIN_TOKEN, startBlog, WEBHOOK_SECRET } from '../support/blog.js';
import { until } from '../support/cli.js';
import { crawl } from '../support/crawl.js';
import { readLinks } from '../support/links.js';

const under = (base, site) => (blog) => ({ site: { url: blog.origin + base, ...site } });
const startUnderBlog = (site) =>
  startBlog({ docs: [{ id: 31, slug: 'tea' }], settings: under('/blog', site) });

test.for(['/blog', '/a/博客/'])('everything is served and linked under %s', async (path) => {
  const blog = await startBlog({ synced: false });
  const titles = await addAwkwardPosts(blog);
  const media = { mirror: true, privateHosts: [blog.yuque.cdn.host] };
  await blog.restart({ media, ...under(path, { pageSize: 2 })(blog) });
  await blog.sync();
  const base = encodeURI(path).replace(/\/$/, '');

  const { found, broken, authors } = await crawl(`${blog.origin}${base}/`);

  expect([...broken, ...authors]).toEqual([]);
  const paths = [...found.keys()];
  expect(paths.filter((each) => !each.startsWith(`${base}/`))).toEqual([]);
  expect(paths).toContainEqual(expect.stringMatching(/\/media\/\w+\.webp$/));
  expect([...found.values()].map(({ heading }) => heading)).toEqual(expect.arrayContaining(titles));
});

test('search, the API, the status page and the 404 page link under the base path', async () => {
  const blog = await startUnderBlog();

  for (const path of ['/search?q=tea', '/api/posts', '/api/openapi.json', '/admin', '/nothing']) {
    const { text, type } = await blog.get(`/blog${path}`).auth('', ADMIN_TOKEN);
    const own = readLinks(text, type)
      .links.map(({ href }) => new URL(href, `${blog.origin}/blog${path}`))
      .filter(({ origin }) => origin === blog.origin)
      .map(({ pathname }) => pathname);
    expect(own.length, path).toBeGreaterThan(0);
    expect(
      own.filter((each) => !/^\/blog(\/|$)/.test(each)),
      path,
    ).toEqual([]);
  }
});

test('redirects stay under the base path', async () => {
  const blog = await startUnderBlog({ redirects: { '/old': '/archive' } });
  const redirects = {
    '/blog': '/blog/',
    '/blog/page/1': '/blog/',
    '/blog/old': '/blog/archive',
    '/blog/article/31': '/blog/article/tea',
    '/blog/article/tea/': '/blog/article/tea',
    '/blog/detail?id=31': '/blog/article/tea',
  };

  for (const [from, to] of Object.entries(redirects)) {
    const { status, headers } = await blog.get(from);
    expect([status, headers.location], from).toEqual([301, to]);
  }
});

test('outside the base path only the health checks answer', async () => {
  const blog = await startUnderBlog();
  const statusOf = async (path) => (await blog.get(path).auth('', ADMIN_TOKEN)).status;

  for (const path of ['/', '/article/tea', '/feed.xml', '/api/posts', '/admin', '/metrics']) {
    const statuses = await Promise.all(
      ['/blog', '', '/blogs'].map((base) => statusOf(base + path)),
    );
    expect(statuses, path).toEqual([200, 404, 404]);
  }
  for (const path of ['/healthz', '/readyz', '/blog/healthz', '/blog/readyz'])
    expect(await statusOf(path), path).toBe(200);
});

test('the webhook and Sync now work under the base path', async () => {
  const blog = await startUnderBlog();
  const isLive = async (slug) => (await blog.get(`/blog/article/${slug}`)).ok;

  const payload = blog.book.webhook('publish', blog.book.add({ slug: 'hooked' }));
  await blog.webhook(payload).expect(404);
  await blog.request('post', `/blog/hooks/yuque/${WEBHOOK_SECRET}`).send(payload).expect(200);
  await until(() => isLive('hooked'));

  blog.book.add({ slug: 'pressed' });
  await blog
    .request('post', '/blog/admin/sync')
    .auth('', ADMIN_TOKEN)
    .set({ Accept: 'text/html', Origin: blog.origin })
    .expect(303)
    .expect('Location', '/blog/admin?requested');
  await until(() => isLive('pressed'));
});
