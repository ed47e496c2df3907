import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sha256 } from '../../app/hash.js';
import { urlOf } from '../../app/store/s3/send.js';
import { memoryLog, tempDir } from '../support/basics.js';
import { freshS3, lacksS3, s3Proxy } from '../support/s3.js';
import {
  contentNamed,
  eventually,
  failure,
  leaseOf,
  nameOf,
  open,
  publish,
  startWriter,
} from './fixtures.js';

const node = (s3) => open({ data: tempDir(), s3 });

async function behindProxy(overrides = {}) {
  const proxy = await s3Proxy();
  const blog = { data: tempDir(), s3: freshS3({ endpoint: proxy.endpoint, ...overrides }) };
  return { proxy, blog, store: await open(blog) };
}

const ignoring =
  (...headers) =>
  (req, res, forward) => {
    for (const header of headers) {
      // The signature covers the header, so the write is answered here, as such a cloud would.
      if (req.headers[header] && req.url.includes('probe-'))
        return req.resume().on('end', () => res.setHeader('etag', '"x"').end());
    }
    forward();
  };

test('the bucket goes in the path or in the host, as the settings say', () => {
  const s3 = { endpoint: 'https://s3.example.test', bucket: 'blog', prefix: '博 客/' };
  const urlWith = (addressing) => urlOf({ ...s3, addressing }, { key: 'runs.json' }).href;
  expect(urlWith('path')).toBe('https://s3.example.test/blog/%E5%8D%9A%20%E5%AE%A2/runs.json');
  expect(urlWith('host')).toBe('https://blog.s3.example.test/%E5%8D%9A%20%E5%AE%A2/runs.json');
});

describe.skipIf(lacksS3())('an S3 store', () => {
  test('a node serves what it holds, and restarts, while the bucket is away', async () => {
    const { proxy, blog, store } = await behindProxy();
    await publish(await node(blog.s3), 'one', ['read', 'never read']);
    const seen = await store.read();
    await store.readBlob(sha256('read'));
    proxy.away = true;

    const log = memoryLog();
    const restarted = await open(blog, log);
    await restarted.check();
    expect(await restarted.read()).toEqual(seen);
    expect(log.lines.at(-1)).toMatchObject({
      level: 'warn',
      message: expect.stringContaining('away'),
    });
    expect(String(await restarted.readBlob(sha256('read')))).toBe('read');
    for (const call of [
      () => restarted.revision(),
      () => restarted.lease(),
      () => restarted.readBlob(sha256('never read')),
    ]) {
      expect((await failure(call())).code).toBe('STORE_UNAVAILABLE');
    }

    proxy.away = false;
    expect(await restarted.revision()).toBe(seen.revision);
  });

  test("a node that holds nothing of this bucket does not serve another's", async () => {
    const { proxy, blog, store } = await behindProxy();
    await publish(store, 'one');
    proxy.away = true;
    const moved = await open({ ...blog, s3: { ...blog.s3, prefix: 'elsewhere/' } });
    expect((await failure(moved.check())).code).toBe('STORE_UNAVAILABLE');
    expect((await failure(moved.read())).code).toBe('STORE_UNAVAILABLE');
  });

  test('a disk store in the same folder is neither served nor harmed', async () => {
    const { proxy, blog, store } = await behindProxy();
    const disk = await open({ data: blog.data });
    const onDisk = await publish(disk, 'disk', ['disk body']);
    proxy.away = true;
    await expect(store.read()).rejects.toThrow('Cannot reach');
    proxy.away = false;

    await publish(store, 'bucket', ['bucket body']);
    await store.trimLocalCopies(new Set());
    expect(await disk.read()).toEqual(onDisk);
    expect(readdirSync(join(blog.data, 'blobs'))).toEqual([sha256('disk body')]);
    expect(String(await store.readBlob(sha256('bucket body')))).toBe('bucket body');
  });

  test('a write that arrived but whose answer was lost counts as done', async () => {
    const { proxy, store } = await behindProxy();
    const lost = new Set();
    proxy.intercept = (req, res, forward) => {
      if (req.method !== 'PUT' || lost.has(req.url)) return forward();
      lost.add(req.url);
      forward(() => res.destroy());
    };
    const snapshot = await publish(store, 'one');
    expect([...lost].join()).toMatch(/lease\.json.*content\.json.*content\.copy\.json/);
    expect(await store.revision()).toBe(snapshot.revision);
  });

  test('a 503, a silence and a cut download are tried again', async () => {
    const { proxy, blog, store } = await behindProxy();
    const bytes = randomBytes(50_000);
    const hash = await (await node(blog.s3)).putBlob(bytes);
    const faults = [
      (res) => res.writeHead(503).end(),
      (res) => res.writeHead(200, { 'content-length': 50_000 }).write('start', () => res.destroy()),
    ];
    proxy.intercept = (req, res, forward) => (faults.length ? faults.shift()(res) : forward());
    expect(readFileSync((await store.blobFile(hash)).path).equals(bytes)).toBe(true);
    faults.push(() => undefined);
    expect(await store.listBlobs()).toEqual(new Set([hash]));
  });

  test("a dead holder is taken over even if the bucket's Date runs slow", async () => {
    const { proxy, blog, store } = await behindProxy();
    const holder = startWriter(blog, 'hold');
    await holder.said();
    holder.child.kill('SIGKILL');
    proxy.intercept = (req, res, forward) =>
      forward((answer) =>
        answer.pipe(
          res.writeHead(answer.statusCode, {
            ...answer.headers,
            date: new Date(1000).toUTCString(),
          }),
        ),
      );
    expect(await leaseOf(store)).toBeUndefined();
    expect(await eventually(() => leaseOf(store))).toBeDefined();
  });

  test('a commit that another node overtakes at the last moment leaves no trace', async () => {
    const { proxy, blog, store } = await behindProxy();
    const base = await publish(store, 'published');
    const lease = await leaseOf(store);
    const other = await node({ ...blog.s3, endpoint: freshS3().endpoint, writer: 'node-a' });
    proxy.intercept = async (req, res, forward) => {
      if (req.method === 'PUT' && req.url.includes('content')) await publish(other, 'withdrawn');
      forward();
    };
    expect((await failure(lease.commit(contentNamed('late'), base))).code).toBe('STORE_CONFLICT');
    expect(nameOf(await store.read())).toBe('withdrawn');
  });

  test.each([
    ['ignores If-Match', ignoring('if-match')],
    ['ignores If-None-Match', ignoring('if-none-match')],
    [
      'refuses conditions',
      (req, res, forward) =>
        req.headers['if-none-match']
          ? res.writeHead(400).end('<Error><Code>NotImplemented</Code></Error>')
          : forward(),
    ],
  ])('a bucket that %s needs a named writer', async (_, intercept) => {
    const { proxy, store } = await behindProxy();
    proxy.intercept = intercept;
    const refusal = { code: 'BAD_SETTINGS', message: expect.stringContaining('store.s3.writer') };
    expect(await failure(store.check())).toMatchObject(refusal);
    expect(await failure(store.lease())).toMatchObject(refusal);
  });

  test('a named writer needs no conditions, and other nodes leave it messages', async () => {
    const { proxy, blog, store: writer } = await behindProxy({ writer: 'node-a' });
    proxy.intercept = (req, res, forward) =>
      req.headers['if-match'] || req.headers['if-none-match']
        ? res.writeHead(501).end()
        : forward();
    const follower = await node({ ...blog.s3, node: 'node-b' });
    await Promise.all([writer.check(), follower.check()]);
    expect([writer.mayWrite, follower.mayWrite]).toEqual([true, false]);
    expect(await follower.lease()).toBeUndefined();

    await publish(writer, 'one');
    expect(await publish(writer, 'two')).toEqual(await follower.read());
    await leaseOf(writer);
    expect(await (await open(blog)).lease()).toBeUndefined();

    await follower.inbox.leave('文档 1');
    await follower.inbox.leave('文档 2');
    expect((await writer.inbox.take()).sort()).toEqual(['文档 1', '文档 2']);
    expect(await writer.inbox.take()).toEqual([]);
  });

  test('wrong keys are named as the cause, and not repeated', async () => {
    const { credentials } = freshS3();
    for (const wrong of [{ secretAccessKey: 'wrong-secret' }, { accessKeyId: 'wrong-id' }]) {
      const store = await node(freshS3({ credentials: { ...credentials, ...wrong } }));
      const error = await failure(store.check());
      expect(error.code).toBe('BAD_SETTINGS');
      expect(error.message).toContain('AWS_SECRET_ACCESS_KEY');
      expect(error.message).not.toMatch(new RegExp(`wrong-|${credentials.secretAccessKey}`));
    }
  });

  test('a missing bucket is not taken for an empty one', async () => {
    const store = await node(freshS3({ bucket: `missing-${Date.now()}` }));
    expect(await failure(store.check())).toMatchObject({
      code: 'BAD_SETTINGS',
      message: expect.stringContaining('Create the bucket'),
    });
    expect((await failure(store.revision())).code).toBe('STORE_UNAVAILABLE');
  });

  test('more blobs than one listing holds are all listed, under a prefix of any characters', async () => {
    const store = await node(freshS3({ prefix: `${freshS3().prefix}博 客+&/` }));
    const hashes = new Set();
    for (let n = 0; n < 1008; n += 8) {
      const batch = Array.from({ length: 8 }, (_, i) => store.putBlob(Buffer.from(`${n + i}`)));
      for (const hash of await Promise.all(batch)) hashes.add(hash);
    }
    expect(await store.listBlobs()).toEqual(hashes);
  });
});
