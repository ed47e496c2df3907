import type { Content } from './content.js';
import type { Runs } from './runs.js';

export interface Snapshot {
  content: Content;
  /** Opaque; changes whenever the commit point does. */
  revision: string;
  /**
   * In ms, a whole second: the later of `content.changedAt` and when the storage last saw the
   * commit point change, so that a restored backup counts as a change.
   */
  modifiedAt: number;
  /** The commit point was damaged or missing, and this came from its second copy. */
  recovered: boolean;
}

/** The right to write. A dead holder's lease frees itself within seconds. */
export interface Lease {
  /**
   * Replaces the commit point, durably, in one step. Fails with STORE_CONFLICT if the lease was
   * lost or if the commit point is no longer `base`. The result holds the very `content` given.
   */
  commit(content: Content, base: Snapshot | undefined): Promise<Snapshot>;
  release(): Promise<void>;
}

/** Where a node that may not write leaves work for the one that may. */
export interface Inbox {
  leave(message: string): Promise<void>;
  /** Removes and returns what was left. */
  take(): Promise<string[]>;
}

/**
 * The truth about one site. A kill at any instant, or a full disk, leaves the last commit whole.
 * Methods fail with a PressError whose code starts with STORE_.
 */
export interface Store {
  /** For messages: a folder, or `s3://bucket/prefix`. */
  readonly location: string;
  /** How often a server should ask for `revision`. */
  readonly pollMs: number;
  /** False on the other nodes when one is named the writer. */
  readonly mayWrite: boolean;
  /** Present when one node is named the writer. */
  readonly inbox?: Inbox;

  /** Once, at a command's start: fails unless this store can be used as the settings say. */
  check(): Promise<void>;

  /** Cheap. Undefined before the first commit. */
  revision(): Promise<string | undefined>;
  read(): Promise<Snapshot | undefined>;
  /** Does not wait: undefined while another process holds the lease. */
  lease(): Promise<Lease | undefined>;

  /** Durable by the next commit; mends a damaged blob of the same name. Returns the SHA-256. */
  putBlob(bytes: Buffer): Promise<string>;
  /** The same for a large file, which is streamed and left where it is. */
  putBlobFile(file: string): Promise<string>;
  /** Checked against its name. A damaged blob is removed, and is undefined like a missing one. */
  readBlob(hash: string): Promise<Buffer | undefined>;
  /** A local file to stream, checked like `readBlob` when it is first asked for or has changed. */
  blobFile(hash: string): Promise<{ path: string; size: number } | undefined>;
  listBlobs(): Promise<Set<string>>;
  /** For the holder of the lease: removes every other blob, and what killed writers left behind. */
  keepOnlyBlobs(hashes: Set<string>): Promise<void>;
  /** For any node: drops its local copies of other blobs. Nothing to do on disk. */
  trimLocalCopies(hashes: Set<string>): Promise<void>;

  /** Counts afresh if the file is missing or damaged. */
  readRuns(): Promise<Runs>;
  writeRuns(runs: Runs): Promise<void>;
}
