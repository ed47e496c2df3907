import { formerPath, permalinkFault, type PermalinkFields } from '../../site/permalink.js';
import type { HexoConfig } from './hexo-config.js';
import { buildZones, readDate, siteZone } from './old-dates.js';
import type { OldPost } from './old-posts.js';
import { bare, oldPath } from './old-urls.js';
import { patternsFor } from './patterns.js';
import type { KnownDoc, Project } from './project.js';

export interface UrlPlan {
  /** Set when the old shape can go on being the posts' own address. */
  permalink?: string;
  formerPermalinks: string[];
  /** Decoded paths that no pattern is sure to lead to the right post. */
  exceptions: Map<string, KnownDoc>;
  /** Whether the patterns cover a post that the project holds no file of. */
  hasRule: boolean;
  /** Files whose URL could not be worked out. */
  unknown: string[];
}

export interface OldSite {
  project: Project;
  hexo: HexoConfig;
  /** Where the tool writes, below `_posts`. */
  folder: string;
  posts: OldPost[];
  /** Whether the last build, if it is still there, has a page at this path. */
  wasBuilt(path: string): boolean;
}

/** Tries the patterns on every post in the project, and lists what they miss. */
export function planUrls(site: OldSite): UrlPlan {
  const { project, hexo } = site;
  const zone = siteZone(hexo, project);
  const { main, others } = patternsFor(hexo, project, site.folder);
  const posts = site.posts.flatMap((post) =>
    post.doc ? { ...post, doc: post.doc, paths: pathsOf(post, site, zone) } : [],
  );
  const fields = expectedFields(site, zone);
  const claimants = (patterns: string[]) => slugsByPath(patterns, fields, zone);

  const claims = claimants([...main, ...others]);
  const exceptions = new Map<string, KnownDoc>();
  for (const { paths, doc } of posts) {
    for (const path of paths) {
      const slugs = claims.get(bare(path));
      const isSure = project.standardFrontMatter && slugs?.size === 1 && slugs.has(doc.slug);
      if (!isSure) exceptions.set(path, doc);
    }
  }

  const fits = main.map((pattern) => {
    const own = claimants([pattern]);
    const fitting = posts.filter(({ paths, doc }) =>
      paths.some((path) => own.get(bare(path))?.has(doc.slug)),
    );
    // A live post beats a redirect, so no post may land on an address that was another's.
    const takesAnothers = posts.some(({ paths, doc }) =>
      paths.some((path) => [...(own.get(bare(path)) ?? [])].some((slug) => slug !== doc.slug)),
    );
    const isShared = [...own.values()].some((slugs) => slugs.size > 1);
    return { pattern, count: fitting.length, clashes: takesAnothers || isShared };
  });
  const [best] = fits.sort((a, b) => b.count - a.count);
  const isExact =
    best &&
    !best.clashes &&
    best.count >= posts.length / 2 &&
    !permalinkFault(best.pattern, 'current');

  return {
    permalink: isExact ? best.pattern : undefined,
    // The permalink is among them too: it escapes what would not work as a file name.
    formerPermalinks: [...main, ...others],
    exceptions,
    hasRule: main.length > 0 && project.standardFrontMatter,
    unknown: posts.filter(({ paths }) => paths.length === 0).map(({ file }) => file),
  };
}

function pathsOf(post: OldPost, site: OldSite, zone: string): string[] {
  const paths = (undated?: number) =>
    buildZones(zone).flatMap((buildZone) => oldPath(post, site.hexo, buildZone, undated) ?? []);
  // A copy of a file is newer than the one that Hexo saw, so its time counts only if built with.
  const built = paths(post.madeAt).filter((path) => site.wasBuilt(path));
  return [...new Set(built.length > 0 ? built : paths())];
}

function slugsByPath(patterns: string[], posts: PermalinkFields[], zone: string) {
  const slugs = new Map<string, Set<string>>();
  for (const post of posts) {
    for (const path of patterns.flatMap((pattern) => formerPath(pattern, post, zone) ?? [])) {
      slugs.set(bare(path), (slugs.get(bare(path)) ?? new Set<string>()).add(post.slug));
    }
  }
  return slugs;
}

/** How the blog will see each document, as far as that can be told before a sync. */
function expectedFields({ posts, project }: OldSite, zone: string): PermalinkFields[] {
  const files = new Map<string, OldPost[]>();
  for (const post of posts) {
    if (post.doc) files.set(post.doc.slug, [...(files.get(post.doc.slug) ?? []), post]);
  }
  const docs = [...project.docs, ...posts.flatMap((post) => post.doc ?? [])];
  return [...new Map(docs.map((doc) => [doc.slug, doc])).values()].flatMap((doc) => {
    const [post, stale] = files.get(doc.slug) ?? [];
    // A retitled document leaves its old file behind, and nothing says which of them that is.
    return fieldsOf(doc, stale ? undefined : post, project.dateZone ?? zone) ?? [];
  });
}

function fieldsOf(doc: KnownDoc, post: OldPost | undefined, zone: string) {
  // The plugin wrote `abbrlink` into the file: it need not be in the document.
  const { title = doc.title, date, abbrlink, ...extra } = post?.keys ?? {};
  if (title === undefined) return undefined;
  const written = readDate(date, zone);
  const typedDate = written === undefined ? undefined : new Date(written).toISOString();
  const createdAt = doc.createdAt ?? typedDate ?? new Date(0).toISOString();
  return {
    id: doc.id ?? 0,
    slug: doc.slug,
    yuqueSlug: doc.slug,
    title,
    yuqueTitle: doc.title ?? title,
    date: typedDate ?? createdAt,
    createdAt,
    typedDate,
    categories: post?.categories ?? [],
    tocPath: doc.tocPath ?? [],
    extra,
  } satisfies PermalinkFields;
}
