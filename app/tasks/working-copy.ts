import { isDeepStrictEqual } from 'node:util';
import { SECOND } from '../clock.js';
import { PressError } from '../errors.js';
import { assignAddresses } from '../site/addresses.js';
import { Publication, type LiveDoc } from '../site/publication.js';
import { emptyContent, type Content, type DocRecord, type MediaRecord } from '../store/content.js';
import type { Lease, Snapshot } from '../store/store.js';
import type { TaskContext } from './context.js';

/** Longer than a dead holder's lease lasts, so that a sync after a crash simply starts late. */
const LEASE_WAIT = 8 * SECOND;
const COMMIT_EVERY = 3 * SECOND;

type Head = Pick<Content, 'madeWith' | 'firstSyncEnded' | 'books'>;

/**
 * The content as the holder of the lease changes it. Records are replaced and never mutated, so a
 * commit can be written while downloads go on.
 */
export class WorkingCopy {
  #head: Head;
  readonly #docs: Map<number, DocRecord>;
  readonly #media: Map<string, MediaRecord>;
  #base: Snapshot | undefined;
  #dirty: boolean;
  #committing = Promise.resolve();
  #commitDueAt: number;

  constructor(
    private readonly context: TaskContext,
    private readonly lease: Lease,
    base: Snapshot | undefined,
  ) {
    const { madeWith, firstSyncEnded, books, docs, media } = base?.content ?? emptyContent();
    this.#head = { madeWith: base ? madeWith : context.madeWith, firstSyncEnded, books };
    this.#docs = new Map(docs.map((doc) => [doc.id, doc]));
    this.#media = new Map(Object.entries(media));
    this.#base = base;
    this.#dirty = base?.recovered ?? false;
    this.#commitDueAt = context.clock.now() + COMMIT_EVERY;
  }

  get head(): Readonly<Head> {
    return this.#head;
  }

  get docs(): ReadonlyMap<number, DocRecord> {
    return this.#docs;
  }

  get media(): ReadonlyMap<string, MediaRecord> {
    return this.#media;
  }

  /** The last commit. */
  get committed(): Snapshot | undefined {
    return this.#base;
  }

  publication(): Publication {
    return new Publication(this.#head.books, this.context.blog.books);
  }

  liveDocs(): LiveDoc[] {
    return [...this.#docs.values()].filter(this.publication().isLive);
  }

  updateHead(changes: Partial<Head>): void {
    this.#head = this.#patched(this.#head, changes);
  }

  addDoc(doc: DocRecord): void {
    this.#docs.set(doc.id, doc);
    this.#dirty = true;
  }

  updateDoc(id: number, changes: Partial<DocRecord>): void {
    const doc = this.#docs.get(id);
    if (doc) this.#docs.set(id, this.#patched(doc, changes));
  }

  forgetDoc(id: number): void {
    if (this.#docs.delete(id)) this.#dirty = true;
  }

  setMedia(url: string, record: MediaRecord | undefined): void {
    if (record) this.#media.set(url, record);
    else this.#media.delete(url);
    this.#dirty = true;
  }

  /** Writes nothing when nothing changed. */
  commit(): Promise<void> {
    const write = () => this.#write();
    return (this.#committing = this.#committing.then(write, write));
  }

  /** For loops to call often: a long run then loses only its last few seconds to a kill. */
  async commitIfDue(): Promise<void> {
    const { clock } = this.context;
    const startedAt = clock.now();
    if (startedAt < this.#commitDueAt) return;
    this.#commitDueAt = Infinity;
    await this.commit();
    // On a very large blog commits are spaced out, so that they stay a small part of the run.
    this.#commitDueAt = clock.now() + Math.max(COMMIT_EVERY, 10 * (clock.now() - startedAt));
  }

  #patched<T extends object>(record: T, changes: Partial<T>): T {
    const keys = Object.keys(changes) as (keyof T)[];
    if (keys.every((key) => isDeepStrictEqual(record[key], changes[key]))) return record;
    this.#dirty = true;
    return { ...record, ...changes };
  }

  #settleAddresses(now: number): void {
    const docs = [...this.#docs.values()];
    const addresses = assignAddresses(docs, this.publication(), this.context.blog.site, now);
    for (const doc of docs) {
      const address = addresses.get(doc.id);
      if (address) this.updateDoc(doc.id, { address, offlineSince: undefined });
      else if (doc.body) this.updateDoc(doc.id, { offlineSince: doc.offlineSince ?? now });
    }
  }

  async #write(): Promise<void> {
    if (!this.#dirty) return;
    const { clock } = this.context;
    // Last-Modified has whole seconds, so two versions must not share one. A time far ahead is
    // another machine's clock, and is not waited for.
    const earliest = (this.#base?.modifiedAt ?? 0) + SECOND;
    while (clock.now() < earliest && earliest - clock.now() <= 2 * SECOND) {
      await clock.sleep(earliest - clock.now());
    }
    const now = clock.now();
    this.#settleAddresses(now);
    const content: Content = {
      ...emptyContent(),
      changedAt: Math.max(earliest, now - (now % SECOND)),
      ...this.#head,
      docs: [...this.#docs.values()],
      media: Object.fromEntries(this.#media),
    };
    this.#dirty = false;
    try {
      this.#base = await this.lease.commit(content, this.#base);
    } catch (error) {
      this.#dirty = true;
      throw error;
    }
  }
}

async function awaitLease({ store, clock, signal }: TaskContext): Promise<Lease> {
  if (!store.mayWrite) {
    throw new PressError(
      'BAD_SETTINGS',
      'Only the node named by store.s3.writer may sync. Run this there.',
    );
  }
  for (const until = clock.now() + LEASE_WAIT; ; await clock.sleep(100)) {
    const lease = await store.lease();
    if (lease) return lease;
    if (clock.now() >= until || signal.aborted) {
      throw new PressError(
        'SYNC_RUNNING',
        `Another sync is writing to ${store.location}. Run this again when it ends.`,
      );
    }
  }
}

/** Runs `work` as the store's one writer. Committing is up to `work`. */
export async function withWorkingCopy<T>(
  context: TaskContext,
  work: (copy: WorkingCopy) => Promise<T>,
): Promise<T> {
  const lease = await awaitLease(context);
  try {
    return await work(new WorkingCopy(context, lease, await context.store.read()));
  } finally {
    await lease.release();
  }
}
