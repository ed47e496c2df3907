import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, PressError } from '../errors.js';
import { sha256 } from '../hash.js';
import { packagePath } from '../package-root.js';

export interface ThemeFile {
  path: string;
  bytes: Buffer;
}

/** By name within the folder, with forward slashes. */
export type ThemeFolder = Map<string, ThemeFile>;

export interface ThemeFiles {
  builtIn: Record<'views' | 'public', ThemeFolder>;
  own: Record<'views' | 'public', ThemeFolder>;
}

/** Hidden files are an editor's or git's, but for `.well-known`, which verifies domains. */
function* filesIn(dir: string, prefix = ''): Generator<[string, ThemeFile]> {
  for (const name of existsSync(dir) ? readdirSync(dir).sort() : []) {
    if (name.startsWith('.') && name !== '.well-known') continue;
    const path = join(dir, name);
    if (statSync(path).isDirectory()) yield* filesIn(path, `${prefix}${name}/`);
    else yield [prefix + name, { path, bytes: readFileSync(path) }];
  }
}

/** Reads the theme once: what is edited later must not reach pages that carry its old hash. */
export function readThemeFiles(ownDir: string | undefined): ThemeFiles {
  const read = (dir: string | undefined) => ({
    views: new Map(dir ? filesIn(join(dir, 'views')) : []),
    public: new Map(dir ? filesIn(join(dir, 'public')) : []),
  });
  if (ownDir && !existsSync(ownDir)) {
    throw new PressError(
      'BAD_THEME',
      `The theme folder ${ownDir} does not exist. Create it, with views/ or public/ inside, or remove site.theme.`,
    );
  }
  try {
    return { builtIn: read(packagePath()), own: read(ownDir) };
  } catch (error) {
    throw new PressError(
      'BAD_THEME',
      `Cannot read the theme: ${messageOf(error)}. Mend or remove that file.`,
    );
  }
}

export const digestOf = (folder: ThemeFolder): string[][] =>
  [...folder].map(([name, { bytes }]) => [name, sha256(bytes)]);

export const textOf = ({ bytes }: ThemeFile): string => new TextDecoder().decode(bytes);
