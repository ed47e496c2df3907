// Feeds, the sitemap and robots.txt.
import type { Catalogue } from './catalogue.js';
import type { PageSpec, Route } from './page-spec.js';
import { articleSpec, coverView, excerptOf } from './post-views.js';

const POSTS_IN_A_FEED = 20;
/** The most that the sitemap protocol allows in one file. */
const URLS_IN_A_SITEMAP = 50_000;

function feed(name: string, catalogue: Catalogue): PageSpec {
  const { urls } = catalogue;
  const posts = catalogue.posts.slice(0, POSTS_IN_A_FEED);
  const entries = posts.map((post) => {
    const cover = coverView(post, catalogue);
    const { title, date, updated, tags, author } = post;
    return {
      // By Yuque's id, so that a renamed post is not a new entry.
      id: `urn:yuque-press:doc:${post.doc.id}`,
      url: urls.absolute(post.href),
      excerpt: excerptOf(post),
      image: cover && urls.absolute(cover.href),
      ...{ title, date, updated, tags, author },
    };
  });
  const times = posts.map((post) => post.updated).sort();
  return {
    template: `machine/${name}`,
    data: {
      home: urls.absolute(urls.href('/')),
      self: urls.absolute(urls.href(`/${name}`)),
      updated: times.at(-1) ?? new Date(0).toISOString(),
      entries,
    },
    articles: posts.map((post) => articleSpec(post, catalogue, true)),
  };
}

function sitemap({ urls, posts, standalone, tags, categories, authors }: Catalogue): PageSpec {
  const groups = [...categories, ...tags.values(), ...authors.values()];
  const list = (path: string) => ({ url: urls.absolute(urls.href(path)) });
  const entries = [
    ...['/', '/archive', '/categories', '/tags'].map(list),
    ...[...standalone, ...posts].map(({ href, updated }) => ({
      url: urls.absolute(href),
      updated,
    })),
    ...groups.map((group) => list(group.path)),
  ];
  return {
    template: 'machine/sitemap.xml',
    data: { entries: entries.slice(0, URLS_IN_A_SITEMAP) },
  };
}

function robots({ urls }: Catalogue): PageSpec {
  const data = { sitemap: urls.absolute(urls.href('/sitemap.xml')), base: urls.base };
  return { template: 'machine/robots.txt', data };
}

export function machineRoutes(catalogue: Catalogue): Route[] {
  const route = (name: string, spec: () => PageSpec): Route => [
    catalogue.urls.href(`/${name}`),
    spec,
  ];
  return [
    ...['feed.xml', 'rss.xml', 'feed.json'].map((name) => route(name, () => feed(name, catalogue))),
    route('sitemap.xml', () => sitemap(catalogue)),
    route('robots.txt', () => robots(catalogue)),
    route('favicon.svg', () => ({ template: 'favicon', data: {} })),
  ];
}
