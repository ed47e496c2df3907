import { join } from 'node:path';
import type { BlogSettings } from '../../config/settings.js';
import { fingerprint } from '../hash.js';
import type { Log } from '../log.js';
import { buildSite, type Site } from '../site/site.js';
import { siteUrls, type Urls } from '../site/urls.js';
import type { Content } from '../store/content.js';
import { ArticleCache, type MakeArticle } from './article-cache.js';
import { CacheFolder } from './cache-folder.js';
import { codeFingerprint } from './code-fingerprint.js';
import { PageCache, type Page } from './page-cache.js';
import { readThemeFiles, type ThemeFiles } from './theme-files.js';
import { loadTheme, type Theme } from './theme.js';

/** One commit, ready to be served. */
export interface Edition {
  site: Site;
  page: (href: string) => Page | undefined;
}

/** What a press reads at its start. A server hands them to its worker, as the disk may change later. */
export interface Plates {
  /** The fingerprint of the code. */
  code: string;
  themeFiles: ThemeFiles;
}

/** All that turns one blog's commits into pages, with no network. */
export interface Press {
  plates: Plates;
  urls: Urls;
  theme: Theme;
  articles: ArticleCache;
  pages: PageCache;
  /** What a commit made with this code, theme and settings records. */
  madeWith: Content['madeWith'];
  editionOf(content: Content): Edition;
}

interface PressOptions {
  /** The server's own address, which stands in for an unset `site.url`. */
  origin: string;
  memoryBytes: number;
  makeArticle: MakeArticle;
  plates?: Plates;
  log: Log;
}

export function openPress(blog: BlogSettings, options: PressOptions): Press {
  const { origin, memoryBytes, makeArticle, log } = options;
  const plates = options.plates ?? {
    code: codeFingerprint(),
    themeFiles: readThemeFiles(blog.site.theme),
  };
  const { code, themeFiles } = plates;
  const urls = siteUrls(blog.site.url, origin);
  const theme = loadTheme(themeFiles, blog.site, urls);
  const articles = new ArticleCache(blog.data, code, makeArticle, log);
  const folder = new CacheFolder(join(blog.data, 'cache', 'pages'), log);
  const pages = new PageCache({ folder, theme, articles, code, memoryBytes });

  const { language, timezone, embedHosts } = blog.site;
  // Neither tokens nor paths: they change no page, and may differ between nodes.
  const books = blog.books.map(({ key, publish }) => [key, publish]);
  const settings = { ...blog.site, theme: theme.fingerprint, books, mirror: blog.media.mirror };

  return {
    ...{ plates, urls, theme, articles, pages },
    madeWith: {
      summaries: fingerprint(code, language, timezone, embedHosts),
      site: fingerprint(code, settings),
    },
    editionOf(content) {
      const site = buildSite(content, blog, urls, theme);
      return { site, page: pages.pagesOf(site) };
    },
  };
}
