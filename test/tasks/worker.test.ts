import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openTaskParts } from '../../app/tasks/task-parts.js';
import { workerJobs } from '../../app/tasks/worker-jobs.js';
import { resolveSettings } from '../../config/load.js';
import { memoryLog, tempDir } from '../support/basics.js';
import { testSettings } from '../support/blog.js';

test('a worker uses the theme that its server read, whatever is on disk by then', async () => {
  const [dir, log, origin] = [tempDir(), memoryLog(), 'http://127.0.0.1:3000'];
  mkdirSync(join(dir, 'views'));
  const books = [{ file: join(import.meta.dirname, '../../config/demo') }];
  const [blog] = resolveSettings(testSettings(books, { site: { theme: '.' } }), {
    baseDir: dir,
    env: {},
  }).settings.blogs;
  const { press, store, madeWith } = await openTaskParts(blog, { origin, log });

  writeFileSync(join(dir, 'views/base.njk'), '{% half an edit');
  const jobs = workerJobs({ blog, origin, plates: press.plates, madeWith }, { log });
  onTestFinished(() => jobs.close());
  await jobs.sync({ trigger: 'start', full: true, docs: [] });
  expect(await jobs.warm(false)).toMatchObject({ failed: 0 });

  const { content } = await store.read();
  expect(content.madeWith).toEqual(madeWith);
  expect(press.pages.folder.isWhole(press.editionOf(content).page('/').key)).toBe(true);
});

test.each([
  [true, 1],
  [false, 0],
])('with standby %s, an idle server has %i workers', async (standby, expected) => {
  const [log, origin] = [memoryLog(), 'http://127.0.0.1:3000'];
  const books = [{ file: join(import.meta.dirname, '../../config/demo') }];
  const input = testSettings(books, { sync: { standby } });
  const [blog] = resolveSettings(input, { baseDir: tempDir(), env: {} }).settings.blogs;
  const { press, madeWith } = await openTaskParts(blog, { origin, log });
  const jobs = workerJobs({ blog, origin, plates: press.plates, madeWith }, { log });
  const children = [];
  const watch = ({ process }) => children.push(process);
  subscribe('child_process', watch);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(async () => {
    vi.useRealTimers();
    unsubscribe('child_process', watch);
    await jobs.close();
  });

  await jobs.warm(false);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(children.filter((child) => child.connected)).toHaveLength(expected);
  expect(await jobs.sync({ trigger: 'start', full: true, docs: [] })).toMatchObject({
    problems: [],
  });
});
