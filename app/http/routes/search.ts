import { HTML } from '../../pages/render-page.js';
import { pageCount, pageOf } from '../../site/pager.js';
import { MAX_QUERY_LENGTH } from '../../site/search.js';
import { searchPage } from '../../site/search-page.js';
import type { Deps, Middleware } from '../deps.js';
import { allowOnly, HttpError } from '../http-error.js';
import type { Sender } from '../sender.js';
import { renderView } from '../views.js';

export function showSearch({ search, press }: Deps, sender: Sender): Middleware {
  return async (ctx) => {
    allowOnly(ctx);
    const { catalogue } = ctx.state.served.site;
    const size = catalogue.settings.pageSize;
    const parameters = new URLSearchParams(ctx.querystring);
    const typed = [...(parameters.get('q') ?? '').replace(/\p{Cc}/gu, ' ').trim()];
    const tooLong = typed.length > MAX_QUERY_LENGTH;
    const query = typed.slice(0, MAX_QUERY_LENGTH).join('');

    const found = tooLong ? [] : await search.find(catalogue, query);
    const page = Number(parameters.get('page') || 1);
    if (!Number.isInteger(page) || page < 1 || page > pageCount(found.length, size))
      throw new HttpError(404);
    const results = await Promise.all(
      pageOf(found, page, size).map((post) => search.result(post, catalogue, query)),
    );
    const spec = searchPage(catalogue, press.theme.t, {
      query,
      tooLong,
      results,
      page,
      total: found.length,
    });
    const html = await renderView(ctx, spec);

    if (!tooLong) return sender.sendFresh(ctx, HTML, html);
    ctx.body = html;
    ctx.status = 400;
    ctx.set({ 'Cache-Control': 'no-store', Vary: 'Accept-Encoding' });
  };
}
