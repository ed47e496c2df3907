// The first stop of every request: the access log, health checks, and choosing a blog by Host.
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { Settings } from '../../config/settings.js';
import type { Log } from '../log.js';
import { ROUTES } from '../routes.js';
import { Forwarded } from './forwarded.js';

const PROBE = new RegExp(`(${ROUTES.health.path}|${ROUTES.readiness.path})(?:\\?|$)`);

/** The path of the health check that `url` names, if that is at the root or directly under `base`. */
function probeIn(url: string, base: string | undefined): string | undefined {
  const found = PROBE.exec(url);
  return found && (found.index === 0 || url.slice(0, found.index) === base) ? found[1] : undefined;
}

export interface Mounted {
  /** `site.url`. */
  url: string | undefined;
  base: string;
  handler: RequestListener;
  hasContent(): boolean;
}

function sendText(
  res: ServerResponse,
  status: number,
  text: string,
  headers: Record<string, string> = {},
): void {
  const body = `${text}\n`;
  const common = {
    'Content-Type': 'text/plain',
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  };
  res.writeHead(status, { ...common, 'Content-Length': body.length, ...headers }).end(body);
}

function answerProbe(req: IncomingMessage, res: ServerResponse, isUp: boolean): void {
  if (req.method !== 'GET' && req.method !== 'HEAD')
    sendText(res, 405, 'Method Not Allowed', { Allow: 'GET, HEAD' });
  else if (isUp) sendText(res, 200, 'ok');
  else sendText(res, 503, 'Nothing to serve yet', { 'Retry-After': '5' });
}

function logAccess(
  req: IncomingMessage,
  res: ServerResponse,
  forwarded: Forwarded,
  log: Log,
): void {
  const startedAt = performance.now();
  // Keep the webhook's secret out of the log, even when the path before it is mistyped.
  const url = req.url?.replace(/(hooks|yuque|preview)(\/|%2f).*/is, '$1/…');
  const fields = {
    method: req.method,
    url,
    host: forwarded.host(req),
    client: forwarded.client(req),
  };
  res.once('close', () => {
    log.info(
      { ...fields, status: res.statusCode, ms: Math.round(performance.now() - startedAt) },
      'request',
    );
  });
}

export function frontHandler(
  blogs: Mounted[],
  { byHost, server }: Settings,
  log: Log,
): RequestListener {
  const forwarded = new Forwarded(server.proxies);
  const hosts = new Map<string, Mounted>();
  for (const blog of byHost ? blogs : []) {
    const { host, hostname } = new URL(blog.url ?? '');
    hosts.set(host, blog);
    if (!hosts.has(hostname)) hosts.set(hostname, blog);
  }
  const blogFor = (req: IncomingMessage) => {
    if (!byHost) return blogs[0];
    const host = forwarded.host(req);
    return hosts.get(host) ?? hosts.get(host.replace(/\.?(:\d+)?$/, ''));
  };

  return (req: IncomingMessage & { originalUrl?: string }, res) => {
    // Express and Connect cut off the path that a handler is mounted at, which is our base path.
    if (req.originalUrl) req.url = req.originalUrl;
    if (server.accessLog) logAccess(req, res, forwarded, log);
    const blog = blogFor(req);

    // A load balancer asks by IP address, so probes also answer for unknown hosts and at the root.
    const probe = probeIn(req.url ?? '', blog?.base);
    if (probe) {
      answerProbe(
        req,
        res,
        probe === ROUTES.health.path || (blog ? [blog] : blogs).some((each) => each.hasContent()),
      );
    } else if (blog) {
      blog.handler(req, res);
    } else {
      sendText(res, 404, 'No site has this host name');
    }
  };
}
