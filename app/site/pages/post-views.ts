// A post as templates and the renderer see it.
import type {
  ReadingSettings,
  RenderContext,
  ResolvedMedia,
  Summary,
} from '../../document/model.js';
import { postNamedBy } from '../../document/hexo/post-address.js';
import type { Catalogue } from '../content/catalogue.js';
import { isFileKey, mediaKeyOf } from '../content/local-media.js';
import { servedFileHref } from '../content/own-files.js';
import { hasChosenCover, motifOf } from './covers.js';
import type { ArticleSpec } from './page-spec.js';
import { pinOf, type Post } from '../content/posts.js';
import { threadKey } from '../urls/threads.js';
import { paths } from '../urls/urls.js';
import type { Link, PostSummary, PostView } from './views.js';

export const postLink = ({ title, href }: Post): Link => ({ title, href });
export const datedPostLink = ({ title, href, date }: Post) => ({ title, href, date });
export const excerptOf = ({ summary }: Post): string =>
  summary.frontMatter.description || summary.excerpt;

export function coverView({ cover }: Post, catalogue: Catalogue): PostSummary['cover'] {
  if (!cover) return undefined;
  const copy = catalogue.mirrored(cover);
  if (!copy && isFileKey(cover)) return undefined;
  if (!copy) return { href: cover, thumbnail: cover, mirrored: false };
  const { href, sizes, width, height } = copy;
  const srcset = sizes.map((size) => `${size.href} ${size.width}w`).join(', ') || undefined;
  return { href, thumbnail: sizes[0]?.href ?? href, mirrored: true, width, height, srcset };
}

export function postSummary(post: Post, catalogue: Catalogue): PostSummary {
  return {
    // Spelt out, since V8 is many times slower to add fields to an object that starts with a spread.
    title: post.title,
    href: post.href,
    date: post.date,
    excerpt: excerptOf(post),
    pinned: pinOf(post) > 0,
    cover: coverView(post, catalogue),
    motif: motifOf(post),
    authors: post.authors.map((title) => ({
      title,
      href: catalogue.urls.href(paths.author(title)),
    })),
    tags: post.tags.map((title) => ({ title, href: catalogue.urls.href(paths.tag(title)) })),
  };
}

export function postView(post: Post, catalogue: Catalogue): PostView {
  const link = (title: string, path: string) => ({ title, href: catalogue.urls.href(path) });
  // The lists that any other page would link to may not exist.
  const listed = post.isListed;
  const summary = postSummary(post, catalogue);
  const authors = listed ? summary.authors : [];
  return {
    id: post.doc.id,
    // Not first: V8 is many times slower to add fields to an object that starts with a spread.
    ...summary,
    tags: listed ? summary.tags : [],
    thread: threadKey(post.doc, catalogue.urls.base, catalogue.settings.comments?.thread),
    comments: post.summary.frontMatter.comments !== false,
    slug: post.slug,
    updated: post.updated,
    readingMinutes: post.summary.readingMinutes,
    author: authors[0] && { ...authors[0], title: authors.map(({ title }) => title).join(', ') },
    authors,
    hasChosenCover: summary.cover !== undefined && hasChosenCover(post),
    toc: post.summary.frontMatter.toc !== false,
    categories: (listed ? post.categories : []).map((names) =>
      names.map((name, depth) => link(name, paths.category(names.slice(0, depth + 1)))),
    ),
    meta: post.summary.frontMatter.extra,
  };
}

/** The context of a post that links to no other, and whose media is not mirrored. */
export function plainContext(
  yuqueUrl: string,
  { language, timezone, embedHosts }: ReadingSettings,
  { lostCards, unrenderable, markup }: Partial<Summary> = {},
): RenderContext {
  return {
    yuqueUrl,
    language,
    timezone,
    embedHosts,
    markup,
    links: {},
    media: {},
    lostCards,
    unrenderable,
  };
}

/** `standalone` is for feeds, whose readers are on another origin. */
export function articleSpec(post: Post, catalogue: Catalogue, standalone = false): ArticleSpec {
  const address = (href: string) => (standalone ? catalogue.urls.absolute(href) : href);

  const titles: [string, string][] = [];
  const links = post.summary.links.flatMap((typed): [string, string][] => {
    const byName = postNamedBy(typed);
    if (byName) {
      const found = catalogue.findNamedPost(typed, post);
      if (found && byName.wantsTitle) titles.push([typed, found.title]);
      return found ? [[typed, address(found.href)]] : [];
    }
    const doc = catalogue.findFile(typed, post.doc) ?? catalogue.findDoc(typed, post.yuqueUrl);
    const target = doc && catalogue.byId.get(doc.id);
    const href = target?.href ?? servedFileHref(post, typed, catalogue);
    return href ? [[typed, address(href)]] : [];
  });
  const named = [
    ...post.summary.media.map(({ url }) => url),
    ...Object.keys(post.doc.localMedia ?? {}),
  ];
  const media = named.flatMap((url): [string, ResolvedMedia][] => {
    const copy = catalogue.mirrored(mediaKeyOf(post.doc, url) ?? url);
    if (!copy) return [];
    const sizes = copy.sizes.map((size) => ({ ...size, href: address(size.href) }));
    return [[url, { ...copy, href: address(copy.href), sizes }]];
  });

  const context: RenderContext = {
    ...plainContext(post.yuqueUrl, catalogue.settings, post.summary),
    links: Object.fromEntries(links),
    ...(titles.length > 0 && { linkTitles: Object.fromEntries(titles) }),
    hiddenLinks: post.summary.cardLinks?.filter((url) => catalogue.isHidden(url)),
    media: Object.fromEntries(media),
    standaloneUrl: standalone ? address(post.href) : undefined,
  };
  return { body: post.doc.body.hash, context };
}
