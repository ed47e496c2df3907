import { expect, test } from 'vitest';
import { ADMIN_TOKEN, startBlog } from '../support/blog.js';
import { card, frontMatter } from '../support/lake.js';

const syncNow = (blog) => blog.request('post', '/admin/sync').auth('anyone', ADMIN_TOKEN);

test('the status tells of each document where it is, or why it is not live', async () => {
  const lake =
    frontMatter('date: last Tuesday') +
    card('hologram', { id: 'x1' }) +
    `<p>${card('image', { status: 'error' }, 'inline')}<a href="https://www.yuque.com/acme/notes/diary">see</a></p>`;
  const blog = await startBlog({
    docs: [
      { slug: 'live', lake },
      { slug: 'draft', published: false },
      { slug: 'diary', title: '<b>Diary</b>', public: 0 },
      { slug: 'typed', lake: frontMatter('draft: true') },
      { slug: 'gone' },
    ],
  });
  blog.book.remove(blog.docs[4]);
  await blog.sync();

  const status = await blog.status();
  const of = (index) => status.documents.find(({ id }) => id === blog.docs[index].id);
  expect(of(0)).toMatchObject({ live: true, url: '/article/live' });
  expect(
    of(0)
      .warnings.map(({ code }) => code)
      .sort(),
  ).toEqual(['link-to-withheld', 'missing-image', 'unknown-card', 'unread-value']);
  expect([1, 2, 3, 4].map((index) => of(index).reason)).toEqual([
    'draft',
    'private',
    'front-matter',
    'deleted',
  ]);
  expect(status.runs).toMatchObject([{ removed: 1 }, { added: 2 }]);

  const page = await blog.get('/admin').auth('', ADMIN_TOKEN);
  expect(page.headers['cache-control']).toBe('no-store');
  expect(page.text).toContain('&lt;b&gt;Diary&lt;/b&gt;');
  expect(page.text).toContain('last Tuesday');
});

test('the token is a Basic password or a Bearer, and with none set the routes do not exist', async () => {
  const blog = await startBlog();
  for (const path of ['/admin', '/metrics']) {
    await blog
      .get(path)
      .expect(401)
      .expect('WWW-Authenticate', /^Basic /);
    await blog.get(path).auth(ADMIN_TOKEN, 'wrong').expect(401);
    await blog.get(path).auth(ADMIN_TOKEN, { type: 'bearer' }).expect(200);
  }
  await blog.request('post', '/admin/sync').expect(401);
  await blog.restart({ admin: {} });
  await blog.get('/admin').auth('', ADMIN_TOKEN).expect(404);
  await blog.get('/metrics').auth('', '').expect(404);
  await syncNow(blog).expect(404);
});

test('each wrong token costs its sender half a second, also when sent together', async () => {
  const blog = await startBlog();
  const since = blog.clock.now();
  const guesses = Array.from({ length: 12 }, (_, guess) =>
    blog.get('/admin').auth('', `guess-${guess}`).expect(401),
  );
  await Promise.all(guesses);
  expect(blog.clock.now() - since).toBeGreaterThanOrEqual(6000);
  await blog.get('/admin').auth('', ADMIN_TOKEN).expect(200);
});

test("Sync now works from the page and from a script, but not from another site's form", async () => {
  const blog = await startBlog();
  blog.yuque.resetCalls();
  const foreign = [
    { Origin: 'https://other.example' },
    { Origin: 'null' },
    { Referer: 'https://other.example/page' },
    { 'Sec-Fetch-Site': 'cross-site' },
    { 'Sec-Fetch-Site': 'same-site', Origin: blog.origin },
    { Origin: 'https://other.example', 'X-Forwarded-Host': 'other.example' },
  ];
  for (const headers of foreign) await syncNow(blog).set(headers).expect(403);
  await blog.get('/admin/sync').auth('', ADMIN_TOKEN).expect(405);
  await blog.idle();
  expect(blog.yuque.calls).toEqual([]);

  blog.book.add({ slug: 'new' });
  await syncNow(blog)
    .set({ Origin: blog.origin, Accept: 'text/html' })
    .expect(303)
    .expect('Location', '/admin?requested');
  await blog.idle();
  await blog.get('/article/new').expect(200);
  await syncNow(blog).expect(202);
});

test('metrics show sync age, failures, quota and cache hits', async () => {
  const blog = await startBlog({ docs: [{ slug: 'a' }] });
  blog.clock.advance(100_000);
  blog.yuque.failWith(401);
  await blog.sync();
  for (let count = 0; count < 3; count++) await blog.get('/article/a');

  const { text } = await blog.get('/metrics').auth('', ADMIN_TOKEN);
  const value = (name) =>
    Number(
      text
        .split('\n')
        .find((line) => line.startsWith(`yuque_press_${name} `))
        .split(' ')[1],
    );
  expect(value('sync_age_seconds')).toBeGreaterThanOrEqual(100);
  expect(value('sync_failures_total')).toBe(1);
  expect(value('quota_used_calls')).toBe((await blog.status()).quota.used);
  expect([
    value('cache_hits_total{layer="disk"}'),
    value('cache_hits_total{layer="memory"}'),
  ]).toEqual([1, 2]);
});
