import type { BlogSettings } from '../../config/settings.js';
import type { ResolvedMedia } from '../lake/model.js';
import type { BookRecord, Content } from '../store/content.js';
import { lazy } from './lazy.js';
import { resolveMedia } from './media.js';
import { entryOf, newestFirst, outlineOf, type Post } from './posts.js';
import { Publication } from './publication.js';
import { taxonomyOf, type Taxonomy } from './taxonomy.js';
import type { Urls } from './urls.js';
import { docFinder, yuqueUrlOf, type DocFinder } from './yuque-links.js';

/** What is live in one commit, arranged for the pages to draw on. */
export interface Catalogue extends Taxonomy {
  settings: BlogSettings['site'];
  urls: Urls;
  books: BookRecord[];
  /** Newest first, without the standalone pages. */
  posts: Post[];
  /** In the order of the `pages` setting. */
  standalone: Post[];
  /** Posts and standalone pages. */
  byId: Map<number, Post>;
  findDoc: DocFinder;
  /** Empty when mirroring is off. */
  media: Content['media'];
  mirrored(url: string): ResolvedMedia | undefined;
}

export function catalogueOf(content: Content, blog: BlogSettings, urls: Urls): Catalogue {
  const publication = new Publication(content.books, blog.books);
  const { books } = publication;
  const live = content.docs.filter(publication.isLive);
  const outline = outlineOf(books, live);

  const all = live.flatMap((doc): Post[] => {
    // Live only by a setting that no commit has seen yet: its address is not settled.
    if (!doc.address || doc.offlineSince !== undefined) return [];
    const { slug, path } = doc.address;
    const yuqueUrl = yuqueUrlOf(doc, books);
    return [Object.assign(entryOf(doc, outline), { slug, href: urls.href(path), yuqueUrl })];
  });
  const { pages } = blog.site;
  const posts = all.filter((post) => !pages.includes(post.slug)).sort(newestFirst);
  const finder = lazy(() => docFinder(books, content.docs));
  const media = blog.media.mirror ? content.media : {};

  return {
    settings: blog.site,
    urls,
    books,
    posts,
    standalone: pages.flatMap((slug) => all.find((post) => post.slug === slug) ?? []),
    byId: new Map(all.map((post) => [post.doc.id, post])),
    findDoc: (href, base) => finder()(href, base),
    media,
    mirrored: (url) => resolveMedia(media[url], urls),
    ...taxonomyOf(posts, outline),
  };
}
