import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { writeExport } from '../../app/tasks/export/export.js';
import { openTaskParts } from '../../app/tasks/task-parts.js';
import { resolveSettings } from '../../config/load.js';
import { addAwkwardPosts, AWKWARD_NAMES } from '../support/awkward-book.js';
import { tempDir } from '../support/basics.js';
import { ADMIN_TOKEN, startBlog, testSettings } from '../support/blog.js';
import { lacksChromium, useBrowser } from '../support/browser.js';
import { runCli } from '../support/cli.js';
import { crawl } from '../support/crawl.js';
import { serveFolder } from '../support/file-server.js';
import { card, frontMatter } from '../support/lake.js';

/** A blog, and a static host for it. `publish` syncs and exports. */
async function startHostedBlog({ base = '', site, docs } = {}) {
  const root = tempDir();
  const origin = await serveFolder(root);
  const blog = await startBlog({ docs, synced: false });
  const { book, yuque, dir, log, clock } = blog;
  const settings = {
    site: { url: origin + base, pageSize: 2, ...site },
    media: { mirror: true, privateHosts: [yuque.cdn.host] },
  };
  await blog.restart(settings);
  const input = testSettings([{ url: book.url, token: yuque.token }], settings);
  const [resolved] = resolveSettings(input, { baseDir: dir, env: {} }).settings.blogs;
  const folder = join(root, base);

  async function publish(to = folder) {
    await blog.sync();
    return writeExport(await openTaskParts(resolved, { origin, log, clock }), to);
  }
  return { blog, book, yuque, input, folder, origin, home: `${origin}${base}/`, publish };
}

/** The name of every file and folder, with the content of each file. */
function contentsOf(folder) {
  const read = (path) => (statSync(path).isFile() ? readFileSync(path, 'latin1') : '');
  const names = readdirSync(folder, { recursive: true });
  return Object.fromEntries(names.map((name) => [name, read(join(folder, name))]));
}

const filesWith = (word, folder) =>
  Object.entries(contentsOf(folder))
    .filter(([name, content]) => `${name} ${content}`.includes(word))
    .map(([name]) => name);

const picture = (src) => `<p>${card('image', { src }, 'inline')}</p>`;

test.for([
  ['', '/article/:slug'],
  ['/blog', '/:year/:title/'],
  ['/%E5%8D%9A%E5%AE%A2', '/:category/:title.html'],
])(
  'case 13: an export under "%s" with the permalink %s passes the crawl',
  async ([base, permalink]) => {
    const hosted = await startHostedBlog({ base: decodeURI(base), site: { permalink } });
    const titles = await addAwkwardPosts(hosted);
    await hosted.publish();

    const { found, broken, authors, elsewhere } = await crawl(hosted.origin + base + '/');

    expect([...broken, ...authors]).toEqual([]);
    expect(elsewhere.filter((url) => url.includes(hosted.yuque.cdn.host))).toEqual([]);
    const status = await hosted.blog.get(`${base}/admin`).auth('', ADMIN_TOKEN).accept('json');
    const headings = status.body.documents.map(
      ({ url }) => found.get(new URL(url).pathname)?.heading,
    );
    expect(headings.sort()).toEqual(titles.sort());
    const listsIn = (section) =>
      [...found].filter(([path]) => new RegExp(`^${base}/${section}/[^/]+$`).test(path));
    for (const section of ['tags', 'categories', 'authors']) {
      for (const name of AWKWARD_NAMES) {
        const lists = listsIn(section).filter(([, { heading }]) => heading.includes(name));
        expect(lists, `${section} ${name}`).toHaveLength(1);
      }
    }
    const extensions = listsIn('media').map(([path]) => path.split('.').at(-1));
    expect(new Set(extensions)).toEqual(new Set(['png', 'webp', 'txt']));
    expect([...found.keys()]).toContain(`${base}/search.json`);
  },
);

test('a post called index does not replace the home page', async () => {
  const docs = [{ slug: 'index', title: 'Indexes' }];
  const { home, publish } = await startHostedBlog({ docs, site: { permalink: '/:slug.html' } });
  await publish();

  const { found, broken } = await crawl(home);

  expect(broken).toEqual([]);
  expect(found.get('/').heading).not.toBe('Indexes');
  expect([...found.values()].map(({ heading }) => heading)).toContain('Indexes');
});

test('an exported page is the page that the server gives', async () => {
  const { blog, folder, publish } = await startHostedBlog({ docs: [{ slug: 'tea' }] });
  await publish();

  const files = {
    '/': 'index.html',
    '/article/tea': 'article/tea/index.html',
    '/feed.xml': 'feed.xml',
  };
  for (const [path, file] of Object.entries(files))
    expect(readFileSync(join(folder, file), 'utf8')).toBe(await blog.text(path));
});

test('drafts, private posts, unpublished edits and locked text are in no file', async () => {
  const { book, folder, publish } = await startHostedBlog();
  const secret = { title: 'SECRET', tags: ['SECRET'], lake: '<p>SECRET</p>' };
  book.add({ ...secret, slug: 'SECRET-draft', published: false });
  book.add({ ...secret, slug: 'SECRET-private', public: 0 });
  book.add({
    ...secret,
    slug: 'SECRET-password',
    lake: `${frontMatter('password: x')}<p>SECRET</p>`,
  });
  const open = book.add({
    slug: 'open',
    lake: `<p>OPEN</p>${card('lockedtext', { originText: 'SECRET', text: 'SECRET' })}`,
  });
  await publish();
  book.saveDraft(open, { title: 'SECRET', lake: '<p>SECRET</p>' });

  await publish();

  expect(filesWith('SECRET', folder)).toEqual([]);
  expect(filesWith('OPEN', folder)).toEqual(expect.arrayContaining(['search.json', 'feed.xml']));
});

test('a second export leaves no trace of a withdrawn post, and keeps what the owner added', async () => {
  const { book, yuque, folder, home, publish } = await startHostedBlog({
    docs: [{ slug: 'stays' }],
  });
  const drawing = yuque.cdn.put('/a.svg', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'));
  const doc = book.add({
    ...{ slug: 'GONE-1', title: 'GONE', tags: ['GONE'], author: 'GONE' },
    lake: `${frontMatter('categories: GONE')}<p>GONE</p>${picture(drawing)}`,
  });
  await publish();
  book.update(doc, { slug: 'GONE-2' });
  await publish();
  expect(filesWith('GONE', folder)).toContain('article/GONE-1/index.html');
  expect(readdirSync(join(folder, 'media'))).toHaveLength(1);
  writeFileSync(join(folder, 'CNAME'), 'blog.example.com');

  book.update(doc, { public: 0 });
  await publish();

  expect(filesWith('GONE', folder)).toEqual([]);
  const fresh = tempDir();
  await publish(fresh);
  expect(contentsOf(folder)).toEqual({ ...contentsOf(fresh), CNAME: 'blog.example.com' });
  expect((await crawl(home)).broken).toEqual([]);
  expect(await publish()).toMatchObject({ written: 0, removed: 0 });
});

test('no old address or edited file list makes an export reach outside its folder', async () => {
  const docs = [{ title: '../../outside', tags: ['../../../outside'] }];
  const site = { formerPermalinks: ['/:file_yuque_title/'] };
  const { folder, publish } = await startHostedBlog({ base: '/blog', docs, site });
  await publish();
  writeFileSync(join(folder, '../mine.txt'), 'Mine.');
  writeFileSync(join(folder, '.yuque-press-export.json'), '{"files": ["../mine.txt"]}');

  await publish();

  expect(readdirSync(join(folder, '..')).sort()).toEqual(['blog', 'mine.txt']);
});

test('the command refuses a folder that is not its own, and calls no Yuque', async () => {
  const { blog, input, yuque } = await startHostedBlog({ docs: [{ slug: 'tea' }] });
  const run = (...args) => runCli(['export', ...args], { cwd: blog.dir });
  writeFileSync(join(blog.dir, 'yuque-press.yaml'), JSON.stringify(input));
  await blog.sync();
  yuque.resetCalls();
  const foreign = join(blog.dir, 'thesis');
  mkdirSync(foreign);
  writeFileSync(join(foreign, 'index.html'), 'Years of work.');

  const [refused, around, done] = [await run('thesis'), await run('.'), await run('out')];

  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('no export wrote') });
  expect(contentsOf(foreign)).toEqual({ 'index.html': 'Years of work.' });
  expect(around).toMatchObject({ code: 2, stderr: expect.stringContaining('the data folder') });
  expect(done).toMatchObject({ code: 0, stdout: expect.stringMatching(/^Exported \d+ files/) });
  expect(existsSync(join(blog.dir, 'out/article/tea/index.html'))).toBe(true);
  expect(yuque.calls).toEqual([]);
});

describe.skipIf(lacksChromium())('in a browser, an export under a base path', () => {
  const openTab = useBrowser();

  test('searches, follows old addresses, and has a 404 page that works at any depth', async () => {
    const docs = [{ slug: 'first', title: '绿茶', lake: '<p>八十度。</p>' }, { title: '咖啡' }];
    const site = { redirects: { '/atom.xml': '/feed.xml', '/old.html': '/archive' } };
    const { blog, book, folder, origin, publish } = await startHostedBlog({
      base: '/blog',
      docs,
      site,
    });
    await publish();
    book.update(book.find('first'), { slug: 'second' });
    await publish();
    const tab = await openTab(origin);

    for (const [from, to] of [
      ['article/first', 'article/second/'],
      [`details/${blog.docs[0].id}`, 'article/second/'],
      ['old.html', 'archive/'],
    ]) {
      await tab.goto(`/blog/${from}`, { waitUntil: 'commit' });
      await tab.waitForURL(`/blog/${to}`);
    }
    const { 'atom.xml': oldFeed, 'feed.xml': feed, '404.html': notFound } = contentsOf(folder);
    expect(oldFeed).toBe(feed);

    const body = Buffer.from(notFound, 'latin1');
    await tab.route('**/no/such/page', (route) =>
      route.fulfill({ status: 404, contentType: 'text/html', body }),
    );
    await tab.goto('/blog/no/such/page');
    await tab.getByRole('searchbox').fill('度');
    await tab.keyboard.press('Enter');
    await tab.locator('.results').getByRole('link').click();
    await tab.getByRole('heading', { level: 1, name: '绿茶' }).waitFor();
    expect(tab.faults).toEqual([]);
  });

  test('shows an SVG as it was drawn, but runs none of its script', async () => {
    const drawing = (size) => `<?xml version="1.0"?>
      <svg xmlns="http://www.w3.org/2000/svg" ${size} onload="localStorage.onload = 1">
        <script>localStorage.script = 1</script><style>rect { fill: #f00 }</style>
        <rect x="10" y="10" width="60" height="60"/>
        <foreignObject x="70" y="10" width="60" height="60">
          <div xmlns="http://www.w3.org/1999/xhtml" style="height: 60px; background: #00f"/>
        </foreignObject>
      </svg>`;
    const sizes = [
      'width="150" height="80"',
      'width="100%" viewBox="10 10 120 60"',
      'width="20ex" height="20ex" viewBox="10,10,120,60"',
      `viewBox="10 10 120 60" width='"onclick="x'`,
    ];
    const { book, yuque, folder, origin, publish } = await startHostedBlog({ base: '/blog' });
    const urls = sizes.map((size, index) =>
      yuque.cdn.put(`/${index}.svg`, Buffer.from(drawing(size))),
    );
    book.add({ slug: 'drawn', lake: urls.map(picture).join('') });
    await publish();
    const tab = await openTab(origin);
    await tab.goto('/blog/article/drawn/');
    const copies = await tab.locator('article img').evaluateAll((all) => all.map(({ src }) => src));
    expect(copies).toHaveLength(sizes.length);

    async function look(url) {
      await tab.goto('/blog/robots.txt');
      await tab.setContent(`<img src="${url}" style="max-width: 400px">`);
      const shot = sharp(await tab.locator('img').screenshot());
      const { width, height } = await shot.metadata();
      const pixels = await shot.resize(8, 8, { fit: 'fill', kernel: 'nearest' }).raw().toBuffer();
      await tab.goto(url);
      const ran = await tab.evaluate(() => Object.keys(localStorage).sort());
      await tab.evaluate(() => localStorage.clear());
      return { width, height, pixels: pixels.toString('hex'), ran };
    }
    for (const [index, size] of sizes.entries()) {
      writeFileSync(join(folder, `${index}.svg`), drawing(size));
      const original = await look(`/blog/${index}.svg`);
      expect(original).toMatchObject({
        ran: ['onload', 'script'],
        pixels: expect.stringContaining('ff0000'),
      });
      expect(await look(copies[index]), size).toEqual({ ...original, ran: [] });
    }
  });
});
