import { STATUS_CODES } from 'node:http';
import type { Context } from './deps.js';

/** An answer other than success. Its message is safe to show. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    readonly extra: { message?: string; headers?: Record<string, string>; parameter?: string } = {},
  ) {
    super(extra.message ?? STATUS_CODES[status]);
  }
}

/** For a resource that exists. */
export function allowOnly(ctx: Context, methods = ['GET', 'HEAD']): void {
  if (!methods.includes(ctx.method))
    throw new HttpError(405, { headers: { Allow: methods.join(', ') } });
}

export const notReady = () =>
  new HttpError(503, {
    message: 'Not ready yet. Try again shortly.',
    headers: { 'Retry-After': '5' },
  });
