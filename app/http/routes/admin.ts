import type Router from '@koa/router';
import { lazy } from '../../site/lazy.js';
import type { AdminView } from '../../site/status-view.js';
import type { PageView } from '../../site/views.js';
import type { Context, Deps, Middleware, State } from '../deps.js';
import type { Forwarded } from '../forwarded.js';
import { allowOnly, HttpError } from '../http-error.js';
import { secretGuard } from '../secret-guard.js';
import { renderView } from '../views.js';

/** The Basic password, with any user name, or the Bearer token. */
function tokenIn(authorization: string): string | undefined {
  const [, scheme, value = ''] = /^(basic|bearer) +(.*)$/i.exec(authorization) ?? [];
  if (scheme?.toLowerCase() !== 'basic') return scheme && value;
  const pair = Buffer.from(value, 'base64').toString();
  return pair.slice(pair.indexOf(':') + 1);
}

/**
 * A browser sends a Basic password with any site's form, but it also says where the form was.
 * A request that says nothing of the kind is from a script, which had to know the token.
 */
function isCrossSite(ctx: Context, ownHosts: string[]): boolean {
  const fetchSite = ctx.get('Sec-Fetch-Site');
  if (fetchSite) return fetchSite !== 'same-origin' && fetchSite !== 'none';
  const from = ctx.get('Origin') || ctx.get('Referer');
  return from !== '' && !(URL.canParse(from) && ownHosts.includes(new URL(from).host));
}

export function adminRoutes(router: Router<State>, deps: Deps, forwarded: Forwarded): void {
  const { blog, press, clock } = deps;
  const { token } = blog.admin;
  const accepts = token === undefined ? undefined : secretGuard(token, forwarded, clock);
  const metrics = lazy(() => import('../metrics.js').then(({ metricsOf }) => metricsOf(deps)));

  const guard: Middleware = async (ctx, next) => {
    if (!accepts) throw new HttpError(404);
    const given = tokenIn(ctx.get('Authorization'));
    if (given === undefined || !(await accepts(ctx, given))) {
      throw new HttpError(401, {
        headers: { 'WWW-Authenticate': 'Basic realm="yuque-press", charset="UTF-8"' },
      });
    }
    ctx.set({
      'Cache-Control': 'no-store',
      'X-Frame-Options': 'DENY',
      Vary: 'Accept, Accept-Encoding',
    });
    await next();
  };

  const showStatus: Middleware = async (ctx) => {
    allowOnly(ctx);
    const status = await deps.status();
    if (ctx.accepts('html', 'json') === 'json') return void (ctx.body = status);
    const page: PageView = {
      title: press.theme.t('admin.title'),
      description: '',
      keywords: [],
      type: 'website',
    };
    const data: AdminView = {
      status,
      syncAction: press.urls.href('/admin/sync'),
      requested: 'requested' in ctx.query,
    };
    ctx.body = await renderView(ctx, { template: 'admin', data: { ...data, page } });
  };

  const syncNow: Middleware = (ctx) => {
    allowOnly(ctx, ['POST']);
    const ownHosts = [
      forwarded.host(ctx.req),
      ...(blog.site.url ? [new URL(blog.site.url).host] : []),
    ];
    if (isCrossSite(ctx, ownHosts))
      throw new HttpError(403, { message: 'Press Sync now on the status page itself.' });
    deps.syncNow();
    if (ctx.accepts('json', 'html') === 'html') {
      ctx.status = 303;
      ctx.set('Location', `${press.urls.href('/admin')}?requested`);
    } else {
      ctx.body = { ok: true };
      ctx.status = 202;
    }
  };

  const showMetrics: Middleware = async (ctx) => {
    allowOnly(ctx);
    const { type, text } = await (await metrics())();
    ctx.body = text;
    ctx.set('Content-Type', type);
  };

  router.all('/admin{/}', guard, showStatus);
  router.all('/admin/sync', guard, syncNow);
  router.all('/metrics', guard, showMetrics);
}
