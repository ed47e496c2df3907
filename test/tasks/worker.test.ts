import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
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
