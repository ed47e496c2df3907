// Joins each `handler` route of app/routes.ts to the code that answers it.
import Router from '@koa/router';
import { ROUTES, type BuiltInRoute, type RouteName } from '../routes.js';
import type { CatchUp } from './catch-up.js';
import type { RequestContext, Deps, Handler, Middleware, State } from './deps.js';
import { Forwarded } from './forwarded.js';
import { notReady, wrongMethod } from './http-error.js';
import { PreviewLinks } from './preview-links.js';
import { adminHandlers } from './routes/admin.js';
import { apiHandlers } from './routes/api.js';
import { serveMedia } from './routes/media.js';
import { redirectById } from './routes/pages.js';
import { previewHandlers } from './routes/preview.js';
import { showSearch } from './routes/search.js';
import { serveStatic } from './routes/static.js';
import { takeWebhook } from './routes/webhook.js';
import type { Sender } from './sending/sender.js';

type HandlerName = RouteName<{ kind: 'handler' }>;

function addRoute(router: Router<State>, route: BuiltInRoute, { check, answer }: Handler): void {
  const path = route.closingSlash ? `${route.path}{/}` : route.path;
  const admit: Middleware = async (ctx, next) => {
    if (!ctx.state.served.ready && !route.beforeFirstSync) throw notReady();
    await check?.(ctx);
    await next();
  };
  if (route.method === 'POST') router.post(path, admit, answer);
  else router.get(path, admit, answer);

  // Any other method. `router.allowedMethods()` would skip `admit`, and its 405 would then show
  // that /admin or the webhook exists to someone who should get a 404.
  router.all(path, admit, () => {
    throw wrongMethod(route.method);
  });
}

export function routeHandlers(
  deps: Deps,
  sender: Sender,
  securityHeaders: Record<string, string>,
  catchUp: CatchUp,
): Middleware {
  const forwarded = new Forwarded(deps.server.proxies);
  const previews = new PreviewLinks(deps);
  const handlers: Record<HandlerName, Handler> = {
    detail: redirectById,
    search: showSearch(deps, sender),
    media: serveMedia(deps, securityHeaders),
    static: serveStatic(deps.renderer.theme, sender, securityHeaders),
    webhook: takeWebhook(deps, forwarded),
    ...apiHandlers(deps, sender),
    ...adminHandlers(deps, forwarded, previews),
    ...previewHandlers(deps, previews, securityHeaders, catchUp),
  };

  const router = new Router<State>({ strict: true, sensitive: true });
  for (const [name, handler] of Object.entries(handlers)) {
    addRoute(router, ROUTES[name as HandlerName], handler);
  }
  const dispatch = router.routes() as Middleware;
  // An owner's own URL wins over a route that is marked `yields`.
  return (ctx: RequestContext, next) =>
    ctx.state.served.site.yieldsAt(ctx.state.href) ? next() : dispatch(ctx, next);
}
