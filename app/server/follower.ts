import { EventEmitter } from 'node:events';
import { phraseOf, problemFrom, problemOf, type Problem } from '../errors.js';
import type { Served } from '../http/deps.js';
import type { Log } from '../log.js';
import { INDEX_FILES } from '../messages/catalogue/index-files.js';
import type { Renderer } from '../render/renderer.js';
import { emptyContent, isBegunAgain, type Content } from '../store/content.js';
import type { Snapshot, Store } from '../store/store.js';

/** Holds the site version that is served, and swaps in each new commit, whoever wrote it. */
export class Follower extends EventEmitter<{ swap: [] }> {
  snapshot: Snapshot | undefined;
  served: Served;
  /** The store no longer holds a whole site, so `snapshot` exists only in this process. */
  isStoreLost = false;
  #running = Promise.resolve();
  #waiting: Promise<void> | undefined;
  #failure: Problem | undefined;

  constructor(
    private readonly store: Store,
    private readonly renderer: Renderer,
    private readonly log: Log,
    snapshot: Snapshot | undefined,
  ) {
    super();
    this.snapshot = snapshot;
    this.served = this.#servedOf(snapshot);
  }

  /** Whether the offline step has yet to run for this code, theme and settings. */
  get isBehind(): boolean {
    return this.snapshot !== undefined && this.served.modifiedAt === undefined;
  }

  /** Why what is served may not be what the store holds. */
  get problem(): Problem | undefined {
    if (this.#failure || !this.isStoreLost) return this.#failure;
    const { location } = this.store;
    return problemFrom('STORE_DAMAGED', INDEX_FILES.lostUnderServer({ location }));
  }

  /** Never fails: while the store is away, damaged or gone, what is held goes on being served. */
  refresh(): Promise<void> {
    // A refresh that has begun may have missed the caller's commit, so callers share the next one.
    this.#waiting ??= this.#running.then(() => {
      this.#waiting = undefined;
      return (this.#running = this.#refreshNow());
    });
    return this.#waiting;
  }

  /** What a sync should write back first, if the store has lost the site that is being served. */
  async contentToRestore(): Promise<Content | undefined> {
    await this.refresh();
    return this.isStoreLost ? this.snapshot?.content : undefined;
  }

  async #refreshNow(): Promise<void> {
    try {
      await this.#swapIfChanged();
      this.#failure = undefined;
    } catch (error) {
      const failure = problemOf(error);
      if (failure.message !== this.#failure?.message) {
        this.log.error({ cause: phraseOf(failure) }, INDEX_FILES.servingLastGood);
      }
      this.#failure = failure;
    }
  }

  async #swapIfChanged(): Promise<void> {
    const revision = await this.store.revision();
    if (revision === this.snapshot?.revision) return void (this.isStoreLost = false);
    const snapshot = revision === undefined ? undefined : await this.store.read();
    this.isStoreLost = this.served.ready && !this.#isSuccessor(snapshot);
    if (!snapshot || this.isStoreLost || snapshot.revision === this.snapshot?.revision) return;
    this.served = this.#servedOf(snapshot);
    this.snapshot = snapshot;
    this.emit('swap');
  }

  /**
   * False for an index that another process started from scratch after the data folder was deleted:
   * that index has lost the former URLs.
   */
  #isSuccessor(found: Snapshot | undefined): boolean {
    if (!found?.content.firstSyncEnded) return false;
    const known = this.snapshot?.content;
    // A read-only node could never restore the old index, so it accepts the new one.
    return !known || !this.store.mayWrite || !isBegunAgain(found.content, known);
  }

  #servedOf(snapshot: Snapshot | undefined): Served {
    const content = snapshot?.content ?? emptyContent();
    const isCurrent = content.madeWith.site === this.renderer.madeWith.site;
    return {
      ...this.renderer.versionOf(content),
      ready: content.firstSyncEnded,
      modifiedAt: isCurrent ? snapshot?.modifiedAt : undefined,
    };
  }
}
