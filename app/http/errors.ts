import { STATUS_CODES } from 'node:http';
import { codeOf, messageOf } from '../errors.js';
import { view } from '../site/page-spec.js';
import type { SiteView } from '../site/views.js';
import type { Context, Deps, Middleware } from './deps.js';
import { HttpError, notReady } from './http-error.js';
import { renderView } from './views.js';

const TITLED = [404, 500, 503];
/** What the next sync, or a moment's wait, mends. */
const PASSING = ['STORE_DAMAGED', 'STORE_UNAVAILABLE', 'WORKER_ENDED'];

const wantsJson = (ctx: Context) =>
  /^\/(api|hooks)\//.test(ctx.url) || ctx.accepts('html', 'json') === 'json';

/** The one error handler: HTML or JSON as asked for, and never a stack trace. */
export function handleErrors(
  { press, log }: Deps,
  securityHeaders: Record<string, string>,
): Middleware {
  function asHttpError(error: unknown, ctx: Context): HttpError {
    if (error instanceof HttpError) return error;
    const path = ctx.url.startsWith('/hooks/') ? '/hooks/…' : ctx.state.href;
    log.error({ path, code: codeOf(error), cause: messageOf(error) }, 'Cannot answer a request.');
    return PASSING.includes(codeOf(error) ?? '') ? notReady() : new HttpError(500);
  }

  // A page for each status and version of the site: scanners ask for far more 404s than readers for pages.
  const rendered = new WeakMap<SiteView, Map<number, string>>();

  async function errorPage(ctx: Context, status: number): Promise<string> {
    const site = ctx.state.served.site.view;
    const pages = rendered.get(site) ?? new Map<number, string>();
    rendered.set(site, pages);
    try {
      const title = press.theme.t(`error.title.${TITLED.includes(status) ? status : 'other'}`);
      const html =
        pages.get(status) ?? (await renderView(ctx, view('error', { title }, { status })));
      pages.set(status, html);
      return html;
    } catch (error) {
      log.error({ cause: messageOf(error) }, 'Cannot render the error page.');
      return `<!doctype html><title>${status}</title><h1>${status} ${STATUS_CODES[status]}</h1>`;
    }
  }

  return async (ctx, next) => {
    try {
      await next();
    } catch (thrown) {
      const { status, message, extra } = asHttpError(thrown, ctx);
      if (ctx.headerSent) return ctx.res.destroy();
      for (const name of ctx.res.getHeaderNames())
        if (!name.startsWith('access-control-')) ctx.remove(name);
      ctx.body = wantsJson(ctx)
        ? { status, error: message, parameter: extra.parameter }
        : await errorPage(ctx, status);
      ctx.status = status;
      ctx.set({
        ...securityHeaders,
        'Cache-Control': 'no-store',
        Vary: 'Accept, Accept-Encoding',
        ...extra.headers,
      });
    }
  };
}
