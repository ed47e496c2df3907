import { extname, normalize } from 'node:path';
import staticCache from 'koa-static-cache';
import { encode, type Encoding } from '../../pages/encodings.js';
import type { Press } from '../../pages/press.js';
import type { Theme } from '../../pages/theme.js';
import { decodePath } from '../../site/urls.js';
import type { Middleware } from '../deps.js';
import { allowOnly, HttpError } from '../http-error.js';
import { IMMUTABLE, type Sender } from '../sender.js';

/** An entry of koa-static-cache's table. */
interface CachedFile {
  buffer: Buffer;
  length: number;
  type: string;
  md5: string;
  mtime: Date;
}

const COMPRESSIBLE = /^text\/|javascript|json|xml/;

/**
 * koa-static-cache loads and sends the files. Around it, this decides encoding and conditions, which
 * it gets wrong: each encoding becomes a file of its own in its table, with a strong ETag of its own.
 */
export function serveStatic({ staticPath, staticFiles }: Theme, sender: Sender): Middleware {
  const files: Record<string, CachedFile> = {};
  const folders = new Set([...staticFiles].map(([name, { path }]) => path.slice(0, -name.length)));
  // Each preloads its own folder into the one table, so any of them can send any file.
  const [sendFile] = [...folders].map((dir) => {
    const filter = (name: string) =>
      staticFiles.get(name.replaceAll('\\', '/'))?.path === dir + name;
    return staticCache({ dir, filter, buffer: true, cacheControl: IMMUTABLE }, files) as Middleware;
  });
  const keyOf = (name: string) => normalize(`/${name}`);
  for (const file of Object.values(files)) {
    file.mtime = new Date(Math.floor(Math.min(file.mtime.getTime(), Date.now()) / 1000) * 1000);
  }

  const tagOf = (file: CachedFile, encoding: Encoding) =>
    encoding === 'identity' ? file.md5 : `${file.md5}-${encoding}`;

  async function nameOfEncoded(
    name: string,
    file: CachedFile,
    encoding: Encoding,
  ): Promise<string> {
    if (encoding === 'identity') return name;
    const encodedName = `.${encoding}/${name}`;
    if (!files[keyOf(encodedName)]) {
      const buffer = await encode(file.buffer, encoding);
      files[keyOf(encodedName)] = {
        ...file,
        buffer,
        length: buffer.length,
        md5: tagOf(file, encoding),
      };
    }
    return encodedName;
  }

  return async (ctx, next) => {
    if (!ctx.path.startsWith('/static/')) return next();
    const name = decodePath(ctx.path.slice(staticPath.length + 1)) ?? '';
    const file =
      ctx.path.startsWith(`${staticPath}/`) && staticFiles.has(name) && files[keyOf(name)];
    if (!file || !sendFile) throw new HttpError(404);
    allowOnly(ctx);

    const isCompressible = COMPRESSIBLE.test(file.type);
    const used = (accepted: Encoding) => (isCompressible ? accepted : 'identity');
    const etagOf = (accepted: Encoding) => `"${tagOf(file, used(accepted))}"`;
    const { encoding, status } = sender.decide(ctx, (accepted) => ({
      etag: etagOf(accepted),
      modifiedAt: file.mtime.getTime(),
    }));
    if (isCompressible) ctx.vary('Accept-Encoding');
    if (status === 304) {
      ctx.status = 304;
      return ctx.set({ ETag: etagOf(encoding), 'Cache-Control': IMMUTABLE });
    }

    delete ctx.headers['if-none-match'];
    delete ctx.headers['if-modified-since'];
    ctx.url = `/${encodeURIComponent(await nameOfEncoded(name, file, used(encoding)))}`;
    await sendFile(ctx, next);
    ctx.remove('Content-MD5');
    if (used(encoding) !== 'identity') ctx.set('Content-Encoding', encoding);
  };
}

/** The theme's own files at the root: a domain verification, favicon.ico, its own robots.txt. */
export function serveRootFiles({ theme }: Press, sender: Sender): Middleware {
  return (ctx, next) => {
    const name = decodePath(ctx.path.slice(1)) ?? '';
    const file = theme.rootFiles.get(name);
    if (!file) return next();
    allowOnly(ctx);
    ctx.type = extname(name) || '.txt';
    return sender.sendFresh(
      ctx,
      String(ctx.response.get('Content-Type') || 'application/octet-stream'),
      file.bytes,
    );
  };
}
