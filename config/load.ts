import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { PressError } from '../app/errors.js';
import { packagePath } from '../app/package-root.js';
import { bookArgument } from './book-argument.js';
import { checkSettings } from './check.js';
import { Report } from './report.js';
import { given, resolvePath } from './resolve-blog.js';
import { resolveChecked } from './resolve.js';
import type { CheckedSettings, SettingsInput } from './schema.js';
import type { Settings } from './settings.js';
import { readEnvFile, readTextFile, type Env } from './text-file.js';
import { fillVariables } from './variables.js';
import { parseYamlFile, type YamlFile } from './yaml-file.js';

export type { SettingsInput };

export const SETTINGS_FILE = 'yuque-press.yaml';
/** The last is what Notepad makes of the first. */
const USUAL_FILES = [SETTINGS_FILE, 'yuque-press.yml', 'yuque-press.json', `${SETTINGS_FILE}.txt`];

export interface LoadOptions {
  config?: string;
  data?: string;
  port?: string;
  host?: string;
  /** A book's URL as people paste it, or a .lakebook. It replaces the file's `books`. */
  book?: string;
  cwd: string;
  env: Env;
  /** With no file and no book, give the demo instead of failing. */
  allowDemo?: boolean;
}

export interface Loaded {
  settings: Settings;
  warnings: string[];
}

/** Settings from flags, the environment, `.env` and the file, the first of these winning. */
export function loadSettings(options: LoadOptions): Loaded {
  const { cwd, book } = options;
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);

  const path = options.config === undefined ? usualFileIn(cwd) : resolvePath(cwd, options.config);
  const file = path === undefined ? undefined : readSettingsFile(path, warn);
  const baseDir = path === undefined ? cwd : dirname(path);
  const env = withEnvFile(options.env, baseDir, warn);
  const report = new Report(file);

  const demo = !file && book === undefined;
  if (demo && !options.allowDemo) {
    throw new PressError(
      'BAD_SETTINGS',
      `There is no ${SETTINGS_FILE} in ${cwd}. Write one with "yuque-press init <book URL>", ` +
        'or name yours with --config.',
    );
  }
  const checked = demo
    ? demoSettings()
    : checkSettings(fillVariables(file?.value, env, report), report);
  if (book !== undefined) {
    checked.books = [entryFor(bookArgument(book, { cwd, baseDir }), checked, baseDir)];
  }
  if (options.data) checked.data = resolvePath(cwd, options.data);

  const settings = { ...resolveChecked(checked, { baseDir, env, report }, options), demo };
  for (const blog of demo ? settings.blogs : []) {
    blog.data = mkdtempSync(join(tmpdir(), 'yuque-press-demo-'));
  }
  return { settings, warnings: [...warnings, ...report.warnings] };
}

/** The same for settings given as an object. */
export function resolveSettings(
  input: SettingsInput,
  { baseDir, env }: { baseDir: string; env: Env },
): Loaded {
  const report = new Report();
  const checked = checkSettings(fillVariables(input, env, report), report);
  const settings = resolveChecked(checked, { baseDir, env, report }, {});
  return { settings, warnings: report.warnings };
}

export const usualFileIn = (folder: string): string | undefined =>
  USUAL_FILES.map((name) => resolve(folder, name)).find((path) => existsSync(path));

/** The environment, over the `.env` in `folder`. */
export const withEnvFile = (env: Env, folder: string, warn: (message: string) => void): Env => ({
  ...readEnvFile(join(folder, '.env'), warn),
  ...given(env),
});

function readSettingsFile(path: string, warn: (message: string) => void): YamlFile {
  const text = readTextFile(path, warn);
  if (text !== undefined) return parseYamlFile(path, text);
  throw new PressError(
    'BAD_SETTINGS',
    `There is no settings file ${path}. Check --config, or write one with "yuque-press init".`,
  );
}

/** A book that the file also lists keeps its token and its `publish`. */
function entryFor(book: { url?: string; file?: string }, checked: CheckedSettings, dir: string) {
  if (checked.sites) {
    throw new PressError(
      'BAD_SETTINGS',
      'The settings list several sites, so a book cannot be given too. Add it to one of them.',
    );
  }
  const identity = ({ url, file }: typeof book) => url ?? (file && resolvePath(dir, file));
  return checked.books?.find((entry) => identity(entry) === identity(book)) ?? book;
}

const demoSettings = (): CheckedSettings => ({
  books: [{ file: packagePath('config', 'demo') }],
  sync: { schedule: { kind: 'off' } },
  media: { mirror: false },
});
