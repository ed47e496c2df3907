import type { Article } from '../lake/model.js';
import type { Press } from '../pages/press.js';
import type { ArticleSpec } from '../site/page-spec.js';
import { Publication } from '../site/publication.js';
import { articleMaker } from './bodies.js';
import type { TaskContext, TaskParts } from './context.js';
import { derive } from './derive.js';
import { mirror, wantedMedia, type MirrorCounts, type Retry } from './mirror.js';
import type { SyncRequest } from './sync/request.js';
import { sync, type SyncResult } from './sync/sync.js';
import { warm, type WarmCounts } from './warm.js';
import { withWorkingCopy } from './working-copy.js';

/** The heavy work on one blog. Commands do it themselves; a server has its worker do it. */
export interface Jobs {
  /** The offline step alone. */
  derive(): Promise<void>;
  sync(request: SyncRequest): Promise<SyncResult | undefined>;
  mirror(retry: Retry): Promise<MirrorCounts>;
  /** Undefined while nothing is stored. */
  warm(verify: boolean): Promise<WarmCounts | undefined>;
  makeArticle(spec: ArticleSpec): Promise<Article>;
  /** Loads what a webhook's sync needs. Gives the process's resident memory, in bytes. */
  standBy(): Promise<number>;
  /** Asks the jobs under way to keep what they have done and end soon. */
  interrupt(): Promise<void>;
  close(): Promise<void>;
}

/** Only warm-up needs the press, so a worker can publish an edit before it has loaded one. */
export function localJobs(parts: TaskParts & { press: Press | (() => Promise<Press>) }): Jobs {
  const { store, blog, press, madeWith, clock } = parts;
  let controller = new AbortController();
  const context = (): TaskContext => ({ ...parts, signal: controller.signal });
  const interrupt = () => {
    controller.abort();
    controller = new AbortController();
    return Promise.resolve();
  };

  return {
    async derive() {
      const task = context();
      const content = (await store.read())?.content;
      if (!content || content.madeWith.site === madeWith.site || !store.mayWrite) return;
      await withWorkingCopy(task, (copy) => derive(copy, task).then(() => copy.commit()));
    },
    sync: (request) => sync(context(), request),
    async mirror(retry) {
      const task = context();
      const content =
        blog.media.mirror && store.mayWrite ? (await store.read())?.content : undefined;
      if (!content) return { mirrored: 0, failed: 0 };
      const live = content.docs.filter(new Publication(content.books, blog.books).isLive);
      return mirror(
        task,
        wantedMedia(live, (url) => content.media[url], retry, clock.now()),
      );
    },
    async warm(verify) {
      const task = context();
      const content = (await store.read())?.content;
      return (
        content && warm(task, typeof press === 'function' ? await press() : press, content, verify)
      );
    },
    makeArticle: articleMaker(store),
    async standBy() {
      await Promise.all([
        store.read(),
        import('../sources/api-source.js'),
        import('../lake/render.js'),
      ]);
      return process.memoryUsage.rss();
    },
    interrupt,
    close: interrupt,
  };
}
