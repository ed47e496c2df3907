import { expect, test } from 'vitest';
import { parseBookUrl } from '../../config/book-url.js';

test.each([
  'https://www.yuque.com/acme/notes/',
  'https://www.yuque.com/acme/notes/first-post#aB3x9',
  'https://www.yuque.com/acme/notes/first-post/edit?singleDoc',
  'https://www.yuque.com/acme/notes?# 《团队/博客》',
  'https://www.yuque.com/acme/notes/post?singleDoc# 《一》 密码：abcd',
  '请看https://www.yuque.com/acme/notes，很好',
  'What is this? https://www.yuque.com/acme/notes',
  '[博客](https://www.yuque.com/acme/notes)',
  'https://www.yuque.com/api/v2/repos/acme/notes',
  'HTTP://YUQUE.COM/acme/notes',
  'https：//www.yuque.com/acme/notes',
  'www.yuque.com/acme/notes',
  'yuque.com/acme/notes/post?# 《一》',
  ' acme/notes ',
])('%s names the book', (pasted) => {
  expect(parseBookUrl(pasted)).toBe('https://www.yuque.com/acme/notes');
});

test.each([
  ['space.yuque.com/org-wiki/kb/post', 'https://space.yuque.com/org-wiki/kb'],
  ['http://127.0.0.1:8123/a/b/c', 'http://127.0.0.1:8123/a/b'],
  ['localhost:8123/a/b', 'http://localhost:8123/a/b'],
  ['docs.example.com/a/b', 'https://docs.example.com/a/b'],
  ['first.last/notes', 'https://www.yuque.com/first.last/notes'],
])('%s is read with the right host', (pasted, url) => expect(parseBookUrl(pasted)).toBe(url));

test.each([
  '',
  'notes',
  'www.yuque.com/acme',
  'https://www.yuque.com/dashboard/books',
  'https://www.yuque.com/docs/share/0a1b2c',
  'ftp://www.yuque.com/acme/notes',
  'https://me:pw@www.yuque.com/acme/notes',
])('"%s" names no book', (pasted) => expect(parseBookUrl(pasted)).toBeUndefined());
