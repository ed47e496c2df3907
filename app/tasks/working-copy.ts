import { isDeepStrictEqual } from 'node:util';
import { SECOND } from '../clock.js';
import { nextScheduledAt, Publication, type LiveDoc } from '../site/content/publication.js';
import { awaitLease } from '../store/await-lease.js';
import { blobsOf } from '../store/blobs-in-use.js';
import {
  emptyContent,
  isBegunAgain,
  type BookRecord,
  type Content,
  type DocRecord,
  type MediaRecord,
} from '../store/content.js';
import type { Lease, Snapshot } from '../store/store.js';
import type { TaskContext } from './context.js';
import { MediaRecords } from './media/records.js';
import { settle } from './settle.js';

const COMMIT_EVERY = 3 * SECOND;
/** A commit waits for the second after the previous one, so one this near the end delays the last. */
const NEARLY_DONE = 1.5 * SECOND;
const LOOK_FOR_DUE_POSTS_EVERY = SECOND / 4;

type Head = Pick<Content, 'createdAt' | 'madeWith' | 'firstSyncEnded' | 'books'>;

/**
 * The content being edited by the holder of the lease. Records are replaced and never mutated, so a
 * commit can be written while downloads go on.
 */
export class WorkingCopy {
  #head: Head;
  #docs: Map<number, DocRecord>;
  #media: MediaRecords;
  #base: Snapshot | undefined;
  #start: Content;
  #dirty: boolean;
  #committing = Promise.resolve();
  #commitDueAt: number;

  constructor(
    private readonly context: TaskContext,
    readonly lease: Lease,
    base: Snapshot | undefined,
  ) {
    this.#start = base?.content ?? emptyContent();
    const { createdAt, madeWith, firstSyncEnded, books, docs, media } = this.#start;
    this.#head = base
      ? { createdAt, madeWith, firstSyncEnded, books }
      : { createdAt: context.clock.now(), madeWith: context.madeWith, firstSyncEnded, books };
    this.#docs = new Map(docs.map((doc) => [doc.id, doc]));
    this.#media = new MediaRecords(media);
    this.#base = base;
    this.#dirty = base?.recovered ?? false;
    this.#commitDueAt = context.clock.elapsed() + COMMIT_EVERY;
  }

  /**
   * Puts back `content`, which the store has lost, keeping what was fetched since. False if another
   * process has done so already.
   */
  restore(content: Content): boolean {
    if (this.#head.firstSyncEnded && !isBegunAgain(this.#head, content)) return false;
    const fetched = [...this.#docs.values()].filter((doc) => doc.body);
    const { createdAt, madeWith, firstSyncEnded, books, docs, media } = (this.#start = content);
    this.#head = { createdAt, madeWith, firstSyncEnded, books };
    this.#docs = new Map(docs.map((doc) => [doc.id, doc]));
    for (const doc of fetched) {
      const { address, formerIds, formerSlugs } = this.#docs.get(doc.id) ?? {};
      this.#docs.set(doc.id, { ...doc, address, formerIds, formerSlugs });
    }
    this.#media = new MediaRecords({ ...media, ...this.#media.stored });
    return (this.#dirty = true);
  }

  /** The blobs that the content named before this copy changed it. */
  get blobsAtStart(): Set<string> {
    return blobsOf(this.#start);
  }

  get head(): Readonly<Head> {
    return this.#head;
  }

  get docs(): ReadonlyMap<number, DocRecord> {
    return this.#docs;
  }

  get media(): ReadonlyMap<string, MediaRecord> {
    return this.#media.byUrl;
  }

  /** The last commit. */
  get committed(): Snapshot | undefined {
    return this.#base;
  }

  /** As it would be committed now, but for its time. */
  content(): Content {
    const docs = [...this.#docs.values()];
    return { ...emptyContent(), ...this.#head, docs, media: this.#media.stored };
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

  book(id: number): BookRecord | undefined {
    return this.#head.books.find((book) => book.id === id);
  }

  updateBook(id: number, changes: Partial<BookRecord>): void {
    const books = this.#head.books.map((book) =>
      book.id === id ? this.#patched(book, changes) : book,
    );
    this.#head = { ...this.#head, books };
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
    this.#media.set(url, record);
    this.#dirty = true;
  }

  /** Whether a scheduled post's time has come, so that a commit would make it live. */
  get hasDuePost(): boolean {
    return nextScheduledAt(this.#docs.values()) <= this.context.clock.now();
  }

  /** Writes nothing when nothing changed and no post is due. */
  commit(): Promise<void> {
    const write = () => this.#write();
    return (this.#committing = this.#committing.then(write, write));
  }

  /**
   * Call this often in loops, so that a killed run loses only its last few seconds of work. `msLeft`
   * is the caller's guess at how long it will go on.
   */
  async commitIfDue(msLeft = Infinity): Promise<void> {
    const { clock } = this.context;
    const startedAt = clock.elapsed();
    if (startedAt < this.#commitDueAt + (msLeft <= NEARLY_DONE ? NEARLY_DONE : 0)) return;
    this.#commitDueAt = Infinity;
    await this.commit();
    // On a very large blog commits are spaced out, so that they stay a small part of the run.
    this.#commitDueAt =
      clock.elapsed() + Math.max(COMMIT_EVERY, 10 * (clock.elapsed() - startedAt));
  }

  #patched<T extends object>(record: T, changes: Partial<T>): T {
    const keys = Object.keys(changes) as (keyof T)[];
    if (keys.every((key) => isDeepStrictEqual(record[key], changes[key]))) return record;
    this.#dirty = true;
    return { ...record, ...changes };
  }

  async #write(): Promise<void> {
    if (!this.#dirty && !this.hasDuePost) return;
    const { clock } = this.context;
    // Last-Modified counts whole seconds, so two versions must not fall in the same second. A time
    // far ahead comes from another machine's clock, so do not wait for it.
    const earliest = Math.max(this.#base?.modifiedAt ?? 0, this.#start.changedAt) + SECOND;
    while (clock.now() < earliest && earliest - clock.now() <= 2 * SECOND) {
      await clock.sleep(earliest - clock.now());
    }
    const now = clock.now();
    settle(this, this.context, now);
    const content = { ...this.content(), changedAt: Math.max(earliest, now - (now % SECOND)) };
    this.#dirty = false;
    try {
      this.#base = await this.lease.commit(content, this.#base);
    } catch (error) {
      this.#dirty = true;
      throw error;
    }
  }
}

/**
 * Nobody else can commit while `work` holds the lease, and it may wait long for Yuque. So a post
 * whose time comes meanwhile is made live from here.
 */
async function keepingSchedule<T>(copy: WorkingCopy, work: Promise<T>): Promise<T> {
  let committing: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    if (committing || !copy.hasDuePost) return;
    // A failure leaves `committing` set, which ends these tries. The copy is still unsaved, so the
    // commit that `work` makes reports the cause.
    committing = copy.commit().then(
      () => (committing = undefined),
      () => undefined,
    );
  }, LOOK_FOR_DUE_POSTS_EVERY).unref();
  try {
    return await work;
  } finally {
    clearInterval(timer);
    await committing;
  }
}

/** Runs `work` as the store's one writer. Committing is up to `work`. */
export async function withWorkingCopy<T>(
  context: TaskContext,
  work: (copy: WorkingCopy) => Promise<T>,
): Promise<T> {
  const lease = await awaitLease(context.store, context);
  try {
    const copy = new WorkingCopy(context, lease, await context.store.read());
    return await keepingSchedule(copy, work(copy));
  } finally {
    await lease.release();
  }
}
