import { isFileKey } from '../../site/content/local-media.js';
import type { MediaFile } from '../../site/content/media.js';
import type { RequestContext, Deps, Handler } from '../deps.js';
import { HttpError, MissingFile, notFound } from '../http-error.js';
import { sendBlob } from '../sending/blob.js';
import { uploadIn } from '../../document/recordings.js';
import { IMMUTABLE } from '../sending/sender.js';

/** An SVG that is opened by itself is a document on our origin, so it may run and load nothing. */
export const SANDBOX = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";
/** A video that is opened by itself, as from a feed, is a page that has to load that video. */
const PLAYER_SANDBOX = "sandbox allow-same-origin; default-src 'none'; media-src 'self'";

const mediaOf = (ctx: RequestContext) =>
  ctx.state.served.site.media().get(ctx.params.name ?? '') ?? notFound();

/** The name is spelt as RFC 8187 says, which leaves no character that could end the header. */
function dispositionOf({ type, fileName }: MediaFile): Record<string, string> {
  const isShown = /^(image|video|audio)\//.test(type);
  if (!fileName) return isShown ? {} : { 'Content-Disposition': 'attachment' };
  const encoded = encodeURIComponent(fileName.toWellFormed()).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  const how = isShown ? 'inline' : 'attachment';
  return { 'Content-Disposition': `${how}; filename*=UTF-8''${encoded}` };
}

/** Throws a 503 if it is missing, or the store cannot be reached. */
export async function storedFile({ blobFile }: Deps, hash: string) {
  const file = await blobFile(hash).catch(() => {
    throw new HttpError(503);
  });
  if (!file) throw new MissingFile();
  return file;
}

/** `headers` are the site's security headers, and may replace the Cache-Control. */
export async function sendMedia(
  ctx: RequestContext,
  media: MediaFile,
  deps: Deps,
  headers: Record<string, string>,
): Promise<void> {
  const file = await storedFile(deps, media.hash).catch((error: unknown) => {
    // A folder's file and an upload have no address that a reader could be sent to.
    if (isFileKey(media.original) || uploadIn(media.original)) throw error;
  });
  if (!file) {
    // Our copy is damaged or unreachable, so send the reader to the original. Yuque's CDN
    // refuses requests that name another site as their referrer.
    ctx.set({ 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer' });
    return ctx.redirect(media.original);
  }

  const always = {
    'Cache-Control': IMMUTABLE,
    ...headers,
    'Accept-Ranges': 'bytes',
    'Content-Security-Policy': /^(video|audio)\//.test(media.type) ? PLAYER_SANDBOX : SANDBOX,
  };
  const withBody = {
    'Content-Type': media.type,
    ...dispositionOf(media),
  };
  sendBlob(ctx, { ...file, hash: media.hash }, always, withBody);
}

export const serveMedia = (deps: Deps, securityHeaders: Record<string, string>): Handler => ({
  check: mediaOf,
  answer: (ctx) => sendMedia(ctx, mediaOf(ctx), deps, securityHeaders),
});
