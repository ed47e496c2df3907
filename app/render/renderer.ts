import { join } from 'node:path';
import type { BlogSettings } from '../../config/settings.js';
import { fingerprint } from '../hash.js';
import type { Log } from '../log.js';
import type { Phrase } from '../messages/phrase.js';
import { catalogueOf } from '../site/content/catalogue.js';
import { buildSite, type Site } from '../site/site.js';
import type { Content } from '../store/content.js';
import { ArticleCache, type MakeArticle } from './article-cache.js';
import { CacheClaims } from './cache-claims.js';
import { CacheFolder } from './cache-folder.js';
import type { Design } from './design.js';
import { PageCache, type FindPage } from './page-cache.js';

/** One commit, ready to be served. */
export interface SiteVersion {
  site: Site;
  page: FindPage;
}

/** Turns one blog's commits into pages, with no network. */
export interface Renderer extends Design {
  articles: ArticleCache;
  pages: PageCache;
  claims: CacheClaims;
  /** Reuses what is unchanged since the previous call, so a small change costs little. */
  versionOf(content: Content): SiteVersion;
}

interface Options {
  /** For pages kept in memory. */
  memoryBytes: number;
  makeArticle: MakeArticle;
  log: Log;
}

export function openRenderer(blog: BlogSettings, design: Design, options: Options): Renderer {
  const { memoryBytes, makeArticle, log } = options;
  const { urls, theme, madeWith } = design;
  const { code } = design.files;

  const claimant = fingerprint(madeWith.site, urls.absolute(urls.href('/')));
  const claims = new CacheClaims(join(blog.data, 'cache', 'claims'), claimant);
  const articles = new ArticleCache(blog.data, code, makeArticle, log);
  const folder = new CacheFolder(join(blog.data, 'cache', 'pages'), log);
  const pages = new PageCache({ folder, claims, theme, articles, code, memoryBytes });

  let warned: string[] = [];
  function warnOnce(warnings: Phrase[]) {
    for (const warning of warnings) if (!warned.includes(warning.en)) log.warn({}, warning);
    warned = warnings.map(({ en }) => en);
  }

  let last: SiteVersion | undefined;
  return {
    ...design,
    articles,
    pages,
    claims,
    versionOf(content) {
      if (last?.site.catalogue.content === content) return last;
      const catalogue = catalogueOf(content, blog, urls, last?.site.catalogue);
      const site = buildSite(catalogue, blog, theme, last?.site);
      if (design.logsWarnings && content.firstSyncEnded) warnOnce(site.warnings);
      return (last = { site, page: pages.pagesOf(site) });
    },
  };
}
