import { setImmediate } from 'node:timers/promises';
import { codeOf, PressError, problemFrom, wordingOf, type Problem } from '../errors.js';
import { PAGES } from '../messages/catalogue/pages.js';
import type { Sweep } from '../render/cache-claims.js';
import { Compressor } from '../render/compressor.js';
import type { Page } from '../render/page-cache.js';
import type { Renderer, SiteVersion } from '../render/renderer.js';
import type { PageSpec } from '../site/pages/page-spec.js';
import { blobsOf } from '../store/blobs-in-use.js';
import type { Store } from '../store/store.js';
import type { TaskContext } from './context.js';
import { each } from './each.js';

/** Enough to keep the render processes and the compressor busy while this thread runs templates. */
const AT_ONCE = 48;
/** Past this many, more are likely to follow, and a thread to compress them is worth its start. */
const MANY_PAGES = 50;
/** After checking this many pages, yield to the event loop for waiting webhooks and readers. */
const BATCH = 20;

export interface WarmCounts {
  pages: number;
  rendered: number;
  failed: number;
  /** Names the first page that failed. */
  problem?: Problem;
}

interface Pass extends Omit<WarmCounts, 'pages'> {
  /** The cache keys of the pages that were looked at, and of their articles. */
  needed: Set<string>;
}

/**
 * Looks at each page, and renders it at once if the cache lacks it, so that its data is made only
 * once. With `verify`, cached files are also read to check that they are intact.
 */
async function renderLacking(
  hrefs: string[],
  version: SiteVersion,
  { pages, articles }: Renderer,
  { signal, log, onProgress, verify }: TaskContext & { verify: boolean },
): Promise<Pass> {
  const pass: Pass = { needed: new Set(), rendered: 0, failed: 0 };
  let [checked, lacking] = [0, 0];
  const tellProgress = () => {
    const underWay = lacking - pass.rendered - pass.failed;
    onProgress?.({ step: 'pages', done: checked - underWay, total: hrefs.length });
  };

  async function* lackingPages(): AsyncGenerator<[Page, PageSpec]> {
    for (const href of hrefs) {
      const spec = version.site.pages.get(href)?.();
      const page = version.page(href, spec);
      if (!spec || !page || signal.aborted) return;
      const articleKeys = (spec.articles ?? []).map((article) => articles.keyOf(article));
      for (const key of [page.key, ...articleKeys]) pass.needed.add(key);
      const hasPage = verify ? pages.folder.readAll(page.key) : pages.folder.has(page.key);
      checked++;
      // Search and the API read the cached articles, so a page whose articles are missing is
      // rendered again.
      if (!hasPage || !articleKeys.every((key) => articles.folder.has(key))) {
        lacking++;
        yield [page, spec];
      }
      if (checked % BATCH === 0) await setImmediate();
    }
  }

  let compressor: Compressor | undefined;
  async function render([page, spec]: [Page, PageSpec]): Promise<void> {
    try {
      if (lacking > MANY_PAGES) compressor ??= new Compressor();
      await pages.render(page, { spec, compressor });
      pass.rendered++;
    } catch (error) {
      pass.failed++;
      const cause = wordingOf(error);
      const code = codeOf(error) === 'STORE_DAMAGED' ? 'STORE_DAMAGED' : 'PAGES_FAILED';
      pass.problem ??= problemFrom(code, PAGES.someFailed({ href: page.href, cause }));
      log.error({ page: page.href, cause }, PAGES.oneFailed);
    }
    tellProgress();
  }

  try {
    await each(lackingPages(), { atOnce: AT_ONCE, stop: () => signal.aborted }, render);
  } finally {
    await compressor?.close();
  }
  // The last pages may all have been cached.
  if (lacking > 0) tellProgress();
  return pass;
}

/** Renders those of these pages that the cache lacks. It removes nothing. */
export async function warmSome(
  context: TaskContext,
  version: SiteVersion,
  hrefs: string[],
): Promise<WarmCounts> {
  const renderer = await context.renderer();
  const options = { ...context, verify: false };
  const { needed, ...counts } = await renderLacking(hrefs, version, renderer, options);
  return { pages: hrefs.length, ...counts };
}

/**
 * Renders each page that the cache lacks, and removes what no page needs any more. With `verify`,
 * cached files are also read to check that they are intact. Undefined while nothing is stored.
 */
export async function warm(
  context: TaskContext,
  { verify }: { verify: boolean },
): Promise<WarmCounts | undefined> {
  const { store, signal } = context;
  const snapshot = await store.read();
  if (!snapshot) return undefined;
  const { content, revision } = snapshot;
  const renderer = await context.renderer();
  const { pages, articles, claims } = renderer;
  const folders = [pages.folder, articles.folder];
  const tidyUp = async (sweep?: Sweep) => {
    sweep?.(...folders);
    await store.trimLocalCopies(blobsOf(content));
  };

  // Most runs from cron follow a sync that found nothing, and need not work out a single key.
  const earlier = verify ? undefined : claims.ifFulfilled(...folders);
  if (earlier?.revision === revision) {
    claims.markInUse();
    await tidyUp(earlier.isExact ? undefined : claims.claim(earlier));
    return { pages: earlier.pages, rendered: 0, failed: 0 };
  }

  const { isOvertaken } = claims.begin(revision);
  const version = renderer.versionOf(content);
  const hrefs = [...version.site.pages.keys()];
  const options = { ...context, verify };
  const { needed, ...counts } = await renderLacking(hrefs, version, renderer, options);
  // A pass that was cut short, or that was for an older commit, does not know all that is needed.
  const knowsAll = !signal.aborted && !isOvertaken();
  if (knowsAll) await tidyUp(claims.claim({ revision, pages: hrefs.length, keys: needed }));
  return { pages: hrefs.length, ...counts };
}

export const nothingStored = ({ location }: Store): PressError =>
  new PressError('NOTHING_STORED', PAGES.nothingStored({ location }));
