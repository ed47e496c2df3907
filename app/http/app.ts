import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import Koa from 'koa';
import compose from 'koa-compose';
import { wordingOf } from '../errors.js';
import { SERVING } from '../messages/catalogue/serving.js';
import { decodePath, encodePath } from '../site/urls/urls.js';
import { catchUpWith, retryingOnce } from './catch-up.js';
import type { Deps, Middleware, State } from './deps.js';
import { handleErrors } from './errors.js';
import { HttpError } from './http-error.js';
import { routeHandlers } from './router.js';
import { serveOwnFiles } from './routes/own-files.js';
import { quickPath, servePage } from './routes/pages.js';
import { serveRootFiles } from './routes/static.js';
import { securityHeaders } from './security-headers.js';
import { Sender } from './sending/sender.js';

/** Encodes the path the way our links do, and strips the path of `site.url` from it. */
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

/** Everything that one blog answers. */
export function blogHandler(deps: Deps): RequestListener {
  const { blog, renderer, log } = deps;
  const headers = securityHeaders(blog.site, renderer.theme);
  const sender = new Sender(blog.site.maxAge, headers, deps.server.proxies.length > 0);

  const beginRequest: Middleware = async (ctx, next) => {
    await deps.started;
    ctx.state.served = deps.served();
    // Notes that this version was served now, whatever the answer turns out to be.
    sender.dates.of(ctx.state.served);
    ctx.set(headers);
    await next();
  };

  const app = new Koa<State>();
  // `handleErrors` catches the rest, so what arrives here is mostly a reader who closed the connection.
  app.on('error', (error: NodeJS.ErrnoException) => {
    if (!/^(EPIPE|ECONN|ERR_STREAM|HPE_)/.test(error.code ?? ''))
      log.error({ cause: wordingOf(error) }, SERVING.responseFailed);
  });
  const catchUp = catchUpWith(deps, sender.dates);
  const fromTheSite = compose([
    serveOwnFiles(deps),
    routeHandlers(deps, sender, headers, catchUp),
    servePage(deps, sender),
  ]);
  const stack = [
    handleErrors(deps, headers),
    beginRequest,
    normalisePath(renderer.urls.base),
    serveRootFiles(renderer, sender),
    retryingOnce(catchUp, fromTheSite),
  ];
  for (const middleware of stack) app.use(middleware);

  const throughKoa = app.callback();
  const answerAtOnce = quickPath(deps, sender);
  return (req: IncomingMessage, res: ServerResponse) => {
    if (!answerAtOnce(req, res)) void throughKoa(req, res);
  };
}
