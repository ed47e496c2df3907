import { segment } from './segment.js';

/** Every link comes from here. A `path` is decoded, and relative to the path of `site.url`. */
export interface Urls {
  /** The path of `site.url`, encoded: empty, or `/blog`. */
  base: string;
  href(path: string): string;
  /** For feeds and the sitemap. Without `site.url` it uses the address that the server has. */
  absolute(href: string): string;
  /** For pages: absolute only with `site.url`, so that a page does not depend on the port. */
  canonical(href: string): string;
}

export const encodePath = (path: string): string =>
  path.toWellFormed().split('/').map(encodeURIComponent).join('/');

/** Undefined for a malformed path. */
export function decodePath(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

export function siteUrls(siteUrl: string | undefined, ownOrigin: string): Urls {
  const { origin, pathname } = new URL(siteUrl ?? ownOrigin);
  const base = encodePath(decodePath(pathname) ?? pathname).replace(/\/+$/, '');
  const absolute = (href: string) => (href.startsWith('/') ? origin + href : href);
  return {
    base,
    href: (path) => base + encodePath(path),
    absolute,
    canonical: siteUrl ? absolute : (href) => href,
  };
}

export const paths = {
  article: (slug: string) => `/article/${segment(slug)}`,
  tag: (name: string) => `/tags/${segment(name)}`,
  category: (names: string[]) => `/categories/${names.map(segment).join('/')}`,
  author: (name: string) => `/authors/${segment(name)}`,
  numbered: (list: string, page: number) =>
    page === 1 ? list : `${list.replace(/\/$/, '')}/page/${page}`,
};

const ROUTES = [
  '(archive/)?page/\\d+',
  '(tags|categories|admin)(/.*)?',
  '(authors|media|static|api|hooks)/.+',
  'archive|search|detail|metrics|healthz|readyz',
  '(feed|rss|sitemap)\\.xml|(feed|search)\\.json|robots\\.txt|favicon\\.svg|404\\.html',
];
const BUILT_IN = new RegExp(`^/(index\\.html|(${ROUTES.join('|')})(/|/index\\.html)?)$`);

/** Built-in routes beat posts, so a post that would land on one has its first letter escaped. */
export function clearOfRoutes(path: string): string {
  if (!BUILT_IN.test(path)) return path;
  return `/~${path.charCodeAt(1).toString(16).toUpperCase()}${path.slice(2)}`;
}

/** The address of a server as someone on its own machine would type it. */
export function originOf({ host, port }: { host: string; port: number }): string {
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}
