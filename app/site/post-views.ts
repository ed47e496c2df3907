// A post as templates and the renderer see it.
import type { ReadingSettings, RenderContext, ResolvedMedia } from '../lake/model.js';
import type { Catalogue } from './catalogue.js';
import type { ArticleSpec } from './page-spec.js';
import { pinOf, type Post } from './posts.js';
import { paths } from './urls.js';
import type { Link, PostSummary, PostView } from './views.js';

export const linkTo = ({ title, href }: Post): Link => ({ title, href });
export const datedLinkTo = (post: Post) => ({ ...linkTo(post), date: post.date });
export const excerptOf = ({ summary }: Post): string =>
  summary.frontMatter.description || summary.excerpt;

export function coverView({ cover }: Post, catalogue: Catalogue): PostSummary['cover'] {
  if (!cover) return undefined;
  const copy = catalogue.mirrored(cover);
  if (!copy) return { href: cover, thumbnail: cover, mirrored: false };
  const { href, sizes, width, height } = copy;
  return { href, thumbnail: sizes[0]?.href ?? href, mirrored: true, width, height };
}

export function postSummary(post: Post, catalogue: Catalogue): PostSummary {
  return {
    ...datedLinkTo(post),
    excerpt: excerptOf(post),
    pinned: pinOf(post) > 0,
    cover: coverView(post, catalogue),
    tags: post.tags.map((title) => ({ title, href: catalogue.urls.href(paths.tag(title)) })),
  };
}

export function postView(post: Post, catalogue: Catalogue): PostView {
  const link = (title: string, path: string) => ({ title, href: catalogue.urls.href(path) });
  // A standalone page is in no list, so the lists that it would link to may not exist.
  const listed = !catalogue.standalone.includes(post);
  const summary = postSummary(post, catalogue);
  return {
    ...summary,
    tags: listed ? summary.tags : [],
    id: post.doc.id,
    slug: post.slug,
    updated: post.updated,
    readingMinutes: post.summary.readingMinutes,
    author: listed && post.author ? link(post.author, paths.author(post.author)) : undefined,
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
): RenderContext {
  return { yuqueUrl, language, timezone, embedHosts, links: {}, media: {} };
}

/** `standalone` is for feeds, whose readers are on another origin. */
export function articleSpec(post: Post, catalogue: Catalogue, standalone = false): ArticleSpec {
  const address = (href: string) => (standalone ? catalogue.urls.absolute(href) : href);

  const links = post.summary.links.flatMap((typed): [string, string][] => {
    const doc = catalogue.findDoc(typed, post.yuqueUrl);
    const target = doc && catalogue.byId.get(doc.id);
    return target ? [[typed, address(target.href)]] : [];
  });
  const media = post.summary.media.flatMap(({ url }): [string, ResolvedMedia][] => {
    const copy = catalogue.mirrored(url);
    if (!copy) return [];
    const sizes = copy.sizes.map((size) => ({ ...size, href: address(size.href) }));
    return [[url, { ...copy, href: address(copy.href), sizes }]];
  });

  const context: RenderContext = {
    ...plainContext(post.yuqueUrl, catalogue.settings),
    links: Object.fromEntries(links),
    media: Object.fromEntries(media),
    standaloneUrl: standalone ? address(post.href) : undefined,
  };
  return { body: post.doc.body.hash, context };
}
