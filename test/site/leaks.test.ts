import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startBlog } from '../support/blog.js';
import { card, frontMatter } from '../support/lake.js';

const MARKER = 'zq7marker';
const marked = (slug) => ({
  slug,
  title: `${MARKER} title`,
  tags: [MARKER],
  author: MARKER,
  lake: `<h2>${MARKER}</h2><p>${MARKER} common</p>`,
});

test('a marker in anything unpublished is on no route, and in no cached file', async () => {
  const locked = card('lockedtext', { originData: MARKER, locked: true }, 'inline');
  const blog = await startBlog({
    docs: [
      { ...marked('draft'), published: false },
      { ...marked('private'), public: 0 },
      { ...marked('members'), public: 2 },
      marked('deleted'),
      marked('hidden'),
      { ...marked('typed'), lake: `${frontMatter('hidden: true')}<p>${MARKER}</p>` },
      {
        slug: 'edited',
        lake: '<p>common <a href="https://www.yuque.com/acme/notes/hidden">link</a></p>',
      },
      { slug: 'locked', lake: `<p>common ${locked}</p>${card('hologram', { text: MARKER })}` },
    ],
  });
  const [draft, hiddenParent, , deleted, hidden, , edited, child] = blog.docs;
  const search = `/api/posts?q=${MARKER}`;
  expect((await blog.get(search)).body.total).toBe(2);
  const once = (await blog.text('/sitemap.xml')).match(/(?<=<loc>http:\/\/[^/]+)\/[^<]*/g);
  for (const path of once) await blog.get(path);

  blog.book.remove(deleted);
  blog.book.update(hidden, { public: 0 });
  blog.book.saveDraft(edited, {
    title: MARKER,
    lake: `<p>${MARKER}</p>`,
    cover: `${blog.yuque.origin}/${MARKER}.png`,
  });
  blog.book.setToc([
    { doc: draft, children: [edited] },
    { doc: hiddenParent, children: [child] },
  ]);
  await blog.sync();

  const byDoc = blog.docs.flatMap(({ id, slug }) => [
    `/article/${slug}`,
    `/article/${id}`,
    `/details/${id}`,
    `/detail?id=${id}`,
    `/api/posts/${slug}`,
  ]);
  const machines = [
    '/feed.xml',
    '/rss.xml',
    '/feed.json',
    '/sitemap.xml',
    '/robots.txt',
    '/api/posts',
    '/api/openapi.json',
    '/admin',
    '/metrics',
  ];
  for (const path of [
    ...once,
    ...byDoc,
    ...machines,
    '/search?q=common',
    '/search?q=zq7',
    '/search?q=title',
  ]) {
    const { text, headers } = await blog.get(path);
    expect(`${text} ${JSON.stringify(headers)}`, path).not.toContain(MARKER);
  }
  expect((await blog.get(search)).body.total).toBe(0);
  expect((await blog.get('/api/posts?q=common')).body.total).toBe(2);

  for (const folder of ['pages', 'articles'].map((name) => join(blog.data, 'cache', name))) {
    for (const file of readdirSync(folder))
      expect(readFileSync(join(folder, file), 'latin1')).not.toContain(MARKER);
  }
});
