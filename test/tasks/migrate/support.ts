import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { migrateProject } from '../../../app/tasks/migrate/migrate.js';
import { loadSettings } from '../../../config/load.js';
import { folderOf } from '../../config/support.js';
import { fastClock, tempDir } from '../../support/basics.js';

export const yuqueHexo = (config = {}) => ({
  'package.json': JSON.stringify({ yuqueConfig: { login: 'acme', repo: 'notes', ...config } }),
});

export const elog = (local = {}, yuque = {}) => ({
  'elog.config.js': `module.exports = ${JSON.stringify({
    write: { platform: 'yuque', yuque: { login: 'acme', repo: 'notes', ...yuque } },
    deploy: { local: { outputDir: './source/_posts/yuque', format: 'matter-markdown', ...local } },
  })}`,
});

/** A generated post, as a file of the old project. */
export const post = (file, keys, body = 'Text.') => ({
  [`source/_posts/${file}.md`]: `---\n${Object.entries(keys)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}`)
    .join('\n')}\n---\n${body}\n`,
});

export async function migrateFiles(files, env = {}) {
  const [dir, cwd] = [folderOf(files), tempDir()];
  const said = (await migrateProject(dir, { cwd, env, clock: fastClock() })).join('\n');
  const text = readFileSync(join(cwd, 'yuque-press.yaml'), 'utf8');
  return { said, text, dir, cwd, ...loadSettings({ cwd, env }).settings.blogs[0] };
}
