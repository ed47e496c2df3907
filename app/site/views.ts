// The variables that templates get. Themes rely on these names: add to them, never rename them.
// Times are UTC ISO strings or milliseconds, for the `date` filter.
import type { Language } from '../../config/settings.js';
import type { FrontMatter } from '../lake/model.js';

export interface Link {
  title: string;
  href: string;
}

/** `site`, on every page. */
export interface SiteView {
  title: string;
  description: string;
  language: Language;
  timezone: string;
  pageSize: number;
  /** The title's first character. */
  seal: string;
  logo?: string;
  /** The owner's colour, adapted to reach 4.5:1 on light and on dark paper. */
  accent?: { light: string; dark: string };
  footer?: string;
  icp?: string;
  /** The owner's own HTML. */
  snippets: { head?: string; afterPost?: string };
  /** An entry is current when its `href` equals `page.section`. */
  nav: Link[];
  links: Record<'home' | 'search' | 'archive' | 'atom' | 'rss' | 'jsonFeed' | 'favicon', string>;
}

/** `page`, on every page. */
export interface PageView {
  /** Without the site's title; empty on the first page of the home list. */
  title: string;
  description: string;
  keywords: string[];
  /** Absolute when `site.url` is set. Unset on pages that should not be indexed. */
  canonical?: string;
  /** The `href` of the nav entry that this page is, or is under. */
  section?: string;
  /** For Open Graph. */
  type: 'website' | 'article';
  image?: string;
  jsonLd?: object;
}

export interface PostSummary extends Link {
  date: string;
  excerpt: string;
  pinned: boolean;
  /** When it is not `mirrored`, show it with referrerpolicy="no-referrer". */
  cover?: { href: string; thumbnail: string; mirrored: boolean; width?: number; height?: number };
  tags: Link[];
}

export interface PostView extends PostSummary {
  /** Yuque's id, which outlives a rename: key comments by it. */
  id: number;
  slug: string;
  updated: string;
  readingMinutes: number;
  author?: Link;
  /** Each is a path from parent to child. */
  categories: Link[][];
  /** Front-matter keys that the product does not read itself. */
  meta: FrontMatter['extra'];
}

export interface Pager {
  page: number;
  pages: number;
  total: number;
  previous?: string;
  next?: string;
  /** The first, the last and those near this one; `null` stands for a gap. */
  numbers: ({ number: number; href: string } | null)[];
}

export interface Term extends Link {
  count: number;
}

export interface SearchResult extends Link {
  date: string;
  /** Runs of text; those that match the query are `marked`. */
  titleRuns: { text: string; marked: boolean }[];
  snippetRuns: { text: string; marked: boolean }[];
}

/** Each template, and what it gets besides `site` and `page`. */
export interface Views {
  list: {
    kind: 'home' | 'tag' | 'category' | 'author';
    /** The tag, category or author. */
    name?: string;
    /** Of a category: those above it, and those directly below. */
    parents: Link[];
    children: Term[];
    /** Newest first; on the home list, pinned posts come before the rest. */
    posts: PostSummary[];
    pager: Pager;
  };
  /** Each of `years` links to where that year begins, as `…#yp-year-2024`. */
  archive: { years: Term[]; posts: (Link & { date: string })[]; pager: Pager };
  tags: { tags: Term[]; pager: Pager };
  /** Depth first, in the order of Yuque's TOC; `depth` is 0 at the top. */
  categories: { categories: (Term & { depth: number })[]; pager: Pager };
  /** Also gets `article`: {html, contents}. `previous` is the older post. */
  detail: { post: PostView; previous?: Link; next?: Link; related: (Link & { date: string })[] };
  /** About, contact and the like. Also gets `article`. */
  page: { post: PostView };
  search: {
    query: string;
    maxLength: number;
    /** The query was refused for its length. */
    tooLong: boolean;
    results: SearchResult[];
    pager: Pager;
    /** In a static export: the address of the index that a script searches instead. */
    staticIndex?: string;
  };
  error: { status: number };
  /** The seal as an SVG icon. */
  favicon: Record<string, never>;
  /** In a static export, stands where a server would redirect. */
  redirect: { target: string };
}

/** The file at `staticIndex`: every post, newest first. */
export type StaticSearchIndex = (Link & { date: string; tags: string[]; text: string })[];
