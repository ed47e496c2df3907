import type { Body } from '../lake/model.js';
import type { BookInfo, DocInfo } from '../yuque.js';

export interface Listing {
  /** Distinct by id; drafts and private documents too, where the source shows them. */
  docs: DocInfo[];
  /** True only when a stored document that `docs` lacks is certainly no longer in the book. */
  complete: boolean;
  /** Entries that could not be read. Each is reported, and the rest go on. */
  unreadable: { id?: number; message: string }[];
  /** Ids that the table of contents names and `docs` lacks: read them one by one. */
  unlisted?: number[];
}

export type DocAnswer =
  /** `body` is absent when the document was never published. */
  | { found: 'doc'; doc: DocInfo; body?: Body }
  /** Deleted, or moved to another book. */
  | { found: 'nothing' }
  /** The book is open to us, but this document is not. */
  | { found: 'restricted' };

/** One book, from wherever. Methods fail with a PressError. Call `readBook` first. */
export interface Source {
  readBook(): Promise<BookInfo>;
  listDocs(): Promise<Listing>;
  readDoc(id: number): Promise<DocAnswer>;
  /** Where the source's token can fetch an attachment that the plain URL keeps behind a login. */
  attachmentRequest?(url: string): { url: string; headers: Record<string, string> } | undefined;
}

/** Every request to Yuque, retries too, passes this: it paces them, counts them and obeys 429. */
export interface CallGate {
  /** Waits for the next call's turn. Fails with QUOTA_SPENT when there will be none soon. */
  admit(): Promise<void>;
  /** Takes each answer. After a 429 the caller just asks again: `admit` waits or fails. */
  observe(answer: { status: number; headers: Record<string, string | undefined> }): void;
}
