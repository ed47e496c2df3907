import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { startBlog } from '../../support/blog.js';
import { heading, postsOn } from '../../support/html.js';

const online = (blog, book = blog.book) => ({ url: book.url, token: blog.yuque.token });

async function exported(blog) {
  writeFileSync(join(blog.dir, 'notes.lakebook'), await blog.book.archive({ gzip: true }));
  return { file: 'notes.lakebook' };
}

test('of two documents with one slug, the first to be synced keeps it for good', async () => {
  const blog = await startBlog({ docs: [{ slug: 'hello', title: 'First' }] });
  const other = blog.yuque.addBook({ namespace: 'acme/other' });
  const late = other.add({ slug: 'hello', title: 'Second' });
  await blog.restart({ books: [online(blog, other), online(blog)] });
  await blog.sync();

  expect(heading(await blog.text('/article/hello'))).toBe('First');
  expect(heading(await blog.text(`/article/hello-${late.id}`))).toBe('Second');
  const { documents } = await blog.status();
  expect(documents.find(({ id }) => id === late.id).warnings).toMatchObject([
    { code: 'address-taken' },
  ]);
});

test('a restored post does not take its slug back from one that is live there', async () => {
  const blog = await startBlog({ docs: [{ slug: 'hello', title: 'First' }] });
  blog.book.remove(blog.docs[0]);
  const other = blog.yuque.addBook({ namespace: 'acme/other' });
  other.add({ slug: 'hello', title: 'Second' });
  await blog.restart({ books: [online(blog), online(blog, other)] });
  await blog.sync();
  blog.book.restore(blog.docs[0]);
  await blog.sync();

  expect(heading(await blog.text('/article/hello'))).toBe('Second');
  expect(heading(await blog.text(`/article/hello-${blog.docs[0].id}`))).toBe('First');
});

test('an archive seeds its book, which appears once and then follows Yuque', async () => {
  const blog = await startBlog({
    docs: ['a', 'b', 'c', 'd'].map((slug) => ({ slug })),
    synced: false,
  });
  const archive = await exported(blog);
  blog.book.remove(blog.docs[0]);
  blog.book.publish(blog.docs[1], { lake: '<p>Newer than the archive</p>' });
  await blog.restart({ books: [archive, online(blog)] });

  expect(await blog.sync()).toMatchObject({ added: 3, calls: 3, problems: [] });
  expect(await blog.sync()).toMatchObject({ added: 0, changed: 0, calls: 2 });
  expect(postsOn(await blog.text('/'))).toEqual(['d', 'c', 'b']);
  expect(await blog.text('/article/b')).toContain('Newer than the archive');

  blog.yuque.failWith(503);
  await blog.sync();
  expect(postsOn(await blog.text('/'))).toEqual(['d', 'c', 'b']);
  expect(await blog.text('/article/b')).toContain('Newer than the archive');
});

test('a blog begun from an archive fetches no body again when Yuque takes over', async () => {
  const blog = await startBlog({ docs: [{ slug: 'a' }, { slug: 'b' }], synced: false });
  await blog.restart({ books: [await exported(blog)] });
  expect(await blog.sync()).toMatchObject({ added: 2, calls: 0 });
  await blog.restart({ books: [online(blog)] });
  expect(await blog.sync()).toMatchObject({ calls: 2, waiting: 0 });
  expect(postsOn(await blog.text('/'))).toEqual(['b', 'a']);
});

test('a newer export replaces the older one', async () => {
  const blog = await startBlog({ docs: [{ slug: 'a' }, { slug: 'b' }], synced: false });
  await blog.restart({ books: [await exported(blog)] });
  await blog.sync();
  blog.book.remove(blog.docs[0]);
  blog.book.publish(blog.docs[1], { lake: '<p>Revised</p>' });
  await exported(blog);
  expect(await blog.sync()).toMatchObject({ changed: 1, removed: 1 });
  expect(await blog.text('/article/b')).toContain('Revised');
});

test('a book dropped from the settings is down at the next start, and comes back at no cost', async () => {
  const blog = await startBlog({ docs: [{ slug: 'a' }], synced: false });
  const other = blog.yuque.addBook({ namespace: 'acme/other' });
  other.add({ slug: 'b' });
  const both = { books: [online(blog), online(blog, other)] };
  await blog.restart(both);
  await blog.sync();
  blog.yuque.resetCalls();

  await blog.restart({ books: [online(blog)] });
  expect(postsOn(await blog.text('/'))).toEqual(['a']);
  await blog.restart(both);
  expect(postsOn(await blog.text('/'))).toEqual(['b', 'a']);
  expect(blog.yuque.calls).toEqual([]);
});

test('one book that fails does not hold up the other', async () => {
  const blog = await startBlog({ docs: [{ slug: 'a' }], synced: false });
  await blog.restart({
    books: [online(blog, { url: `${blog.yuque.origin}/acme/missing` }), online(blog)],
  });
  expect(await blog.sync()).toMatchObject({ added: 1, problems: [{ code: 'BOOK_NOT_FOUND' }] });
  expect(postsOn(await blog.text('/'))).toEqual(['a']);
});

test("a public book's drafts are not all asked for on every sync", async () => {
  const drafts = Array.from({ length: 10 }, () => ({ published: false }));
  const blog = await startBlog({ docs: [{ slug: 'a' }, ...drafts], entry: { token: undefined } });
  expect((await blog.sync()).calls).toBeLessThanOrEqual(5);
  blog.book.publish(blog.docs[4], { slug: 'b' });
  await blog.sync();
  expect(postsOn(await blog.text('/'))).toEqual(['b', 'a']);
});
