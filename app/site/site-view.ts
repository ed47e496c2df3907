import type { Catalogue } from './catalogue.js';
import type { Translate } from './page-spec.js';
import { linkTo } from './post-views.js';
import type { SiteView } from './views.js';

/** What a site takes from its theme. */
export interface Look {
  t: Translate;
  /** The address of a file in `public/`. */
  asset: (name: string) => string;
  accent?: SiteView['accent'];
}

export function siteView(catalogue: Catalogue, { t, asset, accent }: Look): SiteView {
  const { settings, urls, books, tags, categories, standalone } = catalogue;
  const { language, timezone, pageSize, logo, footer, icp, snippets } = settings;
  const title = settings.title || books[0]?.name || 'yuque-press';
  const section = (name: string, path = `/${name}`) => ({
    title: t(`nav.${name}`),
    href: urls.href(path),
  });
  const own = (href: string) => (/^\/(?!\/)/.test(href) ? urls.base + href : href);
  return {
    ...{ title, language, timezone, pageSize, accent, footer, icp, snippets },
    description: settings.description ?? books[0]?.description ?? '',
    seal: (/[\p{L}\p{N}]/u.exec(title)?.[0] ?? [...title][0] ?? '').toUpperCase(),
    logo: logo && (/^https?:/.test(logo) ? logo : asset(logo)),
    nav: [
      section('home', '/'),
      section('archive'),
      ...(categories.length > 0 ? [section('categories')] : []),
      ...(tags.size > 0 ? [section('tags')] : []),
      ...standalone.map(linkTo),
      ...settings.nav.map((link) => ({ title: link.title, href: own(link.href) })),
    ],
    links: {
      home: urls.href('/'),
      search: urls.href('/search'),
      archive: urls.href('/archive'),
      atom: urls.href('/feed.xml'),
      rss: urls.href('/rss.xml'),
      jsonFeed: urls.href('/feed.json'),
      favicon: urls.href('/favicon.svg'),
    },
  };
}
