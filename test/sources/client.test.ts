import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { PressError } from '../../app/errors.js';
import { eachSide } from '../support/yuque/index.js';
import { failure, otherServer, setUp } from './setup.js';

const PASSING = [500, 502, 503, 'html', 'cut', 'dropped', 'reset'];

describe.each(['api', 'web'])('%s', (kind) => {
  test.each(PASSING)('a passing %s is retried on every route', async (fault) => {
    const { yuque, book, gate, sleeps, ...sources } = await setUp();
    const { id } = book.add();
    for (const when of ['book', 'list', 'doc']) yuque.failWith(fault, { when, times: 2 });
    const source = await sources[kind]();

    expect((await source.readBook()).id).toBe(book.id);
    expect((await source.listDocs()).complete).toBe(true);
    expect((await source.readDoc(id)).found).toBe('doc');
    expect([yuque.calls.length, gate.admitted]).toEqual([9, 9]);
    expect(sleeps).toEqual([500, 1000, 500, 1000, 500, 1000]);
  });

  test.each(PASSING)('a lasting %s is an outage after three attempts', async (fault) => {
    const { yuque, book, opened } = await setUp();
    const source = await opened(kind);
    yuque.failWith(fault);
    for (const call of [
      () => source.listDocs(),
      () => source.readDoc(1),
      () => source.readBook(),
    ]) {
      const error = await failure(call());
      expect(error.code).toBe('YUQUE_UNAVAILABLE');
      expect(error.message).toContain(book.url);
    }
    expect(yuque.calls).toHaveLength(9);
  });

  test.each(['hang', 'drip'])(
    'an answer that never ends (%s) meets the deadline',
    async (fault) => {
      const { yuque, gate, ...sources } = await setUp({ timeoutMs: 200 });
      yuque.failWith(fault);
      const error = await failure((await sources[kind]()).readBook());
      expect(error.message).toContain('did not answer within 0.2 s');
      expect(gate.admitted).toBe(2);
    },
  );

  test.each([403, 404])(
    "a proxy's %i page does not mean that a document is gone",
    async (status) => {
      const { yuque, book, opened } = await setUp();
      const { id } = book.add();
      const source = await opened(kind);
      yuque.failWith('html', { status, when: 'doc' });
      expect((await failure(source.readDoc(id))).code).toBe('YUQUE_UNAVAILABLE');
    },
  );

  test('a stopped server is named as a failed connection', async () => {
    const { yuque, ...sources } = await setUp();
    await yuque.close();
    expect((await failure((await sources[kind]()).readBook())).message).toContain('ECONNREFUSED');
  });

  test('a redirect to another origin is not followed', async () => {
    const { yuque, ...sources } = await setUp();
    const other = await otherServer();
    yuque.failWith(302, { headers: { location: `${other.origin}/acme/notes` } });
    expect((await failure((await sources[kind]()).readBook())).message).toContain(other.origin);
    expect(other.requests).toEqual([]);
  });

  test('a redirect on the same origin is followed, but not in a loop', async () => {
    const { yuque, book, ...sources } = await setUp();
    const location = kind === 'api' ? '/api/v2/repos/acme/notes' : '/acme/notes';
    const source = await sources[kind]({ url: `${yuque.origin}/acme/old-name` });
    yuque.failWith(301, { headers: { location }, times: 1 });
    expect((await source.readBook()).id).toBe(book.id);
    yuque.failWith(301, { headers: { location } });
    expect((await failure(source.readBook())).message).toContain('loop');
  });
});

test('a 429 goes to the gate and is asked again, without using up the retries', async () => {
  const { yuque, gate, sleeps, api } = await setUp();
  yuque.failWith(429, { times: 4, headers: { 'retry-after': '7' } });
  await (await api()).readBook();
  expect(gate.answers.map(({ status }) => status)).toEqual([429, 429, 429, 429, 200]);
  expect(gate.answers[0].headers['retry-after']).toBe('7');
  expect(gate.answers[4].headers['x-ratelimit-limit']).toBe('5000');
  expect(sleeps).toEqual([]);
});

test.each(eachSide('rateLimit', 'dailyQuotaInHeaders'))(
  'a spent quota ends the asking even if the gate never does, %o',
  async (switches) => {
    const { opened } = await setUp({ switches, quota: { daily: 1 } });
    expect((await failure((await opened('api')).listDocs())).code).toBe('QUOTA_SPENT');
  },
);

test('a gate that refuses stops the call before it is made', async () => {
  const { yuque, gate, api } = await setUp();
  const spent = new PressError('QUOTA_SPENT', 'No calls are left today.');
  gate.admit = () => Promise.reject(spent);
  expect(await failure((await api()).readBook())).toBe(spent);
  expect(yuque.calls).toEqual([]);
});

test('a document that inflates past the cap is too large, and is asked for once', async () => {
  const huge = gzipSync(Buffer.alloc(33 * 1024 * 1024, ' '));
  const server = await otherServer((request, response) => {
    if (!request.url.includes('/docs/')) return response.end('{"data":{"id":42}}');
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(huge);
  });
  const source = await (await setUp()).api({ url: `${server.origin}/acme/notes` });
  await source.readBook();

  expect((await failure(source.readDoc(7))).code).toBe('DOC_TOO_LARGE');
  expect(server.requests).toHaveLength(2);
});

test('calls share one connection', async () => {
  const ports = new Set();
  const server = await otherServer((request, response) => {
    ports.add(request.socket.remotePort);
    response.end('{"data":{"id":42}}');
  });
  const source = await (await setUp()).api({ url: `${server.origin}/acme/notes` });
  for (let call = 0; call < 3; call++) await source.readBook();
  expect(ports.size).toBe(1);
});
