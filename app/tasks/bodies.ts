// Loads bodies from the store and passes them to the renderer.
import { MINUTE } from '../clock.js';
import { codeOf, PressError, wordingOf } from '../errors.js';
import { bodySchema, type Body, type RenderContext, type Summary } from '../document/model.js';
import { noticeArticle } from '../document/unrenderable.js';
import { RENDERING } from '../messages/catalogue/rendering.js';
import type { Wording } from '../messages/phrase.js';
import type { MakeArticle } from '../render/article-cache.js';
import { plainContext } from '../site/pages/post-views.js';
import type { Store } from '../store/store.js';
import { decodeUtf8, encodeUtf8 } from '../utf8.js';
import type { BodyRenderer } from './budget/body-renderer.js';
import type { TaskContext } from './context.js';

export const bytesOf = ({ format, lake, text, html, isFile }: Body): Buffer =>
  encodeUtf8(JSON.stringify({ format, lake, text, html, isFile }));

export async function loadBody(store: Store, hash: string): Promise<Body | undefined> {
  const bytes = await store.readBlob(hash);
  return bytes && bodySchema.parse(JSON.parse(decodeUtf8(bytes)));
}

/** Whether a render error was caused by the body itself, so that a retry would fail too. */
export const isBodyAtFault = (error: unknown): boolean => codeOf(error) !== 'WORKER_ENDED';

/**
 * How long a failed body is not retried. Otherwise each request would use up a whole render budget.
 */
const REST_AFTER_FAILURE = 10 * MINUTE;

/** A folder's document has no `url`. */
const bodyLost = (url: string) =>
  new PressError('STORE_DAMAGED', url ? RENDERING.bodyLost({ url }) : RENDERING.fileBodyLost);

/** A body that cannot be rendered becomes a notice, so that feeds and search keep working. */
export function articleMaker(
  parts: Pick<TaskContext, 'store' | 'bodyRenderer' | 'log' | 'clock'>,
): MakeArticle {
  const { store, bodyRenderer, log, clock } = parts;
  // Lost cards that the stored summary does not list yet, for example before `derive` has run.
  // Remembering them saves the same body's next article (for a feed, say) from exceeding the budget
  // again.
  const found = new Map<string, Pick<Summary, 'lostCards'>>();
  const failures = new Map<string, { cause: Wording; until: number }>();

  return async ({ body: hash, context: given }) => {
    const context = { ...given, ...found.get(hash) };
    if (context.unrenderable) return noticeArticle(context);
    const failure = failures.get(hash);
    if (failure && clock.elapsed() < failure.until) {
      return { ...noticeArticle(context), failure: failure.cause };
    }
    const body = await loadBody(store, hash);
    if (!body) throw bodyLost(context.yuqueUrl);
    try {
      const { summary, article } = await (bodyRenderer.renderArticle?.(body, context) ??
        bodyRenderer.render(body, context));
      if (summary.lostCards) found.set(hash, { lostCards: summary.lostCards });
      return article;
    } catch (error) {
      if (!isBodyAtFault(error)) throw error;
      const cause = wordingOf(error);
      failures.set(hash, { cause, until: clock.elapsed() + REST_AFTER_FAILURE });
      log.error({ document: context.yuqueUrl, cause }, RENDERING.cannotRender);
      return { ...noticeArticle(context), failure: cause };
    }
  };
}

/**
 * A render of its own, whose failure costs only the preview: a post must come off the site even if
 * it is too large to show.
 */
async function previewSummary(renderer: BodyRenderer, body: Body, context: RenderContext) {
  const rendered = await renderer
    .render(body, { ...context, preview: true })
    .catch(() => undefined);
  if (!rendered || rendered.summary.withheldBy) return undefined;
  // Only what the preview needs: the index quotes nothing of a withheld post's text.
  const { title, date, tags, cover, toc, unlisted } = rendered.summary.frontMatter;
  const rest = { categories: [], keywords: [], extra: {} };
  const frontMatter = { ...rest, title, date, tags, cover, toc, unlisted };
  return { ...rendered.summary, frontMatter, excerpt: '', warnings: [] };
}

/**
 * Returns the summary of a body, and caches the article from the same render. The page can use that
 * article unless the post links to another post or has mirrored media. `onSlow` is called once,
 * when a child process has spent about a second on this body.
 */
export async function summariseFetched(
  { bodyRenderer, articles, blog }: TaskContext,
  body: Body,
  hash: string,
  { yuqueUrl, markup }: Pick<RenderContext, 'yuqueUrl' | 'markup'>,
  onSlow?: () => void,
): Promise<Summary> {
  const { summary, article } = await bodyRenderer.render(
    body,
    { ...plainContext(yuqueUrl, blog.site), markup },
    onSlow,
  );
  const context = plainContext(yuqueUrl, blog.site, summary);
  // An article with link cards is not cached: the cards may hold titles that readers must not see.
  if (!summary.withheldBy && !summary.cardLinks) articles.keep({ body: hash, context }, article);
  if (!summary.withheldBy || summary.withheldBy === 'password') return summary;
  const preview = await previewSummary(bodyRenderer, body, context);
  return preview ? { ...summary, preview } : summary;
}
