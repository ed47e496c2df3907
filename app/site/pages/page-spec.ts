import type { RenderContext } from '../../document/model.js';
import type { PageView, Views } from './views.js';

/**
 * Everything that determines an article's HTML, so that the URL table is built without reading
 * bodies.
 */
export interface ArticleSpec {
  /** The hash of the body's blob. */
  body: string;
  context: RenderContext;
}

/** Everything that determines a page, apart from the theme and the `site` variable. */
export interface PageSpec {
  template: string;
  data: object;
  /** The template gets them rendered, as `articles`, and the first as `article`. */
  articles?: ArticleSpec[];
}

/** A row of the URL table. The spec is made when it is asked for. */
export type Route = [href: string, spec: () => PageSpec];

/** The interface text: `t('title.tag', { name })`. */
export type Translate = (key: string, values?: Record<string, string | number>) => string;

export function view<Name extends keyof Views>(
  template: Name,
  page: Partial<PageView>,
  data: Views[Name],
): PageSpec {
  const whole: PageView = { title: '', description: '', keywords: [], type: 'website', ...page };
  return { template, data: { ...data, page: whole } };
}
