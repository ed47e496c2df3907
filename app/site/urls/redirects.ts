import { lazy } from '../../lazy.js';
import type { Catalogue } from '../content/catalogue.js';
import type { Post } from '../content/posts.js';
import { foldName } from '../content/spellings.js';
import { archiveRedirects } from './archive-redirects.js';
import { decodePath, paths, withoutEnding, type Urls } from './urls.js';

type HasPage = (href: string) => boolean;

/** The spellings of one address: with a trailing slash, without it, or ending in `index.html`. */
function spellings(href: string): string[] {
  const bare = withoutEnding(href);
  return [href, bare, `${bare}/`];
}

/** A Location header holds only ASCII, including its query and fragment. */
function asHeader(target: string): string {
  if (!target.startsWith('/')) return new URL(target).href;
  return target.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
}

const ID = /\/(article|details)\/-?\d+$/;

function idRedirects(posts: Post[], urls: Urls, hasPage: HasPage): Map<string, string> {
  const table = new Map<string, string>();
  for (const { doc, href: target } of posts) {
    for (const id of [doc.id, ...(doc.formerIds ?? [])]) {
      for (const href of [urls.href(`/article/${id}`), urls.href(`/details/${id}`)]) {
        if (!hasPage(href) && !table.has(href)) table.set(href, target);
      }
    }
  }
  return table;
}

/** Every redirect of a site. Each leads to its target in one hop, and none hides a page. */
export class Redirects {
  /** From an href to an href or a URL. */
  readonly #table = new Map<string, string>();
  /** The same for the addresses by id. There are two for each post, and few are ever asked for. */
  readonly #byId: () => Map<string, string>;
  /** The href of each tag's, category's and author's list, by its path in any case. */
  readonly #lists = new Map<string, string>();
  readonly #hasPage: HasPage;
  readonly #base: string;

  constructor(catalogue: Catalogue, hasPage: HasPage) {
    const { urls, tags, authors, categories } = catalogue;
    this.#hasPage = hasPage;
    this.#base = urls.base;
    const posts = [...catalogue.byId.values()];
    this.#byId = lazy(() => idRedirects(posts, urls, hasPage));
    // The first to be added wins.
    const add = (path: string, target: string) => {
      const href = urls.href(path);
      // Most posts are at their own address, which is a page.
      if (href !== target && !hasPage(href) && !this.#table.has(href))
        this.#table.set(href, target);
    };
    const addPaged = (path: string, target: string) => {
      add(path, target);
      for (let page = 2; hasPage(paths.numbered(target, page)); page++) {
        add(paths.numbered(path, page), paths.numbered(target, page));
      }
    };

    for (const post of posts) {
      // The home document and a section's opening one are shown away from their own address.
      if (post.doc.address) add(post.doc.address.path, post.href);
      if (!post.section) add(paths.article(post.slug), post.href);
    }
    const slugs = new Set(this.#table.keys());
    const former = posts.flatMap((post) =>
      (post.doc.address?.former ?? []).map((address) => ({ ...address, post })),
    );
    // `formerPermalinks` may give one path to a post and to a section's document. The post gets it.
    former.sort((a, b) => b.until - a.until || Number(!b.post.section) - Number(!a.post.section));
    for (const { path, post } of former) (post.section ? addPaged : add)(path, post.href);
    for (const { formerPaths } of catalogue.sections) {
      for (const [path, href] of formerPaths) addPaged(path, href);
    }
    for (const path of catalogue.closedSectionPaths) add(path, urls.href('/'));
    for (const post of posts) {
      // A document that has moved may have been in the blog, where its slug led to it.
      if (post.section && post.doc.address?.former.length) add(paths.article(post.slug), post.href);
    }
    // Names that had to be escaped are also found as people would type them.
    for (const { name, path } of tags.values()) add(`/tags/${name}`, urls.href(path));
    for (const { name, path } of authors.values()) add(`/authors/${name}`, urls.href(path));
    for (const { name, path, parents } of categories) {
      add(
        ['/categories', ...parents.map((parent) => parent.name), name].join('/'),
        urls.href(path),
      );
    }
    for (const [from, to] of archiveRedirects(catalogue)) {
      if (hasPage(urls.href(to))) add(from, urls.href(to));
    }
    for (const [from, to] of catalogue.otherSpellings) addPaged(from, urls.href(to));
    for (const { path } of [...tags.values(), ...authors.values(), ...categories]) {
      this.#lists.set(foldName(urls.base + path), urls.href(path));
    }
    this.#addConfigured(catalogue, slugs);
  }

  /** Those by id are last, since an export keeps the first of two that need one file. */
  all(): Map<string, string> {
    const byId = [...this.#byId()].filter(([href]) => !this.#table.has(href));
    return new Map([...this.#table, ...byId]);
  }

  /** Where a request for `href`, which is not a page, should go. */
  find(href: string): string | undefined {
    // `/page/1` means the list's first page, and a bare `/2` means page 2 of the home list.
    const numbered = href.slice(this.#base.length).replace(/^\/(\d+)\/?$/, '/page/$1');
    const list = this.#base + numbered.replace(/\/page\/1\/?$/, '');
    for (const spelling of [...spellings(href), ...spellings(list)]) {
      if (this.#hasPage(spelling)) return spelling;
      const target =
        this.#table.get(spelling) ?? (ID.test(spelling) ? this.#byId().get(spelling) : undefined);
      if (target) return target;
    }
    return this.#listInAnyCase(href);
  }

  /** Also finds a spelling that no post uses any more. */
  #listInAnyCase(href: string): string | undefined {
    const [, name = '', page = ''] =
      /^(.*?)(\/page\/\d+)?\/?$/s.exec(href.slice(this.#base.length)) ?? [];
    const list = this.#lists.get(foldName(this.#base + (decodePath(name) ?? '')));
    if (!list || (page && this.#base + name === list)) return undefined;
    return this.#hasPage(list + page) ? list + page : list;
  }

  /** Adds `site.redirects`. They override former URLs, but not a page or a live post's slug. */
  #addConfigured({ urls, settings }: Catalogue, slugs: Set<string>) {
    const hrefOf = (path: string) => urls.href(decodePath(path) ?? path);
    const configured = Object.entries(settings.redirects)
      .map(([from, to]) => [hrefOf(from), to.replace(/^\/[^?#]*/, hrefOf)] as const)
      .filter(([from]) => !this.#hasPage(from) && !slugs.has(from));
    for (const [from, to] of configured) this.#table.set(from, asHeader(to));

    for (const [from] of configured) {
      const end = this.#endOfChain(from);
      if (end) this.#table.set(from, end);
      else this.#table.delete(from);
    }
  }

  /** Undefined for a loop. */
  #endOfChain(from: string): string | undefined {
    const seen = new Set<string>();
    let [target, suffix] = [from, ''];
    while (!seen.has(target)) {
      seen.add(target);
      const next = target.startsWith('/') && !this.#hasPage(target) && this.find(target);
      if (!next) return target + suffix;
      target = next.replace(/[?#].*/s, '');
      suffix = next.slice(target.length) || suffix;
    }
    return undefined;
  }
}
