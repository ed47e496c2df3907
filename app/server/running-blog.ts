import type { RequestListener } from 'node:http';
import type { BlogSettings, ServerSettings } from '../../config/settings.js';
import { SECOND, type Clock } from '../clock.js';
import { wordingOf } from '../errors.js';
import { blogHandler } from '../http/app.js';
import type { Served } from '../http/deps.js';
import type { Mounted } from '../http/front.js';
import type { Log } from '../log.js';
import { INDEX_FILES } from '../messages/catalogue/index-files.js';
import type { Renderer } from '../render/renderer.js';
import type { SearchIndex } from '../search/search-index.js';
import type { Store } from '../store/store.js';
import type { Jobs } from '../tasks/jobs.js';
import type { SyncRequest } from '../tasks/sync/request.js';
import type { SyncResult } from '../tasks/sync/sync.js';
import type { Follower } from './follower.js';
import { Notifier } from './notifier.js';
import { pause } from './pause.js';
import type { SyncQueue } from './queue.js';
import { reporter } from './reporter.js';
import type { Requests } from './requests.js';
import { ScheduledPosts } from './timing/scheduled-posts.js';
import type { Scheduler } from './timing/scheduler.js';
import { WatchedBooks } from './timing/watched-books.js';

/** How long readers wait for the offline step before they get the URLs of the last commit. */
const LONGEST_HOLD = 5 * SECOND;

export interface BlogParts {
  blog: BlogSettings;
  server: ServerSettings;
  clock: Clock;
  log: Log;
  store: Store;
  jobs: Jobs;
  renderer: Renderer;
  search: SearchIndex;
  follower: Follower;
  queue: SyncQueue;
  requests: Requests;
  scheduler: Scheduler;
  /** Whether to sync at start and on the schedule. */
  scheduled: boolean;
}

/** One blog from its start to its close: the offline step, the first sync, and watching the store. */
export class RunningBlog implements Mounted {
  readonly url: string | undefined;
  readonly base: string;
  readonly handler: RequestListener;
  readonly #closing = new AbortController();
  readonly #derived: Promise<void>;
  readonly #begun: Promise<void>;
  readonly #watching: Promise<void>;
  readonly #scheduledPosts: ScheduledPosts;
  readonly #notifier: Notifier;
  readonly #watchedBooks: WatchedBooks;
  #isHolding = true;

  constructor(private readonly parts: BlogParts) {
    const { blog, server, clock, log, store, renderer, search, follower, queue, requests } = parts;
    follower.on('swap', () => {
      // After a sync of our own, the new pages come first. Search follows when the queue is idle.
      if (!queue.syncing) this.#loadSearch();
      // Each node has its own cache. Fill it now, in case the bucket becomes unavailable.
      if (blog.s3 && !queue.syncing) queue.warm();
    });
    queue.on('idle', () => this.#loadSearch());

    this.#scheduledPosts = new ScheduledPosts(parts);
    this.#watchedBooks = new WatchedBooks(parts);
    this.#notifier = new Notifier(parts);
    this.#derived = this.#derive();
    const started = this.#holdReaders();
    this.#begun = this.#begin();
    this.#watching = this.#watchStore(started);

    this.url = blog.site.url;
    this.base = renderer.urls.base;
    this.handler = blogHandler({
      blog,
      server,
      clock,
      log,
      renderer,
      search,
      requests,
      started,
      served: () => this.#served(),
      refresh: () => follower.refresh(),
      blobFile: (hash) => store.blobFile(hash),
      ...reporter(parts),
    });
  }

  hasContent(): boolean {
    const { ready, site } = this.#served();
    return ready && site.catalogue.books.length > 0;
  }

  /**
   * Settles when the text is live. A read-only node passes the request to the writer and returns
   * undefined.
   */
  async sync(request: SyncRequest): Promise<SyncResult | undefined> {
    const { store, queue, requests } = this.parts;
    await this.#derived;
    if (store.mayWrite) return queue.sync(request);
    await requests.add(request);
    return undefined;
  }

  /** Settles when media, warm-up and notices are done too. */
  async idle(): Promise<void> {
    await this.#begun;
    await this.#scheduledPosts.idle();
    await this.parts.queue.idle();
    await this.#notifier.idle();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.parts.scheduler.stop();
    this.#notifier.stop();
    this.#watchedBooks.stop();
    await this.parts.queue.close();
    await Promise.all([
      this.#begun,
      this.#watching,
      this.#scheduledPosts.idle(),
      this.#notifier.idle(),
    ]);
  }

  #served(): Served {
    const { served } = this.parts.follower;
    return this.#isHolding ? { ...served, ready: false } : served;
  }

  #loadSearch(): void {
    void this.parts.search.load(this.parts.follower.served.site.catalogue);
  }

  async #derive(): Promise<void> {
    const { jobs, follower, log } = this.parts;
    if (!follower.isBehind) return;
    try {
      await jobs.run('derive', undefined);
    } catch (error) {
      log.warn({ cause: wordingOf(error) }, INDEX_FILES.offlineStepLeft);
    }
    await follower.refresh();
  }

  async #holdReaders(): Promise<void> {
    await Promise.race([this.#derived, pause(LONGEST_HOLD, this.#closing.signal, { ref: false })]);
    this.#isHolding = false;
  }

  async #begin(): Promise<void> {
    const { store, queue, requests, scheduler, scheduled } = this.parts;
    await this.#derived;
    this.#loadSearch();
    await requests.check();
    if (!scheduled) return;
    if (store.mayWrite && !this.#closing.signal.aborted) await this.#watchedBooks.start();
    const isSyncing = store.mayWrite && (await scheduler.start());
    if (isSyncing) return;
    this.#watchedBooks.catchUp();
    queue.warm();
  }

  /** Other processes commit and leave requests too: system cron, and other nodes. */
  async #watchStore(started: Promise<void>): Promise<void> {
    const { store, renderer, follower, requests } = this.parts;
    const { signal } = this.#closing;
    await started;
    for (;;) {
      await pause(store.pollMs, signal, { ref: false });
      if (signal.aborted) return;
      await follower.refresh();
      if (!signal.aborted) this.#scheduledPosts.check();
      this.#notifier.check();
      renderer.claims.markNowAndThen();
      await requests.check();
    }
  }
}
