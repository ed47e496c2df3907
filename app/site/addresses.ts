// Gives each live document its URL. Sync commits the result, so URL history has one writer.
import type { SiteSettings } from '../../config/settings.js';
import type { DocRecord } from '../store/content.js';
import { formerPath, permalinkPath, type PermalinkFields } from './permalink.js';
import { entryOf, outlineOf, type Entry } from './posts.js';
import type { Publication } from './publication.js';
import { segment } from './segment.js';
import { clearOfRoutes, paths } from './urls.js';

type Address = NonNullable<DocRecord['address']>;

interface Claim {
  id: number;
  wanted: string;
  /** What it had at the last commit, if it was live then. */
  held?: string;
}

/** `/a/b/` and `/a/b.html` get the id before their ending. */
export const withId = (name: string, id: number): string =>
  name.replace(/(\/|\.html?)?$/, (ending) => `-${id}${ending}`);

/** Whoever holds a name keeps it; then the first to ask gets it, and the rest get their id added. */
function settle(claims: Claim[]): Map<number, string> {
  const names = new Map<number, string>();
  const taken = new Set<string>();
  const take = (id: number, name: string) => {
    // These spellings are one file in an export.
    const key = name.replace(/\/(index\.html)?$/, '');
    if (taken.has(key)) return false;
    taken.add(key);
    names.set(id, name);
    return true;
  };
  for (const { id, wanted, held } of claims) {
    if (held === wanted || held === withId(wanted, id)) take(id, held);
  }
  for (const { id, wanted } of claims) {
    let name = wanted;
    while (!names.has(id) && !take(id, name)) name = withId(name, id);
  }
  return names;
}

function permalinkFields(entry: Entry, slug: string): PermalinkFields {
  const { doc, summary, title, date, categories, tocPath } = entry;
  const { id, createdAt } = doc;
  return {
    ...{ id, slug, title, date, createdAt, categories, tocPath },
    yuqueSlug: doc.slug,
    yuqueTitle: doc.title,
    typedDate: summary.frontMatter.date,
    extra: summary.frontMatter.extra,
  };
}

function wantedPath(fields: PermalinkFields, site: SiteSettings): string {
  if (site.pages.includes(fields.slug)) return clearOfRoutes(`/${segment(fields.slug)}`);
  const path = permalinkPath(site.permalink, fields, site.timezone);
  return path && path !== '/' ? clearOfRoutes(path) : paths.article(fields.slug);
}

function history(before: Address | undefined, path: string, inherited: string[], now: number) {
  const until = new Map(inherited.map((old) => [old, 0]));
  for (const old of before?.former ?? []) until.set(old.path, old.until);
  if (before) until.set(before.path, now);
  until.delete(path);
  return [...until]
    .map(([old, time]) => ({ path: old, until: time }))
    .sort((a, b) => a.until - b.until || (a.path < b.path ? -1 : 1));
}

/** By document id. `docs` are in the order in which they were first synced. */
export function assignAddresses(
  docs: DocRecord[],
  publication: Publication,
  site: SiteSettings,
  now: number,
): Map<number, Address> {
  const live = docs.filter(publication.isLive);
  const outline = outlineOf(publication.books, live);
  const held = (doc: DocRecord) => (doc.offlineSince === undefined ? doc.address : undefined);

  const holders = new Map<string, DocRecord[]>();
  for (const doc of docs) holders.set(doc.slug, [...(holders.get(doc.slug) ?? []), doc]);
  // Within one book two documents share a slug only while our record of one of them is out of date.
  const isContested = (doc: DocRecord) =>
    holders
      .get(doc.slug)
      ?.some(
        (other) => other !== doc && (other.bookId !== doc.bookId || publication.isLive(other)),
      );
  const heldSlug = (doc: DocRecord) => {
    const slug = held(doc)?.slug;
    return slug === doc.slug || isContested(doc) ? slug : undefined;
  };

  const slugs = settle(live.map((doc) => ({ id: doc.id, wanted: doc.slug, held: heldSlug(doc) })));
  const claims = live.map((doc) => {
    const fields = permalinkFields(entryOf(doc, outline), slugs.get(doc.id) ?? doc.slug);
    const before = held(doc);
    const path = before?.slug === fields.slug ? before.path : undefined;
    return { id: doc.id, wanted: wantedPath(fields, site), held: path, doc, fields };
  });
  const settled = settle(claims);

  return new Map(
    claims.map(({ id, wanted, doc, fields }) => {
      const path = settled.get(id) ?? wanted;
      // Kept as history, so that an earlier blog's URL outlives a change of title or slug.
      const inherited = site.formerPermalinks.flatMap(
        (pattern) => formerPath(pattern, fields, site.timezone) ?? [],
      );
      return [id, { slug: fields.slug, path, former: history(doc.address, path, inherited, now) }];
    }),
  );
}
