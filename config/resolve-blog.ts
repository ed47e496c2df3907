import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { unescape } from 'node:querystring';
import { MINUTE } from '../app/clock.js';
import { PressError } from '../app/errors.js';
import { BUILT_IN_TOKENS } from '../app/site/permalink-tokens.js';
import { tokensOf } from '../app/site/permalink.js';
import { nearest } from './nearest.js';
import type { Report } from './report.js';
import type { CheckedBlog } from './schema.js';
import type { BlogSettings, BookSettings, SiteSettings } from './settings.js';
import type { Env } from './text-file.js';
import { secret } from './values.js';
import type { KeyPath } from './yaml-file.js';

export interface Context {
  /** What paths are relative to. */
  baseDir: string;
  env: Env;
  report: Report;
}

export const resolvePath = (baseDir: string, path: string): string =>
  resolve(
    baseDir,
    path.replace(/^~(?=$|[\\/])/, () => homedir()),
  );

/** Drops unset keys, so that spreading the rest over defaults keeps those. */
export function given<T extends object>(keys: T | undefined): T {
  return Object.fromEntries(Object.entries(keys ?? {}).filter(([, v]) => v !== undefined)) as T;
}

/** `at` is where the blog's keys are in the file. */
export function resolveBlog(
  blog: CheckedBlog,
  at: KeyPath,
  context: Context,
): Omit<BlogSettings, 'data' | 's3'> {
  return {
    books: resolveBooks(blog.books ?? [], [...at, 'books'], context),
    site: resolveSite(blog.site, [...at, 'site'], context),
    sync: {
      schedule: { kind: 'interval', ms: 10 * MINUTE },
      callsPerDay: 5000,
      standby: blog.sync?.webhookSecret !== undefined,
      ...given(blog.sync),
    },
    media: { mirror: true, privateHosts: [], ...given(blog.media) },
    admin: given(blog.admin),
  };
}

export function tokenFromEnv(env: Env): string | undefined {
  const token = env.YUQUE_TOKEN?.trim();
  if (!token || secret.safeParse(token).success) return token || undefined;
  throw new PressError(
    'BAD_SETTINGS',
    'YUQUE_TOKEN has characters that no token has, such as curly quotes. Copy it from Yuque again.',
  );
}

function resolveBooks(
  entries: NonNullable<CheckedBlog['books']>,
  at: KeyPath,
  { baseDir, env, report }: Context,
): BookSettings[] {
  if (entries.length === 0) {
    const message = 'is missing. List a book under it: "- url: https://www.yuque.com/team/blog".';
    throw report.error({ path: at, message });
  }
  const books = entries.map((entry, index): BookSettings => {
    const { url, file, publish = 'public' } = entry;
    const path = [...at, index];
    if (file && !url) {
      return { kind: 'archive', key: `file:${file}`, file: resolvePath(baseDir, file), publish };
    }
    if (!url || file) {
      const message = 'needs either url or file. Start each book with one "- ".';
      throw report.error({ path, message });
    }
    const token = 'token' in entry ? entry.token : tokenFromEnv(env);
    if (token && /^http:\/\/(?!(localhost|127\.[\d.]+|\[::1\])[:/])/.test(url)) {
      report.warn([...path, 'url'], 'is http, so its token travels unencrypted. Use https.');
    }
    return { kind: 'online', key: url, url, publish, ...given({ token }) };
  });

  const repeat = books.findIndex((book, i) => books.findIndex(({ key }) => key === book.key) < i);
  if (repeat < 0) return books;
  throw report.error({ path: [...at, repeat], message: 'is already in the list. Keep one.' });
}

function resolveSite(
  checked: CheckedBlog['site'],
  at: KeyPath,
  { baseDir, report }: Context,
): SiteSettings {
  const { theme, snippets, csp, pages, redirects, ...rest } = given(checked);
  const site: SiteSettings = {
    language: 'zh-CN',
    timezone: 'Asia/Shanghai',
    pageSize: 10,
    permalink: '/article/:slug',
    formerPermalinks: [],
    nav: [],
    embedHosts: [],
    maxAge: 0,
    ...rest,
    ...(theme && { theme: resolvePath(baseDir, theme) }),
    pages: [...new Set(pages ?? ['about', 'joinus', 'contact'])],
    redirects: given(redirects) as SiteSettings['redirects'],
    snippets: given(snippets),
    csp: given(csp) as SiteSettings['csp'],
  };

  for (const token of tokensOf(site.permalink)) {
    const meant = BUILT_IN_TOKENS.includes(token) ? undefined : nearest(token, BUILT_IN_TOKENS);
    if (!meant) continue;
    report.warn([...at, 'permalink'], `reads :${token} from front matter. Did you mean :${meant}?`);
  }
  const looping = redirectLoop(site);
  if (!looping) return site;
  const message = 'leads back to itself. Remove one redirect of the loop.';
  throw report.error({ path: [...at, 'redirects', looping], message });
}

function redirectLoop({ redirects, url }: SiteSettings): string | undefined {
  const pathOf = (typed: string) => {
    const local = url && typed.startsWith(`${url}/`) ? typed.slice(url.length) : typed;
    const { origin, pathname } = new URL(local, 'http://site');
    return origin + unescape(pathname);
  };
  const next = new Map(Object.entries(redirects).map(([from, to]) => [pathOf(from), pathOf(to)]));
  return Object.keys(redirects).find((from) => {
    let path = next.get(pathOf(from));
    for (let hops = 0; path && path !== pathOf(from) && hops < next.size; hops++) {
      path = next.get(path);
    }
    return path === pathOf(from);
  });
}
