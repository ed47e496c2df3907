import { messageOf } from '../errors.js';
import type { Served } from '../http/deps.js';
import type { Log } from '../log.js';
import type { Press } from '../pages/press.js';
import { emptyContent } from '../store/content.js';
import type { Snapshot, Store } from '../store/store.js';

/** Follows the commit point, whoever writes it, and swaps the whole URL table in one step. */
export class Follower {
  snapshot: Snapshot | undefined;
  served: Served;
  #refreshing = Promise.resolve();
  #lastFailure: string | undefined;

  constructor(
    private readonly store: Store,
    private readonly press: Press,
    private readonly log: Log,
    snapshot: Snapshot | undefined,
    private readonly onSwap: () => void,
  ) {
    this.snapshot = snapshot;
    this.served = this.#servedOf(snapshot);
  }

  /** Whether the offline step has yet to run for this code, theme and settings. */
  get isBehind(): boolean {
    return this.snapshot !== undefined && this.served.modifiedAt === undefined;
  }

  /** Never fails: while the store is away, damaged or gone, what is held goes on being served. */
  refresh(): Promise<void> {
    return (this.#refreshing = this.#refreshing.then(async () => {
      try {
        await this.#swapIfChanged();
        this.#lastFailure = undefined;
      } catch (error) {
        const cause = messageOf(error);
        if (cause !== this.#lastFailure)
          this.log.error({ cause }, 'Cannot read the store; serving the last good site.');
        this.#lastFailure = cause;
      }
    }));
  }

  async #swapIfChanged(): Promise<void> {
    const revision = await this.store.revision();
    if (revision === undefined || revision === this.snapshot?.revision) return;
    const snapshot = await this.store.read();
    if (!snapshot || snapshot.revision === this.snapshot?.revision) return;
    this.served = this.#servedOf(snapshot);
    this.snapshot = snapshot;
    this.onSwap();
  }

  #servedOf(snapshot: Snapshot | undefined): Served {
    const content = snapshot?.content ?? emptyContent();
    const isCurrent = content.madeWith.site === this.press.madeWith.site;
    return {
      ...this.press.editionOf(content),
      ready: content.firstSyncEnded,
      modifiedAt: isCurrent ? snapshot?.modifiedAt : undefined,
    };
  }
}
