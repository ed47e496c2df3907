import { existsSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { z } from 'zod';
import { parseBookUrl } from '../../../config/book-url.js';
import { readTextFile } from '../../../config/text-file.js';
import { PressError } from '../../errors.js';

/** Old settings are read leniently: a key of the wrong kind counts as absent. */
export const maybe = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);
export const maybeText = maybe(z.union([z.string().trim().min(1), z.number().transform(String)]));

/** The old project, which is only ever read. */
export class ProjectFiles {
  readonly warnings: string[] = [];
  readonly warn = (message: string): void => void this.warnings.push(message);

  constructor(readonly dir: string) {}

  path = (name: string): string => join(this.dir, name);
  has = (name: string): boolean => existsSync(this.path(name));
  text = (name: string): string | undefined => readTextFile(this.path(name), this.warn);

  json(name: string): unknown {
    const text = this.text(name);
    try {
      return text === undefined ? undefined : JSON.parse(text);
    } catch {
      // The parser's message quotes the source, which may hold a token.
      throw new PressError('BAD_CALL', `${this.path(name)} is not valid JSON. Mend it first.`);
    }
  }

  /** A cache only adds detail, so a damaged one is passed over. */
  cache<T>(name: string, schema: z.ZodType<T>): T | undefined {
    try {
      return schema.optional().parse(this.json(name));
    } catch {
      this.warn(`${this.path(name)} could not be read, and was passed over.`);
      return undefined;
    }
  }
}

/** The Markdown files below a folder, by their paths within it, with forward slashes. */
export const markdownFilesIn = (folder: string): string[] =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [])
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => /\.(md|markdown)$/i.test(name))
    .sort();

export function bookUrlOf(
  book: { host?: string; login?: string; repo?: string },
  remedy: string,
): string {
  const { host = 'https://www.yuque.com', login, repo } = book;
  const origin = URL.canParse(host) ? new URL(host).origin : undefined;
  const url = origin && login && repo && parseBookUrl(`${origin}/${login}/${repo}`);
  if (url) return url;
  throw new PressError('BAD_CALL', `The old project does not say which book it reads. ${remedy}`);
}
