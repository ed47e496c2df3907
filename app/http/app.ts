import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import Router from '@koa/router';
import Koa from 'koa';
import { decodePath, encodePath } from '../site/urls.js';
import type { Deps, Middleware, State } from './deps.js';
import { handleErrors } from './errors.js';
import { Forwarded } from './forwarded.js';
import { HttpError, notReady } from './http-error.js';
import { adminRoutes } from './routes/admin.js';
import { apiRoutes } from './routes/api.js';
import { serveMedia } from './routes/media.js';
import { quickPath, redirectById, servePage } from './routes/pages.js';
import { showSearch } from './routes/search.js';
import { serveRootFiles, serveStatic } from './routes/static.js';
import { takeWebhook } from './routes/webhook.js';
import { securityHeaders } from './security-headers.js';
import { Sender } from './sender.js';
import { viewsOf } from './views.js';

/** Spells the path as our links do, and hands the routes what is below the base path. */
function normalisePath(base: string): Middleware {
  return (ctx, next) => {
    const target = ctx.url.replace(/^https?:\/\/[^/]*/i, '');
    const [rawPath = ''] = target.split(/[?#]/, 1);
    const path = rawPath.startsWith('/') ? decodePath(rawPath) : undefined;
    if (path === undefined) throw new HttpError(400, { message: 'The address is malformed.' });

    const href = (ctx.state.href = encodePath(path));
    if (!`${href}/`.startsWith(`${base}/`)) throw new HttpError(404);
    ctx.url = (href.slice(base.length) || '/') + target.slice(rawPath.length).replace(/#.*/s, '');
    return next();
  };
}

const untilReady: Middleware = (ctx, next) => {
  if (!ctx.state.served.ready && ctx.path !== '/favicon.svg') throw notReady();
  return next();
};

const newRouter = () => new Router<State>({ strict: true, sensitive: true });

/** Everything that one blog answers. */
export function blogHandler(deps: Deps): RequestListener {
  const { blog, press, log } = deps;
  const headers = securityHeaders(blog.site, press.theme.sources);
  const sender = new Sender(blog.site.maxAge, headers, deps.server.proxies.length > 0);
  const forwarded = new Forwarded(deps.server.proxies);

  const owners = newRouter();
  owners.all('/hooks/yuque/{*secret}', takeWebhook(deps, forwarded));
  adminRoutes(owners, deps, forwarded);

  const readers = newRouter();
  readers.all('/search{/}', showSearch(deps, sender));
  readers.all('/detail', redirectById);
  readers.all('/media/:name', serveMedia(deps));
  apiRoutes(readers, deps, sender);

  const app = new Koa<State>();
  // What is left for Koa to report is a reader who went away.
  app.on('error', (error: NodeJS.ErrnoException) => {
    if (!/^(EPIPE|ECONN|ERR_STREAM|HPE_)/.test(error.code ?? ''))
      log.error({ cause: error.message }, 'A response failed.');
  });
  const stack = [
    viewsOf(press.theme),
    handleErrors(deps, headers),
    (async (ctx, next) => {
      await deps.started;
      ctx.state.served = deps.served();
      ctx.set(headers);
      await next();
    }) satisfies Middleware,
    normalisePath(press.urls.base),
    serveStatic(press.theme, sender),
    serveRootFiles(press, sender),
    owners.routes() as Middleware,
    untilReady,
    readers.routes() as Middleware,
    servePage(deps, sender),
  ];
  for (const middleware of stack) app.use(middleware);

  const throughKoa = app.callback();
  const answerAtOnce = quickPath(deps, sender);
  return (req: IncomingMessage, res: ServerResponse) => {
    if (!answerAtOnce(req, res)) void throughKoa(req, res);
  };
}
