// One blog on trial: its own Yuque, editors, data folder, live server and reader.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blobsOf } from '../../app/store/blobs-in-use.js';
import { until } from '../support/cli.js';
import { createProject } from '../support/project.js';
import { startYuque } from '../support/yuque/index.js';
import { Editors, seeded } from './editors.js';
import { Reader } from './reader.js';

const FIXTURES = ['content.json', 'content.copy.json', 'runs.json', 'sync.owner'];

/** Many blogs share the machine, so only a long wait is a hang. */
export const eventually = (check, what) => until(check, what, 300_000);

export const filesIn = (dir) =>
  readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(dir.length + 1));

/**
 * Runs `harm(trial)` against a synced blog, then one clean sync. Gives `{ complaints, requests }`
 * with whatever `harm` gives. `prepare(project)` runs first, and may give a function that undoes it.
 */
export async function runTrial({ name, seed, posts = 20, prepare }, harm) {
  const dir = mkdtempSync(join(tmpdir(), 'yuque-press-faults-'));
  const yuque = await startYuque({ quota: { hourly: 1e6, daily: 1e6 } });
  const book = yuque.addBook();
  const temporary = join(dir, 'tmp');
  mkdirSync(temporary);
  const project = createProject(dir, { yuque, book, env: { TMPDIR: temporary } });
  const editors = new Editors(yuque, book, seeded(seed, name, 'editors'));
  const complaints = [];
  const complain = (what) => void complaints.push(what);
  let reader, undo;
  try {
    undo = await prepare?.(project);
    for (let count = 0; count < posts; count++) await editors.add();
    const server = await project.serve([], { ready: false });
    await eventually(() => server.output.stderr.includes('"Synced'), 'the first sync');
    reader = await new Reader(server, editors, seeded(seed, name, 'reader')).start();
    const random = seeded(seed, name);
    const result = await harm({ project, yuque, editors, reader, random, complain });

    yuque.recover();
    await reader.stop();
    complaints.push(...(await afterCleanSync(project, reader)));
    complaints.push(...(await leftovers(project, temporary)));
    // The server's own account of each 5xx.
    complaints.push(...(reader.server.output.stderr.match(/.*Cannot answer a request.*/g) ?? []));
    const all = new Set([...reader.complaints, ...complaints]);
    return {
      ...result,
      requests: reader.requests,
      complaints: [...all].map((complaint) => `${name}: ${complaint}`),
    };
  } finally {
    await reader?.stop();
    await yuque.close();
    await project.close();
    await undo?.();
    rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
  }
}

async function afterCleanSync(project, reader) {
  const { code, stderr } = await project.run('sync');
  // The server looks at the store five times a second.
  const isBook = async () => (await reader.differences()).length === 0;
  await until(isBook, 'the book', 5000).catch(() => undefined);
  const differences = await reader.differences();
  await reader.server.stop();
  return code === 0
    ? differences
    : [`the clean sync ended with ${code}: ${stderr}`, ...differences];
}

/** Files that the index does not name, or that a cache built from nothing does not have. */
async function leftovers(project, temporary) {
  // Temporary files are spared while their writer may be alive, so these are made an hour old.
  const longAgo = new Date(Date.now() - 3_600_000);
  for (const name of readdirSync(project.dir, { recursive: true }))
    utimesSync(join(project.dir, name), longAgo, longAgo);
  // A commit's blobs outlive it by one run, for the servers that are still on it.
  await project.run('sync');
  const found = [
    ...filesIn(project.data),
    ...readdirSync(temporary).map((name) => `$TMPDIR/${name}`),
  ];

  rmSync(join(project.data, 'cache'), { recursive: true, force: true });
  await project.run('warm');
  const needed = new Set([
    ...FIXTURES,
    ...[...blobsOf(JSON.parse(project.read('content.json')))].map((hash) => join('blobs', hash)),
    ...filesIn(project.data).filter((name) => name.startsWith('cache')),
  ]);
  return [
    ...found.filter((name) => !needed.has(name)).map((name) => `${name} is left over`),
    ...[...needed].filter((name) => !found.includes(name)).map((name) => `${name} is lacking`),
  ];
}
