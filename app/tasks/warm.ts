import { setImmediate } from 'node:timers/promises';
import { messageOf, PressError } from '../errors.js';
import type { Page } from '../pages/page-cache.js';
import type { Press } from '../pages/press.js';
import { blobsOf } from '../store/blobs-in-use.js';
import type { Content } from '../store/content.js';
import type { Store } from '../store/store.js';
import type { TaskContext } from './context.js';
import { each } from './each.js';

/** Enough to keep the thread pool compressing while this thread renders. */
const AT_ONCE = 8;
/** Pages looked at between two turns for a waiting webhook or reader. */
const BATCH = 200;

export interface WarmCounts {
  pages: number;
  rendered: number;
  failed: number;
}

/**
 * Renders each page that the cache lacks, and removes what no page needs any more. With `verify`,
 * a file that is there is read to see that it is whole.
 */
export async function warm(
  context: TaskContext,
  press: Press,
  content: Content,
  verify: boolean,
): Promise<WarmCounts> {
  const { store, signal, log, onProgress } = context;
  const { pages, articles } = press;
  const edition = press.editionOf(content);
  const stored = { pages: pages.folder.keys(), articles: articles.folder.keys() };
  const needed = { pages: new Set<string>(), articles: new Set<string>() };
  const counts = { pages: edition.site.pages.size, rendered: 0, failed: 0 };

  const lacking: [string, Page][] = [];
  for (const href of edition.site.pages.keys()) {
    const page = edition.page(href);
    if (!page || signal.aborted) return counts;
    const articleKeys = (page.spec().articles ?? []).map((spec) => articles.keyOf(spec));
    needed.pages.add(page.key);
    for (const key of articleKeys) needed.articles.add(key);
    // Search and the API read the articles, so a page without its own is rendered again.
    const isStored =
      stored.pages.has(page.key) && articleKeys.every((key) => stored.articles.has(key));
    if (!isStored || (verify && !pages.folder.isWhole(page.key))) lacking.push([href, page]);
    if (needed.pages.size % BATCH === 0) await setImmediate();
  }

  await each(lacking, { atOnce: AT_ONCE, stop: () => signal.aborted }, async ([href, page]) => {
    try {
      await pages.render(page);
      counts.rendered++;
    } catch (error) {
      counts.failed++;
      log.error({ page: href, cause: messageOf(error) }, 'Cannot render a page.');
    }
    onProgress?.({ step: 'pages', done: counts.rendered + counts.failed, total: lacking.length });
  });

  pages.folder.keepOnly(needed.pages);
  articles.folder.keepOnly(needed.articles);
  await store.trimLocalCopies(blobsOf(content));
  return counts;
}

export const nothingStored = ({ location }: Store): PressError =>
  new PressError('NOTHING_STORED', `${location} holds no posts yet. Run "yuque-press sync" first.`);
