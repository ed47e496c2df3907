// The files of a folder that are served at their own paths.
import { posix } from 'node:path';
import type { Deps, Middleware } from '../deps.js';
import { requireGetOrHead } from '../http-error.js';
import { sendBlob } from '../sending/blob.js';
import { SANDBOX, storedFile } from './media.js';

/** The site's policy would break an HTML page of the owner's, which has scripts of its own. */
const OWN_PAGE = "frame-ancestors 'self'";

export function serveOwnFiles(deps: Deps): Middleware {
  return async (ctx, next) => {
    const { href, served } = ctx.state;
    const files = served.site.files();
    if (files.size === 0 || served.site.pages.has(href)) return next();
    const own = files.get(href.endsWith('/') ? `${href}index.html` : href);
    if (!own && files.has(`${href}/index.html`)) {
      // The page's relative links need the closing slash.
      ctx.status = 301;
      return ctx.set({ Location: `${href}/`, 'Cache-Control': 'no-cache' });
    }
    if (!own) return next();

    requireGetOrHead(ctx);
    const file = await storedFile(deps, own.hash);
    ctx.type = posix.extname(own.path);
    const type = ctx.response.get('Content-Type') || 'application/octet-stream';
    const always = {
      'Cache-Control': 'no-cache',
      'Accept-Ranges': 'bytes',
      'Content-Security-Policy': type.startsWith('image/svg') ? SANDBOX : OWN_PAGE,
    };
    sendBlob(ctx, { ...file, hash: own.hash }, always, { 'Content-Type': type });
  };
}
