import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import supertest from 'supertest';
import { beforeAll, describe, expect, test } from 'vitest';
import { tempDir } from '../support/basics.js';
import { startBlog } from '../support/blog.js';
import { runCli, startServer, until } from '../support/cli.js';
import { card } from '../support/lake.js';
import { startYuque } from '../support/yuque/index.js';

const TEA = { name: 'tea', host: 'tea.example', base: '', word: 'Oolong' };
const COFFEE = { name: 'coffee', host: 'coffee.example', base: '/blog', word: 'Espresso' };
const PAIRS = [
  [TEA, COFFEE],
  [COFFEE, TEA],
];

/** Each site has a Yuque of its own, so that their books and documents have the same ids. */
async function startYuqueOf({ name, word }) {
  const yuque = await startYuque({ token: `token-of-${name}` });
  const book = yuque.addBook({ name: word });
  const src = yuque.cdn.put(
    '/a.svg',
    Buffer.from(`<svg width="9" height="9"><!--${word}--></svg>`),
  );
  book.add({
    slug: 'hello',
    title: word,
    lake: `<p>${word}${card('image', { src }, 'inline')}</p>`,
  });
  book.add({ slug: name, title: `More ${word}` });
  return { yuque, book };
}

const entryOf = ({ name, host, base }, { yuque, book }) => ({
  site: { url: `https://${host}${base}` },
  books: [{ url: book.url, token: yuque.token }],
  sync: { webhookSecret: `hook-of-${name}` },
  admin: { token: `admin-of-${name}` },
  media: { privateHosts: [yuque.cdn.host] },
});

describe('two sites in one process', () => {
  const upstream = new Map();
  let dir, server;
  const request = (method, host, path) => supertest(server.origin)[method](path).set('Host', host);
  const get = ({ host, base }, path) => request('get', host, base + path).buffer(true);
  const pictureOf = async (site) =>
    /\/media\/\w+\.svg/.exec((await get(site, '/article/hello')).text)?.[0];

  beforeAll(async () => {
    dir = await mkdtemp(join(tmpdir(), 'yuque-press-test-'));
    for (const site of [TEA, COFFEE]) upstream.set(site, await startYuqueOf(site));
    const settings = {
      sites: [...upstream].map((pair) => entryOf(...pair)),
      server: { proxies: ['127.0.0.1'] },
    };
    writeFileSync(join(dir, 'yuque-press.yaml'), JSON.stringify(settings));
    server = await startServer([], { cwd: dir });
    return async () => {
      await server.stop();
      for (const { yuque } of upstream.values()) await yuque.close();
      await rm(dir, { recursive: true });
    };
  });
  beforeAll(
    async () => void (await until(async () => (await pictureOf(TEA)) && pictureOf(COFFEE))),
  );

  test.for(PAIRS)('$name has only its own posts, media and ETags', async ([own, other]) => {
    for (const path of ['/', '/article/hello', '/feed.xml', '/search?q=more', '/api/posts']) {
      const { etag = 'none' } = (await get(other, path)).headers;
      const { status, text } = await get(own, path).set('If-None-Match', etag);
      expect(status, path).toBe(200);
      expect(text).toContain(own.word);
      expect(text).not.toContain(other.word);
      expect(text).not.toContain(other.host);
    }
    await get(own, `/article/${other.name}`).expect(404);
    await get(own, await pictureOf(own)).expect(200);
    await get(own, await pictureOf(other)).expect(404);
  });

  test.for(PAIRS)(
    '$name takes only its own secrets, and sends only its own token',
    async ([own, other]) => {
      const hook = ({ name }) =>
        request('post', own.host, `${own.base}/hooks/yuque/hook-of-${name}`);
      const { yuque, book } = upstream.get(own);
      const payload = book.webhook('publish', book.add({ slug: `new-${own.name}` }));

      await get(own, '/admin').auth('', `admin-of-${other.name}`).expect(401);
      const { text } = await get(own, '/admin').auth('', `admin-of-${own.name}`).expect(200);
      expect(text).not.toContain(other.word);
      await hook(other).send(payload).expect(404);
      await hook(own).send(payload).expect(200);
      await until(async () => (await get(own, `/article/new-${own.name}`)).ok);
      await get(other, `/article/new-${own.name}`).expect(404);
      const tokens = new Set(yuque.calls.map(({ headers }) => headers['x-auth-token']));
      expect([...tokens]).toEqual([yuque.token]);
    },
  );

  test('each has a data folder of its own', () => {
    expect(readdirSync(join(dir, 'data')).sort()).toEqual([COFFEE.host, TEA.host]);
    for (const [own, other] of PAIRS) {
      const index = readFileSync(join(dir, 'data', own.host, 'content.json'), 'utf8');
      expect([index.includes(own.word), index.includes(other.word)]).toEqual([true, false]);
    }
  });

  test('a host is known in any case and with any port, and an unknown one gets 404', async () => {
    for (const host of ['TEA.Example', 'tea.example:8443', 'tea.example.', 'tea.example.:443'])
      await request('get', host, '/').expect(200, /Oolong/);
    for (const host of ['other.example', 'www.tea.example', 'tea.example.test', '127.0.0.1']) {
      await request('get', host, '/').expect(404, 'No site has this host name\n');
      await request('get', host, '/readyz').expect(200);
    }
  });

  test('a declared proxy chooses the site, whatever the client told it', async () => {
    await request('get', '127.0.0.1', '/')
      .set('X-Forwarded-Host', 'coffee.example, tea.example')
      .expect(200, /Oolong/);
  });

  test('export asks which site is meant', async () => {
    const out = tempDir();
    const unsure = await runCli(['export', out], { cwd: dir });
    const sure = await runCli(['export', out, '--site', TEA.host], { cwd: dir });

    expect(unsure).toMatchObject({ code: 2, stderr: expect.stringContaining('--site') });
    expect(sure.code).toBe(0);
    expect(readFileSync(join(out, 'index.html'), 'utf8')).toContain(TEA.word);
  });
});

test.for([
  [[], { client: '127.0.0.1', host: 'tea.example' }],
  [['10.0.0.0/8'], { client: '127.0.0.1', host: 'tea.example' }],
  [['127.0.0.1'], { client: '10.1.1.1', host: 'coffee.example' }],
  [['127.0.0.0/8', '10.0.0.0/8'], { client: '203.0.113.7', host: 'coffee.example' }],
])(
  'with the proxies %j, a request with forwarded headers is taken as %j',
  async ([proxies, seen]) => {
    const blog = await startBlog({
      docs: [{}],
      settings: { server: { proxies, accessLog: true } },
    });

    const { text } = await blog.get('/feed.xml').set({
      Host: 'tea.example',
      'X-Forwarded-Host': 'coffee.example',
      'X-Forwarded-For': '198.51.100.1, 203.0.113.7, 10.1.1.1',
    });

    expect(await until(() => blog.log.lines.find(({ url }) => url === '/feed.xml'))).toMatchObject(
      seen,
    );
    expect(text).toContain(`${blog.origin}/article/`);
    expect(text).not.toContain('.example');
  },
);
