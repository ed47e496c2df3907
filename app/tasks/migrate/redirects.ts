import { posix } from 'node:path';
import { segment } from '../../site/segment.js';
import { categorySlug, termSlug } from './old-urls.js';
import type { OldSite, UrlPlan } from './url-plan.js';

type Redirect = [from: string, to: string];

/** `site.redirects` takes paths as they read, but for the signs that would end or escape one. */
const written = (path: string) => posix.join('/', path).replace(/[%#?\\]/g, encodeURIComponent);

export function redirectsFor(site: OldSite, plan: UrlPlan): Redirect[] {
  const ofPosts = [...plan.exceptions].map(([path, doc]): Redirect => [
    path,
    `/article/${doc.id ?? doc.slug}`,
  ]);
  const all = [...ofFeeds(site), ...ofArchive(site), ...ofTerms(site), ...ofPosts]
    .map(([from, to]): Redirect => [written(from), written(to)])
    .filter(([from, to]) => from !== '/' && from.replace(/\/$/, '') !== to);
  return [...new Map(all)];
}

function ofFeeds({ hexo }: OldSite): Redirect[] {
  const { type: types = [], path: paths = [] } = hexo.feed ?? {};
  const feeds = (types.length > 0 ? types : ['atom']).map((type, index): Redirect => [
    paths[index] ?? `${type}.xml`,
    type === 'rss2' ? '/rss.xml' : '/feed.xml',
  ]);
  return [['/atom.xml', '/feed.xml'], ...feeds];
}

function ofArchive({ hexo, posts, project }: OldSite): Redirect[] {
  const dates = [
    ...posts.map(({ keys }) => keys.date),
    ...project.docs.map((doc) => doc.createdAt),
  ];
  const years = dates.flatMap((date) => /^\d{4}/.exec(date ?? '')?.[0] ?? []).sort();
  return ['', ...years].map((year) => [`${hexo.archive_dir}/${year}/`, '/archive']);
}

/** Hexo has `Node.js` at /tags/Node-js/. */
function ofTerms({ hexo, posts }: OldSite): Redirect[] {
  const moved = posts.filter((post) => post.doc);
  const tags = moved
    .flatMap((post) => post.tags)
    .map((tag): Redirect => [
      `${hexo.tag_dir}/${termSlug(tag, hexo.tag_map, hexo)}/`,
      `/tags/${segment(tag)}`,
    ]);
  const categories = moved
    .flatMap((post) => post.categories)
    .flatMap((path) => path.map((_, depth) => path.slice(0, depth + 1)))
    .map((path): Redirect => [
      `${hexo.category_dir}/${categorySlug(path, hexo)}/`,
      `/categories/${path.map(segment).join('/')}`,
    ]);
  const all = [...tags, ...categories].filter(([from]) => !from.endsWith('//'));
  // `C` and `C++` both gave /tags/C/, which stays the page of `C`.
  const pages = new Set(all.map(([, to]) => `${to}/`));
  return all.filter(([from]) => !pages.has(posix.join('/', from)));
}
