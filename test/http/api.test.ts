import Ajv from 'ajv/dist/2020.js';
import { expect, test } from 'vitest';
import { startBlog } from '../support/blog.js';
import { frontMatter } from '../support/lake.js';

const DOCS = [
  {
    slug: 'mint',
    title: 'Mint',
    author: 'Gardener',
    tags: ['tea'],
    lake: `${frontMatter('categories: [Garden, Herbs]')}<p>Grows fast.</p>`,
  },
  { slug: 'kettle', title: 'Kettle', tags: ['tea', 'C++'], lake: '<p>Boils fast.</p>' },
  {
    slug: 'rose',
    title: 'Rose',
    author: 'Gardener',
    lake: `${frontMatter('categories: Garden')}<p>Slow.</p>`,
  },
];

test('posts are paged, filtered and sorted', async () => {
  const blog = await startBlog({ docs: DOCS });
  const expected = {
    '': 'rose kettle mint',
    'pageSize=2&page=2': 'mint',
    'page=9': '',
    'tag=C%2B%2B': 'kettle',
    'category=Garden': 'rose mint',
    'category=Garden/Herbs': 'mint',
    'author=Gardener&sort=date': 'mint rose',
    'q=fast&sort=title': 'kettle mint',
    'tag=tea&q=grows': 'mint',
  };
  for (const [query, slugs] of Object.entries(expected)) {
    const { posts } = (await blog.get(`/api/posts?${query}`)).body;
    expect([query, posts.map((post) => post.slug).join(' ')]).toEqual([query, slugs]);
  }
  expect((await blog.get('/api/posts?pageSize=2')).body).toMatchObject({
    page: 1,
    pages: 2,
    total: 3,
  });
});

test('a bad parameter gets a 400 that names it', async () => {
  const blog = await startBlog();
  for (const query of [
    'page=0',
    'page=x',
    'page=1.5',
    'pageSize=101',
    'sort=mood',
    'tag=a&tag=b',
    `q=${'x'.repeat(101)}`,
  ]) {
    const [parameter] = query.split('=');
    const { body } = await blog.get(`/api/posts?${query}`).expect(400);
    expect(body).toMatchObject({ parameter, error: expect.stringContaining(`"${parameter}"`) });
  }
});

test('answers keep to the OpenAPI file, and only a single post has its HTML', async () => {
  const blog = await startBlog({ docs: DOCS, settings: { site: { url: 'https://blog.example' } } });
  const { components, paths } = (await blog.get('/api/openapi.json')).body;
  const ajv = new Ajv({ validateFormats: false });
  for (const [schema, path] of [
    ['PostList', '/api/posts'],
    ['Post', '/api/posts/mint'],
    ['Error', '/api/posts/none'],
  ]) {
    ajv.validate(components.schemas[schema], (await blog.get(path)).body);
    expect(ajv.errors).toBeNull();
  }
  expect(paths['/api/posts'].get.parameters.map(({ name }) => name).join()).toBe(
    'page,pageSize,tag,category,author,q,sort',
  );
  expect((await blog.get('/api/posts/mint')).body).toMatchObject({
    url: 'https://blog.example/article/mint',
    categories: ['Garden', 'Herbs'],
    excerpt: 'Grows fast.',
    html: expect.stringContaining('<p>Grows fast.</p>'),
  });
});
