import type { IncomingMessage, ServerResponse } from 'node:http';
import { sha256 } from '../hash.js';
import { encode, type Encoding } from '../pages/encodings.js';
import { conditionalStatus, type Validators } from './conditions.js';
import type { Context } from './deps.js';
import { HttpError } from './http-error.js';
import { encodingChooser } from './negotiate.js';

/** Something compressible. Its ETag is weak, since all encodings share it. */
export interface Resource extends Validators {
  type: string;
}

export const IMMUTABLE = 'public, max-age=31536000, immutable';

/** Writes pages straight to Node's response, so that the quick path and Koa's routes send the same. */
export class Sender {
  readonly chooseEncoding = encodingChooser();
  readonly #cacheControl: string;
  readonly #security: string[];
  #lastModified = { at: 0, text: '' };
  #second = { at: 0, text: '' };

  constructor(
    maxAge: number,
    securityHeaders: Record<string, string>,
    private readonly behindProxy: boolean,
  ) {
    this.#cacheControl = maxAge > 0 ? `public, max-age=${maxAge}` : 'no-cache';
    this.#security = Object.entries(securityHeaders).flat();
  }

  /** False, with nothing sent, unless the answer is a 304 or a body that `cached` has at once. */
  sendAtOnce(
    req: IncomingMessage,
    res: ServerResponse,
    resource: Resource,
    cached: (encoding: Encoding) => Buffer | undefined,
  ): boolean {
    const encoding = this.chooseEncoding(req.headers['accept-encoding']);
    const status = conditionalStatus(req.headers, resource);
    if (!encoding || status === 412) return false;
    const body = status === 200 ? cached(encoding) : undefined;
    if (status === 200 && !body) return false;
    this.#write(res, resource, encoding, body);
    return true;
  }

  async send(
    ctx: Context,
    resource: Resource,
    bodyIn: (encoding: Encoding) => Promise<Buffer>,
  ): Promise<void> {
    const { encoding, status } = this.decide(ctx, () => resource);
    const body = status === 200 ? await bodyIn(encoding) : undefined;
    ctx.respond = false;
    this.#write(ctx.res, resource, encoding, body);
  }

  /** For what is made for one request, and kept in no cache of ours. */
  sendFresh(ctx: Context, type: string, content: string | Buffer): Promise<void> {
    const plain = Buffer.from(content);
    const resource = {
      type,
      etag: `W/"${sha256(plain).slice(0, 32)}"`,
      modifiedAt: ctx.state.served.modifiedAt,
    };
    return this.send(ctx, resource, (encoding) => encode(plain, encoding));
  }

  /** Throws a 406 or a 412. */
  decide(ctx: Context, validatorsOf: (encoding: Encoding) => Validators) {
    const encoding = this.chooseEncoding(ctx.headers['accept-encoding']);
    if (!encoding) throw new HttpError(406, { message: 'Accept br, gzip or identity.' });
    const status = conditionalStatus(ctx.headers, validatorsOf(encoding));
    if (status === 412) throw new HttpError(412);
    return { encoding, status };
  }

  /** With no body, a 304. Node drops the body of an answer to HEAD. */
  #write(
    res: ServerResponse,
    resource: Resource,
    encoding: Encoding,
    body: Buffer | undefined,
  ): void {
    const { etag, type, modifiedAt } = resource;
    const headers = ['ETag', etag, 'Cache-Control', this.#cacheControl, 'Vary', 'Accept-Encoding'];
    if (modifiedAt !== undefined) headers.push('Last-Modified', this.#httpDate(modifiedAt));
    // nginx rounds a lifetime up, so its `1s` can last two. This ends a copy with the present second.
    if (this.behindProxy) headers.push('X-Accel-Expires', this.#thisSecond());
    if (body) {
      headers.push('Content-Type', type, 'Content-Length', String(body.length), ...this.#security);
      if (encoding !== 'identity') headers.push('Content-Encoding', encoding);
    }
    res.writeHead(body ? 200 : 304, headers).end(body);
  }

  #thisSecond(): string {
    const at = Math.floor(Date.now() / 1000);
    if (this.#second.at !== at) this.#second = { at, text: `@${at}` };
    return this.#second.text;
  }

  /** Never in the future, though the clock of the node that committed may be ahead of ours. */
  #httpDate(time: number): string {
    if (this.#lastModified.at !== time) {
      const at = Math.min(time, Date.now());
      this.#lastModified = { at, text: new Date(at).toUTCString() };
    }
    return this.#lastModified.text;
  }
}
