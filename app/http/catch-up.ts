// A sync keeps the files of its own commit and of the one before. A server that was paused, or cut
// off from its bucket, can be further behind than that, and then finds the files of its site gone.
import { codeOf } from '../errors.js';
import type { Deps, Middleware, RequestContext } from './deps.js';
import { HttpError } from './http-error.js';
import type { VersionDates } from './sending/version-dates.js';

const mayLackFile = (error: unknown): boolean =>
  error instanceof HttpError ? error.status === 503 : codeOf(error) === 'STORE_DAMAGED';

/** If `answer` lacks a stored file and the store has a newer commit, it answers again from that. */
export function withCatchUp(deps: Deps, dates: VersionDates, answer: Middleware): Middleware {
  async function foundNewer(ctx: RequestContext): Promise<boolean> {
    const { ready, site } = ctx.state.served;
    if (!ready || (ctx.method !== 'GET' && ctx.method !== 'HEAD')) return false;
    await deps.catchUp();
    ctx.state.served = deps.served();
    dates.of(ctx.state.served);
    return ctx.state.served.site !== site;
  }

  return async (ctx, next) => {
    try {
      await answer(ctx, next);
      // A preview sends its own error page.
      if (ctx.status !== 503 || !(await foundNewer(ctx))) return;
    } catch (error) {
      if (!mayLackFile(error) || !(await foundNewer(ctx))) throw error;
    }
    return answer(ctx, next);
  };
}
