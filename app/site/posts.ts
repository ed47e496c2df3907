import type { Summary } from '../lake/model.js';
import type { BookRecord } from '../store/content.js';
import type { LiveDoc } from './publication.js';

/** A live document, with what its author typed laid over what Yuque says. */
export interface Entry {
  doc: LiveDoc;
  summary: Summary;
  title: string;
  date: string;
  updated: string;
  tags: string[];
  /** Each is a path from parent to child. */
  categories: string[][];
  /** The groups and documents above it in its book's TOC. */
  tocPath: string[];
  author?: string;
  /** The picture's original address. */
  cover?: string;
}

/** An entry at its address. */
export interface Post extends Entry {
  slug: string;
  href: string;
  yuqueUrl: string;
}

export const titleOf = (doc: LiveDoc): string =>
  doc.body.summary.frontMatter.title || doc.title || doc.slug;

export const coverOf = ({ cover, body: { summary } }: LiveDoc): string | undefined =>
  summary.frontMatter.cover ?? cover ?? summary.firstImage;

export interface Outline {
  /** What stands above each document. */
  above: Map<number, string[]>;
  /** The path of every group and live document, in display order. */
  headings: string[][];
}

/** A document that is not live is skipped as a parent: its title may be a draft's. */
export function outlineOf(books: BookRecord[], live: LiveDoc[]): Outline {
  const titles = new Map(live.map((doc) => [doc.id, titleOf(doc)]));
  const outline: Outline = { above: new Map(), headings: [] };
  for (const book of books) {
    const open: { level: number; path: string[] }[] = [];
    for (const item of book.toc) {
      while ((open.at(-1)?.level ?? -Infinity) >= item.level) open.pop();
      const above = open.at(-1)?.path ?? [];
      if (item.type === 'doc') outline.above.set(item.docId, above);
      const title = item.type === 'doc' ? titles.get(item.docId) : item.title;
      const path = title ? [...above, title] : above;
      open.push({ level: item.level, path });
      if (title) outline.headings.push(path);
    }
  }
  return outline;
}

export function entryOf(doc: LiveDoc, outline: Outline): Entry {
  const { summary, publishedAt } = doc.body;
  const typed = summary.frontMatter;
  const date = typed.date ?? doc.firstPublishedAt ?? doc.createdAt;
  // Not Yuque's `updated_at`, which also moves on a comment or a saved draft.
  const updated = typed.updated ?? publishedAt;
  const tocPath = outline.above.get(doc.id) ?? [];
  const categories = typed.categories.length > 0 ? typed.categories : [tocPath];
  return {
    doc,
    summary,
    title: titleOf(doc),
    date,
    updated: updated > date ? updated : date,
    tags: [...new Set([...typed.tags, ...(doc.tags ?? [])])].filter(Boolean),
    categories: categories.filter((path) => path.length > 0),
    tocPath,
    author: typed.author || doc.author?.name || undefined,
    cover: coverOf(doc),
  };
}

export function newestFirst(a: Entry, b: Entry): number {
  if (a.date === b.date) return b.doc.id - a.doc.id;
  return a.date < b.date ? 1 : -1;
}

export const pinOf = (entry: Entry): number => Math.max(0, entry.summary.frontMatter.sticky ?? 0);
