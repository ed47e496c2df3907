import type { Catalogue } from './catalogue.js';
import { view, type PageSpec, type Route } from './page-spec.js';
import { articleSpec, coverView, datedLinkTo, excerptOf, linkTo, postView } from './post-views.js';
import type { Post } from './posts.js';
import { relatedFinder } from './related.js';
import type { PageView } from './views.js';

function headOf(post: Post, catalogue: Catalogue, isPost: boolean): PageView {
  const { urls, settings } = catalogue;
  const canonical = urls.canonical(post.href);
  const cover = coverView(post, catalogue);
  const image = cover && urls.canonical(cover.href);
  const description = excerptOf(post);
  const keywords = [...new Set([...post.summary.frontMatter.keywords, ...post.tags])];
  return {
    ...{ title: post.title, description, keywords, canonical, image },
    type: isPost ? 'article' : 'website',
    section: isPost ? undefined : post.href,
    jsonLd: {
      '@context': 'https://schema.org',
      '@type': isPost ? 'BlogPosting' : 'WebPage',
      ...{ headline: post.title, description, image, url: canonical },
      datePublished: post.date,
      dateModified: post.updated,
      author: post.author && { '@type': 'Person', name: post.author },
      keywords: keywords.length > 0 ? keywords : undefined,
      inLanguage: settings.language,
    },
  };
}

export function postRoutes(catalogue: Catalogue): Route[] {
  const { posts, standalone } = catalogue;
  const relatedTo = relatedFinder(catalogue);
  const route = (post: Post, spec: () => PageSpec): Route => [
    post.href,
    () => ({ ...spec(), articles: [articleSpec(post, catalogue)] }),
  ];

  const postPage = (post: Post, index: number) => {
    const [newer, older] = [posts[index - 1], posts[index + 1]];
    return view('detail', headOf(post, catalogue, true), {
      post: postView(post, catalogue),
      previous: older && linkTo(older),
      next: newer && linkTo(newer),
      related: relatedTo(post).map(datedLinkTo),
    });
  };
  const standalonePage = (post: Post) =>
    view('page', headOf(post, catalogue, false), { post: postView(post, catalogue) });

  return [
    ...posts.map((post, index) => route(post, () => postPage(post, index))),
    ...standalone.map((post) => route(post, () => standalonePage(post))),
  ];
}
