import { basename } from 'node:path';
import views from 'koa-views';
import { packagePath } from '../package-root.js';
import type { Theme } from '../pages/theme.js';
import type { PageSpec } from '../site/page-spec.js';
import type { Context, Middleware } from './deps.js';

/** koa-views, for the pages that are made for one request: search, admin and errors. */
export function viewsOf(theme: Theme): Middleware {
  // The theme's environment has the owner's overrides, and its templates are compiled once.
  const nunjucks = (path: string, data: object) =>
    Promise.resolve(theme.render(basename(path, '.njk'), data));
  const options = {
    extension: 'njk',
    map: { njk: 'nunjucks' },
    engineSource: { nunjucks },
    autoRender: false,
  };
  return views(packagePath('views'), options) as Middleware;
}

export function renderView(ctx: Context, { template, data }: PageSpec): Promise<string> {
  // With `autoRender` off it gives the text, which its types do not know.
  const rendering: Promise<unknown> = ctx.render(template, {
    ...data,
    site: ctx.state.served.site.view,
  });
  return rendering as Promise<string>;
}
