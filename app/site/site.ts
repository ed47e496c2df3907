import type { BlogSettings } from '../../config/settings.js';
import type { Content } from '../store/content.js';
import { catalogueOf, type Catalogue } from './catalogue.js';
import { lazy } from './lazy.js';
import { listRoutes } from './list-pages.js';
import { machineRoutes } from './machine-pages.js';
import { mediaFiles, type MediaFile } from './media.js';
import type { PageSpec } from './page-spec.js';
import { postRoutes } from './post-pages.js';
import type { Post } from './posts.js';
import { Redirects } from './redirects.js';
import { siteView, type Look } from './site-view.js';
import type { Urls } from './urls.js';
import type { SiteView } from './views.js';

/** One version of a blog: every URL that it answers, and what goes there. It never changes. */
export interface Site {
  catalogue: Catalogue;
  /** The `site` variable of every template. */
  view: SiteView;
  /** By href. */
  pages: Map<string, () => PageSpec>;
  redirects(): Redirects;
  /** By the name under `/media/`. */
  media(): Map<string, MediaFile>;
  /** Posts and standalone pages. */
  bySlug(): Map<string, Post>;
}

export function buildSite(content: Content, blog: BlogSettings, urls: Urls, look: Look): Site {
  const catalogue = catalogueOf(content, blog, urls);
  const view = siteView(catalogue, look);
  const all = () => [...catalogue.byId.values()];
  // Warm-up follows this order, so the pages that readers ask for first come first.
  const lists = listRoutes(catalogue, view, look.t);
  const pages = new Map([
    ...lists.slice(0, 1),
    ...postRoutes(catalogue),
    ...machineRoutes(catalogue),
    ...lists.slice(1),
  ]);
  return {
    catalogue,
    view,
    pages,
    redirects: lazy(() => new Redirects(catalogue, (href) => pages.has(href))),
    media: lazy(() =>
      mediaFiles(
        all().map((post) => post.doc),
        catalogue.media,
      ),
    ),
    bySlug: lazy(() => new Map(all().map((post) => [post.slug, post]))),
  };
}
