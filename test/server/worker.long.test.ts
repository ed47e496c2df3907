import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openContext } from '../../app/tasks/context.js';
import { Worker } from '../../app/server/worker/worker.js';
import { resolveSettings } from '../../config/load.js';
import { memoryLog, tempDir } from '../support/basics.js';
import { testSettings } from '../support/blog.js';

test('a worker uses the theme that its server read, whatever is on disk by then', async () => {
  const [dir, log, origin] = [tempDir(), memoryLog(), 'http://127.0.0.1:3000'];
  mkdirSync(join(dir, 'views'));
  const books = [{ file: join(import.meta.dirname, '../../config/demo/book') }];
  const [blog] = resolveSettings(testSettings(books, { site: { theme: '.' } }), {
    baseDir: dir,
    env: {},
  }).settings.blogs;
  const context = await openContext(blog, { origin, log });
  const { store, madeWith } = context;
  const renderer = await context.renderer();

  writeFileSync(join(dir, 'views/base.njk'), '{% half an edit');
  const jobs = new Worker({ blog, origin, files: renderer.files, madeWith }, { log });
  onTestFinished(() => jobs.close());
  await jobs.run('sync', { trigger: 'start', full: true, docs: [] });
  expect(await jobs.run('followUp', 'skip')).toMatchObject({ pages: { failed: 0 } });

  const { content } = await store.read();
  expect(content.madeWith).toEqual(madeWith);
  expect(renderer.pages.folder.readAll(renderer.versionOf(content).page('/').key)).toBeDefined();
});

test('an idle worker exits, and the next job starts another', async () => {
  const [log, origin] = [memoryLog(), 'http://127.0.0.1:3000'];
  const books = [{ file: join(import.meta.dirname, '../../config/demo/book') }];
  const input = testSettings(books, { sync: { standby: true } });
  const [blog] = resolveSettings(input, { baseDir: tempDir(), env: {} }).settings.blogs;
  const context = await openContext(blog, { origin, log });
  const { madeWith } = context;
  const renderer = await context.renderer();
  const jobs = new Worker({ blog, origin, files: renderer.files, madeWith }, { log });
  const children = [];
  const watch = ({ process }) => children.push(process);
  subscribe('child_process', watch);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(async () => {
    vi.useRealTimers();
    unsubscribe('child_process', watch);
    await jobs.close();
  });

  await jobs.run('followUp', 'skip');
  await vi.advanceTimersByTimeAsync(60_000);
  expect(children.map((child) => child.connected)).toEqual([false]);
  expect(await jobs.run('sync', { trigger: 'start', full: true, docs: [] })).toMatchObject({
    problems: [],
  });
});
