// A sync keeps the files of its own commit and of the one before. A server that was paused, or cut
// off from its bucket, can be further behind than that, and then finds the files of its site gone.
import { codeOf } from '../errors.js';
import type { Deps, Middleware, RequestContext } from './deps.js';
import { MissingFile } from './http-error.js';
import type { VersionDates } from './sending/version-dates.js';

/**
 * If `error` is about a file that is gone, moves the request on to the store's newest commit. True
 * if that is another one, so that it is worth trying again.
 */
export type CatchUp = (ctx: RequestContext, error: unknown) => Promise<boolean>;

export function catchUpWith(deps: Deps, dates: VersionDates): CatchUp {
  return async (ctx, error) => {
    const isGone = error instanceof MissingFile || codeOf(error) === 'STORE_DAMAGED';
    if (!isGone || (ctx.method !== 'GET' && ctx.method !== 'HEAD')) return false;
    const { site } = ctx.state.served;
    await deps.refresh();
    ctx.state.served = deps.served();
    // Notes that this version was served now, as at the start of a request.
    dates.of(ctx.state.served);
    return ctx.state.served.site !== site;
  };
}

export function retryingOnce(catchUp: CatchUp, answer: Middleware): Middleware {
  return async (ctx, next) => {
    try {
      await answer(ctx, next);
    } catch (error) {
      if (!(await catchUp(ctx, error))) throw error;
      await answer(ctx, next);
    }
  };
}
