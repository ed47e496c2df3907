import { expect, onTestFinished, test, vi } from 'vitest';
import { DAY, HOUR, SECOND } from '../../app/clock.js';
import { VersionDates } from '../../app/http/sending/version-dates.js';
import { folderOf } from '../config/support.js';
import { ADMIN_TOKEN, startBlog } from '../support/blog.js';
import { rawRequest } from '../support/raw.js';

const docs = [{ slug: 'a' }];

test.each([
  ['a source in the policy', { csp: { 'connect-src': ['https://stats.example'] } }],
  ['an embed host', { embedHosts: ['video.example'] }],
  ['a max-age', { maxAge: 60 }],
])('after %s is added, no validator keeps a reader on the old headers', async (_, change) => {
  const theme = folderOf({ 'public/proof.html': 'proof' });
  const blog = await startBlog({ docs, settings: { site: { theme } } });
  const stylesheet = /\/static\/[^"]+\.css/.exec(await blog.text('/'))[0];
  const paths = ['/', '/feed.xml', '/search?q=a', '/api/posts', '/proof.html', stylesheet];
  const get = (path, headers) => rawRequest(blog.origin, path, headers);
  const held = await Promise.all(paths.map(async (path) => [path, (await get(path)).headers]));

  await blog.restart();
  for (const [path, { etag }] of held) {
    expect([path, (await get(path, { 'If-None-Match': etag })).status]).toEqual([path, 304]);
  }

  await blog.restart({ site: { theme, ...change } });
  const said = (headers) => [headers['content-security-policy'], headers['cache-control']];
  for (const [path, old] of held) {
    const fresh = said((await get(path)).headers);
    const conditions = [
      { 'If-None-Match': old.etag },
      { 'If-Modified-Since': old['last-modified'] },
    ];
    for (const condition of conditions) {
      const { status, headers } = await get(path, condition);
      expect([path, said(status === 304 ? old : headers)]).toEqual([path, fresh]);
    }
  }
});

test('the same bytes have another ETag when their type or other headers differ', async () => {
  const openApi = await (await startBlog({ docs })).text('/api/openapi.json');
  const files = { 'public/same.json': openApi, 'public/same.txt': openApi };
  const blog = await startBlog({ docs, settings: { site: { theme: folderOf(files) } } });
  const answers = await Promise.all(['/same.json', '/same.txt', '/api/openapi.json'].map(blog.get));
  expect(new Set(answers.map(({ text }) => text)).size).toBe(1);
  expect(new Set(answers.map(({ headers }) => headers.etag)).size).toBe(3);
});

/** A blog whose wall clock can be set, both for its syncs and for its responses. */
async function blogWithClock() {
  const blog = await startBlog({ docs });
  const now = vi.spyOn(Date, 'now').mockImplementation(blog.clock.now);
  onTestFinished(() => now.mockRestore());
  const get = (since) =>
    rawRequest(blog.origin, '/article/a', since && { 'If-Modified-Since': since });
  const edit = (text) => {
    blog.book.publish(blog.docs[0], { lake: `<p>${text}</p>` });
    return blog.sync();
  };
  return { blog, get, edit };
}

test.each([
  ['back', [-HOUR]],
  ['forwards', [30 * DAY]],
  ['forwards and back', [30 * DAY, -30 * DAY]],
  ['back and forwards', [-HOUR, HOUR]],
])('when the clock is set %s, no date that a reader holds hides an edit', async (_, steps) => {
  const { blog, get, edit } = await blogWithClock();
  const held = [];
  async function read() {
    // A date has whole seconds, so a read in the very second of the next version cannot be told from it.
    blog.clock.advance(5 * SECOND);
    const readAt = new Date(blog.clock.now()).toUTCString();
    const { headers } = await get();
    expect(Date.parse(headers['last-modified'])).toBeLessThanOrEqual(blog.clock.now());
    // Some readers ask by the time at which they read, as `curl -z <file>` does.
    held.push(headers['last-modified'], readAt);
    blog.clock.advance(2 * SECOND);
  }
  for (const step of steps) {
    await read();
    blog.clock.step(step);
    await read();
    await edit(`After a step of ${step}`);
    for (const date of held) expect([date, (await get(date)).status]).toEqual([date, 200]);
  }
});

test('a version with an earlier time than the last, as after a restore, gets a later one', () => {
  const dates = new VersionDates();
  const noon = Date.UTC(2024, 0, 1, 12);
  const before = { site: {}, modifiedAt: noon };
  expect(dates.of(before).modifiedAt).toBe(noon);
  expect(dates.of({ site: {}, modifiedAt: noon - HOUR }).modifiedAt).toBe(noon + SECOND);
  expect(dates.of(before).modifiedAt).toBe(noon);
});

test('a client that guessed wrong waits no longer when the clock is set back', async () => {
  const blog = await startBlog({ docs });
  await blog.get('/admin').auth('', 'wrong').expect(401);
  blog.clock.step(-HOUR);
  await blog.get('/admin').auth('', ADMIN_TOKEN).expect(200);
});
