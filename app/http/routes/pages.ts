import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Page } from '../../pages/page-cache.js';
import type { Context, Deps, Middleware, Served } from '../deps.js';
import { allowOnly, HttpError } from '../http-error.js';
import type { Resource, Sender } from '../sender.js';

const resourceOf = ({ etag, type }: Page, { modifiedAt }: Served): Resource => ({
  type,
  etag,
  modifiedAt,
});

/** Answers a cached page before Koa builds a context, to keep near the rate of bare node:http. */
export function quickPath({ served, press }: Deps, sender: Sender) {
  const overridden = new Set(
    [...press.theme.rootFiles.keys()].map((name) => press.urls.href(`/${name}`)),
  );

  return (req: IncomingMessage, res: ServerResponse): boolean => {
    const current = served();
    if (!current.ready || (req.method !== 'GET' && req.method !== 'HEAD')) return false;
    const url = req.url ?? '';
    const query = url.indexOf('?');
    const href = query < 0 ? url : url.slice(0, query);
    const page = overridden.size > 0 && overridden.has(href) ? undefined : current.page(href);
    if (!page) return false;
    return sender.sendAtOnce(req, res, resourceOf(page, current), (encoding) =>
      press.pages.cached(page, encoding),
    );
  };
}

function redirect(ctx: Context, location: string): void {
  allowOnly(ctx);
  ctx.status = 301;
  // Browsers would keep a 301 for good, and a post can get its old address back.
  ctx.set({ Location: location, 'Cache-Control': 'no-cache' });
}

/** The end of the stack: a page of the URL table, a redirect, or 404. */
export function servePage({ press }: Deps, sender: Sender): Middleware {
  return async (ctx) => {
    const { served, href } = ctx.state;
    const page = served.page(href);
    if (page) {
      allowOnly(ctx);
      return sender.send(ctx, resourceOf(page, served), (encoding) =>
        press.pages.get(page, encoding),
      );
    }
    const target = served.site.redirects().find(href);
    if (!target) throw new HttpError(404);
    const keepsQuery = ctx.querystring && target.startsWith('/') && !/[?#]/.test(target);
    redirect(
      ctx,
      keepsQuery ? `${target}?${new URLSearchParams(ctx.querystring).toString()}` : target,
    );
  };
}

/** `/detail?id=` */
export const redirectById: Middleware = (ctx) => {
  const post = ctx.state.served.site.catalogue.byId.get(Number(ctx.query.id));
  if (!post) throw new HttpError(404);
  redirect(ctx, post.href);
};
