import { codeOf, wordingOf } from '../../errors.js';
import { SERVING } from '../../messages/catalogue/serving.js';
import { previewMedia, previewPage } from '../../site/pages/preview-page.js';
import type { CatchUp } from '../catch-up.js';
import type { Deps, RequestContext } from '../deps.js';
import { notFound } from '../http-error.js';
import { isPreviewToken, type PreviewLinks } from '../preview-links.js';
import { renderView } from '../views.js';
import { sendMedia } from './media.js';

/** The address is the secret, so no cache, search engine or other site may learn of it. */
const PRIVATE = {
  'Cache-Control': 'private, no-store',
  'X-Robots-Tag': 'noindex, nofollow, noarchive',
  'Referrer-Policy': 'no-referrer',
};

const tokenOf = (ctx: RequestContext) => ctx.params.token ?? '';

export function previewHandlers(
  deps: Deps,
  links: PreviewLinks,
  headers: Record<string, string>,
  catchUp: CatchUp,
) {
  const { renderer, log } = deps;

  /** Failures use this template too: the error page would give the address to the site's analytics. */
  async function send(ctx: RequestContext, status: number, title: string, data = {}) {
    const page = { title, description: '', keywords: [], type: 'website' };
    ctx.body = await renderView(ctx, renderer.theme, {
      template: 'preview',
      data: { ...data, page, status },
    });
    ctx.status = status;
  }

  async function showPost(ctx: RequestContext): Promise<void> {
    const { site, ready } = ctx.state.served;
    const { t } = renderer.theme;
    ctx.set(PRIVATE);
    if (!ready) return send(ctx, 503, t('error.title.503'));
    const id = (await links.check(tokenOf(ctx), site)) ?? NaN;
    const live = site.catalogue.byId.get(id);
    if (live) return ctx.redirect(live.href);
    const doc = site.held().get(id);
    if (!doc) return send(ctx, 404, t('preview.gone'));
    try {
      const { data, article: spec } = previewPage(doc, links.href(tokenOf(ctx)), site.catalogue);
      const article = await renderer.articles.uncached(spec);
      await send(ctx, 200, data.post.title, { ...data, article });
    } catch (error) {
      if (await catchUp(ctx, error)) return showPost(ctx);
      log.error({ id, code: codeOf(error), cause: wordingOf(error) }, SERVING.previewFailed);
      await send(ctx, 503, t('error.title.503'));
    }
  }

  async function showMedia(ctx: RequestContext) {
    const { site } = ctx.state.served;
    const doc = site.held().get((await links.check(tokenOf(ctx), site)) ?? NaN);
    const media = doc && previewMedia(doc, site.catalogue).get(ctx.params.name ?? '');
    if (media) return sendMedia(ctx, media, deps, { ...headers, ...PRIVATE });
    ctx.set(PRIVATE);
    await send(ctx, 404, renderer.theme.t('preview.gone'));
  }

  const check = (ctx: RequestContext) => isPreviewToken(tokenOf(ctx)) || notFound();
  return { preview: { check, answer: showPost }, previewMedia: { check, answer: showMedia } };
}
