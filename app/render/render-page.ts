import { extname } from 'node:path';
import type { Wording } from '../messages/phrase.js';
import type { PageSpec } from '../site/pages/page-spec.js';
import type { SiteView } from '../site/pages/views.js';
import type { ArticleCache } from './article-cache.js';
import type { Theme } from '../theme/theme.js';
import { encodeUtf8 } from '../utf8.js';

export const HTML = 'text/html; charset=utf-8';

const TYPES: Record<string, string> = {
  'machine/feed.xml': 'application/atom+xml; charset=utf-8',
  'machine/rss.xml': 'application/rss+xml; charset=utf-8',
  'machine/feed.json': 'application/feed+json; charset=utf-8',
  'machine/docs-tree.json': 'application/json; charset=utf-8',
  'machine/sitemap.xml': 'application/xml; charset=utf-8',
  'machine/robots.txt': 'text/plain; charset=utf-8',
  favicon: 'image/svg+xml; charset=utf-8',
};

export const typeOf = (template: string): string => TYPES[template] ?? HTML;

// Characters that XML cannot hold, even escaped. A single one makes a whole feed unreadable.
// eslint-disable-next-line no-control-regex
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;

/** Renders a spec to bytes. Warm-up, cache misses and the export all use this function. */
export async function renderPage(
  spec: PageSpec,
  site: SiteView,
  parts: { theme: Theme; articles: ArticleCache },
): Promise<{ body: Buffer; failure?: Wording }> {
  const articles = await Promise.all(
    (spec.articles ?? []).map((article) => parts.articles.get(article)),
  );
  // Quicker than a spread, after which V8 is slow to add fields.
  const variables = Object.assign({}, spec.data, { site, articles, article: articles[0] });
  const text = parts.theme.render(spec.template, variables);
  const isXml = extname(spec.template) === '.xml' || spec.template === 'favicon';
  return {
    body: encodeUtf8(isXml ? text.replace(NOT_XML, ' ') : text),
    failure: articles.find((article) => article.failure !== undefined)?.failure,
  };
}
