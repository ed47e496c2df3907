import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { addAwkwardPosts, AWKWARD_NAMES } from '../../support/awkward-book.js';
import { tempDir } from '../../support/basics.js';
import { ADMIN_TOKEN } from '../../support/blog.js';
import { crawl } from '../../support/crawl.js';
import { card, frontMatter } from '../../support/lake.js';
import { startHostedBlog, contentsOf, picture } from './hosted-blog.js';

const filesWith = (word, folder) =>
  Object.entries(contentsOf(folder))
    .filter(([name, content]) => `${name} ${content}`.includes(word))
    .map(([name]) => name);

test.for([
  ['', '/article/:slug'],
  ['/blog', '/:year/:title/'],
  ['/%E5%8D%9A%E5%AE%A2', '/:category/:title.html'],
])('an export under "%s" with the permalink %s passes the crawl', async ([base, permalink]) => {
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
});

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

test("an owner's redirect gets the file that an address by id would also need", async () => {
  const docs = [{ id: 4242, slug: 'tea' }, { slug: 'coffee' }];
  const site = { redirects: { '/article/4242/': '/article/coffee' } };
  const { folder, publish } = await startHostedBlog({ docs, site });
  await publish();
  const read = (path) => readFileSync(join(folder, path, 'index.html'), 'utf8');
  expect(read('article/4242')).toContain('/article/coffee');
  expect(read('details/4242')).toContain('/article/tea');
});
