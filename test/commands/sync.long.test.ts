import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { MAIN, until } from '../support/cli.js';
import { findProgram, lacks } from '../support/needs.js';
import { refusal, startProject } from './project.js';

test('a sync prints its summary, and nothing on standard error when that is no terminal', async () => {
  const project = await startProject();
  const first = await project.run('sync');
  expect(first).toMatchObject({ code: 0, stderr: '' });
  expect(first.stdout).toMatch(
    /^Synced: 2 added, 0 changed, 0 removed, 1 withheld; 4 calls used\.\nWarmed: (\d+) of \1 pages rendered\.\n$/,
  );

  const again = await project.run('sync');
  expect(again.stdout).toMatch(/^Synced: 0 added, .* 2 calls used\.\nWarmed: 0 of \d+ pages/);
});

const lacksScript = () =>
  lacks('util-linux `script`', process.platform === 'linux' && findProgram('script'));

test.skipIf(lacksScript())(
  'a terminal gets a progress bar, which is wiped before the summary',
  async () => {
    const project = await startProject();
    // `script` gives the command a terminal.
    const { stdout } = await promisify(execFile)(
      'script',
      ['-qec', '"$NODE" "$MAIN" sync', '/dev/null'],
      {
        cwd: project.dir,
        env: { ...process.env, ...project.options.env, NODE: process.execPath, MAIN },
      },
    );
    expect(stdout).toMatch(/█+░+ 1\/2 documents/);
    expect(stdout).toContain('\r\x1b[2KSynced: 2 added');
  },
);

test('a private book is synced, with a hint on how to show it', async () => {
  const project = await startProject({ book: { public: 0 } });
  expect(await project.run('sync')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('0 added'),
    stderr: expect.stringMatching(/^Warning: Nothing of "Notes" is shown.*`publish: all`.*\n$/),
  });
});

test('a wrong call ends with 2, and says what is wrong', async () => {
  const project = await startProject();
  const flag = await project.run('sync', '--fast');
  expect(flag).toMatchObject({ code: 2, stdout: '' });
  expect(flag.stderr).toMatch(/unknown option '--fast'\n.*--help/);
  expect(await project.run('sync', 'https://www.yuque.com/')).toEqual(refusal(2, 'book'));
  expect(await project.run('sync', '--config', 'absent.yaml')).toEqual(refusal(2, 'absent.yaml'));
});

test('a wrong setting ends with 2, and names the file, the key and the nearest right one', async () => {
  const project = await startProject({ settings: { sync: { shedule: '5m' } } });
  const { code, stdout, stderr } = await project.run('sync');
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(/yuque-press\.yaml.*shedule.*schedule/s);
  expect(existsSync(project.data)).toBe(false);
});

test.each([
  ['a rejected token', 1, 'rejected the token.*YUQUE_TOKEN', ({ yuque }) => (yuque.token = 'new')],
  ['a book that is not there', 1, 'no such book', ({ yuque, book }) => yuque.removeBook(book)],
  ['an outage', 75, 'HTTP 500.*Try again later', ({ yuque }) => yuque.failWith(500)],
])('%s ends with %i and one message, and is not called a sync', async (_, code, text, spoil) => {
  const project = await startProject();
  spoil(project);
  const result = await project.run('sync');
  expect(result).toEqual({
    ...refusal(code, text),
    stdout: expect.stringMatching(/^Sync (failed|incomplete): 0 added.*\n$/),
  });
  expect(result.stderr).not.toContain(project.options.env.YUQUE_TOKEN);
});

test.each([
  ['damaged', (book) => book.archive().subarray(0, 700), 'Export the book'],
  ['encrypted', (book) => book.archive({ encrypted: true }), 'encrypted'],
])('an archive that is %s ends with 1 and one message', async (_, pack, text) => {
  const project = await startProject();
  writeFileSync(join(project.dir, 'x.lakebook'), pack(project.book));
  const { code, stderr } = refusal(1, `x\\.lakebook.*${text}`);
  expect(await project.run('sync', 'x.lakebook')).toMatchObject({ code, stderr });
});

test('a data folder that cannot be written ends with 1, before any call is spent', async () => {
  const project = await startProject();
  // A file in the way stops root too, which permissions would not.
  writeFileSync(project.data, '');
  expect(await project.run('sync')).toEqual(refusal(1, 'Cannot write to .*data.*--data'));
  expect(project.yuque.calls).toEqual([]);
});

test('a newer format ends with 1, and is left as it is', async () => {
  const project = await startProject();
  mkdirSync(project.data);
  writeFileSync(join(project.data, 'content.json'), '{"format":3}');
  expect(await project.run('sync')).toEqual(refusal(1, 'format 3.*Upgrade'));
  expect(project.read('content.json')).toBe('{"format":3}');
  expect(readdirSync(project.data).filter((name) => name !== 'sync.owner')).toEqual([
    'content.json',
  ]);
});

test('a spent quota ends with 75, and the next sync fetches only what is left', async () => {
  const project = await startProject({ quota: { daily: 3 } });
  expect(await project.run('sync')).toMatchObject({
    code: 75,
    stdout: expect.stringMatching(/^Sync incomplete: 1 added.* 1 still to fetch/),
    stderr: refusal(75, 'HTTP 429').stderr,
  });

  project.yuque.setQuota();
  expect(await project.run('sync')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Synced: 1 added.* 3 calls used/),
  });
});

test('a sync beside another ends with 75, and SIGTERM makes the first keep what it has', async () => {
  const docs = Array.from({ length: 9 }, () => ({}));
  const project = await startProject({ docs });
  const held = project.yuque.hold({ when: 'doc', times: Infinity });
  const first = project.start('sync');
  await held.reached;
  expect(await project.run('sync')).toEqual(refusal(75, 'Another sync'));

  first.child.kill('SIGTERM');
  await until(() => first.output.stderr.includes('Stopping'), 'the signal to arrive');
  held.release();
  expect(await first.done).toMatchObject({
    code: 75,
    stdout: expect.stringMatching(/^Sync incomplete: 4 added.* 5 still to fetch/),
  });
  expect(JSON.parse(project.read('content.json')).docs.filter((doc) => doc.body)).toHaveLength(4);
});

test('a sync that is interrupted while it warms says so, and `warm` does the rest', async () => {
  const project = await startProject({ docs: Array.from({ length: 600 }, () => ({})) });
  const sync = project.start('sync');
  await until(() => existsSync(join(project.data, 'cache/pages')), 'the first page');
  sync.child.kill('SIGINT');
  const { code, stdout } = await sync.done;
  const [, rendered] = /\nWarming stopped: (\d+) pages rendered, 0 failed\. Run `warm`.*\n$/.exec(
    stdout,
  );
  expect(code).toBe(75);

  const [, rest, all] = /Warmed: (\d+) of (\d+)/.exec((await project.run('warm')).stdout);
  expect(Number(rendered) + Number(rest)).toBe(Number(all));
});
