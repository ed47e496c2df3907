import { setTimeout as delay } from 'node:timers/promises';
import type { BlogSettings, ServerSettings } from '../../config/settings.js';
import { SECOND, type Clock } from '../clock.js';
import { codeOf, messageOf } from '../errors.js';
import { blogHandler } from '../http/app.js';
import type { Mounted } from '../http/front.js';
import type { Log } from '../log.js';
import { openPress, type Press } from '../pages/press.js';
import { SearchIndex } from '../pages/search-index.js';
import { parseIfSound } from '../store/json.js';
import { openStore } from '../store/open-store.js';
import type { Jobs } from '../tasks/jobs.js';
import type { PlanInput } from '../tasks/plan.js';
import { Runner } from '../tasks/runner.js';
import { Scheduler } from '../tasks/schedule.js';
import { syncRequestSchema, type SyncRequest } from '../tasks/sync/request.js';
import type { SyncResult } from '../tasks/sync/sync.js';
import { requestFor } from './events.js';
import { Follower } from './follower.js';
import { reporter } from './reporter.js';

/** How long readers are held for the offline step before they get the URLs of the last commit. */
const LONGEST_HOLD = 5 * SECOND;

export interface BlogOptions {
  server: ServerSettings;
  origin: string;
  log: Log;
  clock: Clock;
  jobsFor: (press: Press) => Jobs;
  /** Whether to sync at start and on the schedule. */
  scheduled: boolean;
}

export interface RunningBlog extends Mounted {
  /** Settles when the text is live. Undefined on a node that left it to the writer. */
  sync(request: SyncRequest): Promise<SyncResult | undefined>;
  /** Settles when media and warm-up are done too. */
  idle(): Promise<void>;
  close(): Promise<void>;
}

/** Wires one blog's store, pages, routes and syncs together, and starts it. */
export async function startBlog(blog: BlogSettings, options: BlogOptions): Promise<RunningBlog> {
  const { server, origin, log, clock } = options;
  const memoryBytes = server.memoryCache * 1024 * 1024;
  const press = openPress(blog, {
    origin,
    log,
    memoryBytes,
    makeArticle: (spec) => jobs.makeArticle(spec),
  });
  const jobs: Jobs = options.jobsFor(press);
  const search = new SearchIndex(press.articles);
  const store = await openStore(blog, { log });
  await store.check().catch((error: unknown) => {
    if (codeOf(error) !== 'STORE_UNAVAILABLE') throw error;
    log.warn({}, messageOf(error));
  });

  // Each node has its own cache, which it fills at once so as to outlast the bucket.
  const onSwap = () => void (blog.s3 && !runner.syncing && runner.warm());
  const follower = new Follower(store, press, log, await store.read(), onSwap);
  const planInput = async (): Promise<PlanInput> => {
    const runs = await store.readRuns();
    return { blog, runs, content: follower.snapshot?.content, now: clock.now() };
  };
  const isScheduling = options.scheduled && store.mayWrite;
  const runner: Runner = new Runner(
    jobs,
    () => follower.refresh(),
    log,
    () => {
      void search.load(follower.served.site.catalogue);
      if (isScheduling) void scheduler.plan();
    },
  );
  const sync = (request: SyncRequest) =>
    store.mayWrite
      ? runner.sync(request)
      : Promise.resolve(store.inbox?.leave(JSON.stringify(request))).then(() => undefined);
  const ask = (request: SyncRequest | undefined) => {
    // The runner logs its own failures.
    const report = (error: unknown) =>
      store.mayWrite || log.error({ cause: messageOf(error) }, 'Cannot reach the writer.');
    if (request) sync(request).catch(report);
  };
  const scheduler = new Scheduler({ planInput, sync, log });

  const closing = new AbortController();
  const pause = (ms: number) =>
    delay(ms, undefined, { signal: closing.signal, ref: false }).catch(() => undefined);
  async function poll(): Promise<void> {
    while ((await pause(store.pollMs), !closing.signal.aborted)) {
      await follower.refresh();
      const messages = (store.mayWrite && (await store.inbox?.take().catch(() => []))) || [];
      for (const message of messages) ask(parseIfSound(syncRequestSchema, Buffer.from(message)));
    }
  }
  async function derive(): Promise<void> {
    if (!follower.isBehind) return;
    await jobs
      .derive()
      .catch((error: unknown) =>
        log.warn({ cause: messageOf(error) }, 'The offline step is left to the next sync.'),
      );
    await follower.refresh();
  }

  const derived = derive();
  let isStarted = false;
  const started = Promise.race([derived, pause(LONGEST_HOLD)]).then(() => void (isStarted = true));
  const working = derived.then(async () => {
    const syncs = isScheduling && (await scheduler.start());
    if (!syncs && options.scheduled) runner.warm();
  });
  const polling = poll();

  const handler = blogHandler({
    ...{ blog, server, press, search, log, clock, started },
    blobFile: (hash) => store.blobFile(hash),
    served: () => (isStarted ? follower.served : { ...follower.served, ready: false }),
    ...reporter(blog, { store, press, clock, follower, runner }),
    syncNow: () => ask({ trigger: 'admin', full: true, docs: [] }),
    docChanged: (event) => ask(requestFor(event, follower.snapshot?.content, blog.books)),
  });

  return {
    url: blog.site.url,
    base: press.urls.base,
    handler,
    hasContent: () =>
      isStarted && follower.served.ready && follower.served.site.catalogue.books.length > 0,
    sync: (request) => derived.then(() => sync(request)),
    idle: () => working.then(() => runner.idle()),
    async close() {
      closing.abort();
      scheduler.stop();
      await runner.close();
      await Promise.all([working, polling]);
    },
  };
}
