import { createReadStream } from 'node:fs';
import parseRange from 'range-parser';
import { conditionalStatus } from '../conditions.js';
import type { Context, Deps, Middleware } from '../deps.js';
import { allowOnly, HttpError } from '../http-error.js';
import { IMMUTABLE } from '../sender.js';

/** An SVG that is opened by itself is a document on our origin, so it may run and load nothing. */
const SANDBOX = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** Undefined means the whole file, which is also the answer to several ranges or a stale If-Range. */
function rangeOf(
  ctx: Context,
  size: number,
  etag: string,
): { start: number; end: number } | undefined {
  const header = ctx.get('Range');
  const isOneRange = /^bytes=(\d+-\d*|-\d+)$/.test(header);
  if (ctx.method !== 'GET' || !isOneRange || (ctx.get('If-Range') || etag) !== etag)
    return undefined;
  // The last n bytes of a shorter file are the whole of it.
  if (Number(/=-(\d+)/.exec(header)?.[1]) >= size) return { start: 0, end: size - 1 };
  const ranges = parseRange(size, header);
  if (ranges === -1) throw new HttpError(416, { headers: { 'Content-Range': `bytes */${size}` } });
  return ranges === -2 ? undefined : ranges[0];
}

export function serveMedia({ blobFile }: Deps): Middleware {
  return async (ctx) => {
    const media = ctx.state.served.site.media().get(ctx.path.slice('/media/'.length));
    if (!media) throw new HttpError(404);
    allowOnly(ctx);

    const file = await blobFile(media.hash).catch(() => undefined);
    if (!file) {
      // Our copy is damaged or out of reach until the next sync. Yuque's CDN refuses a referrer.
      ctx.set({ 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer' });
      return ctx.redirect(media.original);
    }

    const etag = `"${media.hash}"`;
    const status = conditionalStatus(ctx.headers, { etag });
    if (status === 412) throw new HttpError(412);
    ctx.status = status;
    ctx.set({
      ETag: etag,
      'Cache-Control': IMMUTABLE,
      'Accept-Ranges': 'bytes',
      'Content-Security-Policy': SANDBOX,
    });
    if (status === 304) return;

    const range = rangeOf(ctx, file.size, etag);
    if (range) {
      ctx.status = 206;
      ctx.set('Content-Range', `bytes ${range.start}-${range.end}/${file.size}`);
    }
    if (!/^(image|video|audio)\//.test(media.type)) ctx.set('Content-Disposition', 'attachment');
    if (ctx.method === 'GET') ctx.body = createReadStream(file.path, range);
    ctx.set('Content-Type', media.type);
    ctx.length = range ? range.end - range.start + 1 : file.size;
  };
}
