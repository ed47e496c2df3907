// What goes into lake/ and what comes out. The serving process imports this file alone, so it
// must not import a parser or a highlighter.
import { z } from 'zod';

/** A published body, as Yuque sent it. Its JSON is the document's blob. */
export const bodySchema = z.object({
  /** Yuque's name for it: lake, markdown, asl, html, lakesheet, lakeboard, … */
  format: z.string(),
  /** Lake source. When present it is what gets rendered, whatever `format` says. */
  lake: z.string().optional(),
  /** Yuque's `body`, kept when there is no Lake: Markdown, or JSON for sheets, boards and slides. */
  text: z.string().optional(),
  /** Yuque's own HTML, kept only when something is nowhere else: a data table's rows, say. */
  html: z.string().optional(),
});
export type Body = z.infer<typeof bodySchema>;

/** Something that an editor should know. `detail` never holds a card's value or a secret. */
export const warningSchema = z.object({
  code: z.enum([
    'unknown-card',
    'broken-card',
    'missing-image',
    'unread-value',
    'partly-shown',
    'hexo-tag',
  ]),
  /** The card's name, the `key: value` that could not be read, the format, or the tag. */
  detail: z.string(),
});
export type Warning = z.infer<typeof warningSchema>;

export const frontMatterSchema = z.object({
  title: z.string().optional(),
  /** UTC, ISO 8601. */
  date: z.string().optional(),
  updated: z.string().optional(),
  tags: z.array(z.string()),
  /** Each category is a path from parent to child. */
  categories: z.array(z.array(z.string())),
  /** An http(s) URL, which is also among the summary's `media`. */
  cover: z.string().optional(),
  description: z.string().optional(),
  keywords: z.array(z.string()),
  author: z.string().optional(),
  /** Above 0 the post is pinned; the larger, the higher. */
  sticky: z.number().optional(),
  /** Every other key, in lower case, with its value as text. Never `password`. */
  extra: z.record(z.string(), z.union([z.string(), z.array(z.string())])),
});
export type FrontMatter = z.infer<typeof frontMatterSchema>;

export const mediaReferenceSchema = z.object({
  /** Absolute http(s), without a fragment. */
  url: z.string(),
  kind: z.enum(['image', 'file']),
});
export type MediaReference = z.infer<typeof mediaReferenceSchema>;

/** All that lists, URLs and the status need of a body, so that none of them reads it. */
export const summarySchema = z.object({
  /** The front-matter key that withholds the post. The rest of the summary is then empty. */
  withheldBy: z.enum(['password', 'draft', 'hidden', 'published']).optional(),
  frontMatter: frontMatterSchema,
  /** Plain text. */
  excerpt: z.string(),
  /** The first picture that can be a cover: never a formula or an emoji. It is among `media`. */
  firstImage: z.string().optional(),
  readingMinutes: z.number(),
  /** Distinct links that may name another Yuque document: as typed, without the fragment. */
  links: z.array(z.string()),
  media: z.array(mediaReferenceSchema),
  warnings: z.array(warningSchema),
});
export type Summary = z.infer<typeof summarySchema>;

/** Where a mirrored file is served. */
export interface ResolvedMedia {
  href: string;
  /** Of the stored picture, in pixels. */
  width?: number;
  height?: number;
  /** WebP copies, narrowest first. */
  sizes: { href: string; width: number }[];
}

/** The settings that shape a summary. */
export interface ReadingSettings {
  language: 'zh-CN' | 'en';
  timezone: string;
  /** The owner's additions to the hosts whose embeds get a frame. */
  embedHosts: string[];
}

/** With the body, all that shapes an article. */
export interface RenderContext extends ReadingSettings {
  /** The document on Yuque: the base of relative links, and where unshown cards point. */
  yuqueUrl: string;
  /** Those of the summary's `links` that name a live post, and its address. */
  links: Record<string, string>;
  /** Those of the summary's `media` that have been mirrored. */
  media: Record<string, ResolvedMedia>;
  /** Set for feeds, whose readers have no stylesheet: the post's absolute URL, for `#links`. */
  standaloneUrl?: string;
}

export interface Heading {
  id: string;
  text: string;
  /** 1 for the document's top level of headings, 2 for the next. */
  depth: 1 | 2;
}

export interface Article {
  /** Sanitised; with no `<h1>` and no `<article>`, which belong to the page. */
  html: string;
  contents: Heading[];
  /** The plain text, code included, a line for each block: what search reads. */
  text: string;
}
