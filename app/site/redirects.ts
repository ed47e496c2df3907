import type { Catalogue } from './catalogue.js';
import { decodePath, paths } from './urls.js';

type HasPage = (href: string) => boolean;

/** The ways in which one address gets written: with a closing slash, without, or as its file. */
function spellings(href: string): string[] {
  const bare = href.replace(/\/(index\.html)?$/, '');
  return [href, bare, `${bare}/`];
}

/** A Location holds only ASCII, in its query and fragment too. */
function asHeader(target: string): string {
  if (!target.startsWith('/')) return new URL(target).href;
  return target.toWellFormed().replace(/[^!-~]+/g, encodeURIComponent);
}

/** Every redirect of a site. Each leads to its target in one hop, and none hides a page. */
export class Redirects {
  /** From an href to an href or a URL. */
  readonly table = new Map<string, string>();
  readonly #hasPage: HasPage;
  readonly #base: string;

  constructor(catalogue: Catalogue, hasPage: HasPage) {
    const { urls, tags, authors, categories } = catalogue;
    this.#hasPage = hasPage;
    this.#base = urls.base;
    const posts = [...catalogue.byId.values()];
    // The first to be added wins.
    const add = (path: string, target: string) => {
      const href = urls.href(path);
      if (!hasPage(href) && !this.table.has(href)) this.table.set(href, target);
    };

    for (const post of posts) add(paths.article(post.slug), post.href);
    const slugs = new Set(this.table.keys());
    const former = posts.flatMap((post) =>
      (post.doc.address?.former ?? []).map((address) => ({ ...address, post })),
    );
    for (const { path, post } of former.sort((a, b) => b.until - a.until)) add(path, post.href);
    for (const post of posts) {
      add(`/article/${post.doc.id}`, post.href);
      add(`/details/${post.doc.id}`, post.href);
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
    this.#addOwners(catalogue, slugs);
  }

  /** Where a request for `href`, which is not a page, should go. */
  find(href: string): string | undefined {
    // `/page/1` is its list, and a bare `/2` is a page of the home list.
    const numbered = href.slice(this.#base.length).replace(/^\/(\d+)\/?$/, '/page/$1');
    const list = this.#base + numbered.replace(/\/page\/1\/?$/, '');
    for (const spelling of [...spellings(href), ...spellings(list)]) {
      if (this.#hasPage(spelling)) return spelling;
      const target = this.table.get(spelling);
      if (target) return target;
    }
    return undefined;
  }

  /** `site.redirects` beat history, but not a page or a live post's slug. */
  #addOwners({ urls, settings }: Catalogue, slugs: Set<string>) {
    const hrefOf = (path: string) => urls.href(decodePath(path) ?? path);
    const owners = Object.entries(settings.redirects)
      .map(([from, to]) => [hrefOf(from), to.replace(/^\/[^?#]*/, hrefOf)] as const)
      .filter(([from]) => !this.#hasPage(from) && !slugs.has(from));
    for (const [from, to] of owners) this.table.set(from, asHeader(to));

    for (const [from] of owners) {
      const end = this.#endOfChain(from);
      if (end) this.table.set(from, end);
      else this.table.delete(from);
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
