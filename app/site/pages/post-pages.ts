import type { Catalogue } from '../content/catalogue.js';
import { isShareable } from './covers.js';
import { view, type PageSpec, type Route } from './page-spec.js';
import {
  articleSpec,
  coverView,
  datedPostLink,
  excerptOf,
  postLink,
  postView,
} from './post-views.js';
import { isUnlisted, type Post } from '../content/posts.js';
import { relatedTo } from '../content/related.js';
import type { PageView } from './views.js';

export function headOf(post: Post, catalogue: Catalogue, isPost: boolean): PageView {
  const { urls, settings } = catalogue;
  const canonical = urls.canonical(post.href);
  const cover = coverView(post, catalogue);
  const image = cover && urls.canonical(cover.href);
  const isChosen = Boolean(post.summary.frontMatter.cover ?? post.doc.cover);
  const description = excerptOf(post);
  const people = post.authors.map((name) => ({ '@type': 'Person', name }));
  const keywords = [...new Set([...post.summary.frontMatter.keywords, ...post.tags])];
  return {
    title: post.title,
    description,
    keywords,
    canonical: isUnlisted(post.doc) && post !== catalogue.home ? undefined : canonical,
    image,
    shareImage: isChosen && image && isShareable(image) ? image : undefined,
    type: isPost ? 'article' : 'website',
    section: isPost ? undefined : post.href,
    jsonLd: {
      '@context': 'https://schema.org',
      '@type': isPost ? 'BlogPosting' : 'WebPage',
      headline: post.title,
      description,
      image,
      url: canonical,
      datePublished: post.date,
      dateModified: post.updated,
      author: people.length > 1 ? people : people[0],
      keywords: keywords.length > 0 ? keywords : undefined,
      inLanguage: settings.language,
    },
  };
}

export function postRoutes(catalogue: Catalogue): Route[] {
  const { posts, standalone, unlisted, settings } = catalogue;
  const route = (post: Post, spec: () => PageSpec): Route => [
    post.href,
    () => ({ ...spec(), articles: [articleSpec(post, catalogue)] }),
  ];

  const postPage = (post: Post, index: number) => {
    const [newer, older] = [posts[index - 1], posts[index + 1]];
    return view('detail', headOf(post, catalogue, true), {
      post: postView(post, catalogue),
      previous: older && postLink(older),
      next: newer && postLink(newer),
      related: relatedTo(post, catalogue.mayBeRelated(post)).map(datedPostLink),
    });
  };
  const standalonePage = (post: Post) =>
    view('page', headOf(post, catalogue, false), { post: postView(post, catalogue) });
  const unlistedPage = (post: Post) =>
    post.section || settings.pages.includes(post.slug) || post.doc.file?.page
      ? standalonePage(post)
      : view('detail', headOf(post, catalogue, true), {
          post: postView(post, catalogue),
          related: [],
        });

  return [
    ...posts.map((post, index) => route(post, () => postPage(post, index))),
    ...standalone.map((post) => route(post, () => standalonePage(post))),
    ...unlisted.map((post) => route(post, () => unlistedPage(post))),
  ];
}
