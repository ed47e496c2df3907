import { STATUS_CODES } from 'node:http';
import type { RequestContext } from './deps.js';

/**
 * An answer other than success. Its message is safe to show, and is always in English: only JSON has
 * it, and a page takes its words from the site's locale.
 */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly extra: { message?: string; headers?: Record<string, string>; parameter?: string } = {},
  ) {
    super(extra.message ?? STATUS_CODES[status]);
  }
}

/** The store answered, and does not have a file that the site names. */
export class MissingFile extends HttpError {
  constructor() {
    super(503);
  }
}

export function notFound(): never {
  throw new HttpError(404);
}

export const wrongMethod = (allowed = 'GET, HEAD') =>
  new HttpError(405, { headers: { Allow: allowed } });

/** For pages and theme files, whose paths the router does not know. */
export function requireGetOrHead(ctx: RequestContext): void {
  if (ctx.method !== 'GET' && ctx.method !== 'HEAD') throw wrongMethod();
}

export const notReady = () =>
  new HttpError(503, {
    message: 'Not ready yet. Try again shortly.',
    headers: { 'Retry-After': '5' },
  });
