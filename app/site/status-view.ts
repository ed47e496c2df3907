// What `/admin` and `status` show. Times are in milliseconds.
import type { Problem } from '../errors.js';
import type { Warning } from '../lake/model.js';
import type { Run } from '../store/runs.js';

export type NotLiveReason =
  /** Never published. */
  | 'draft'
  /** The document, or its book, is not public, and the book's setting is `publish: public`. */
  | 'private'
  | 'private-book'
  /** Its front matter withholds it; `detail` is the key. */
  | 'front-matter'
  /** Published, but its text has not been fetched yet. */
  | 'waiting'
  /** Its text could not be fetched or read; `detail` says why. */
  | 'unreadable'
  | 'deleted'
  /** Its book is no longer in the settings. */
  | 'book-dropped';

export interface DocWarning {
  code:
    | Warning['code']
    /** `detail` is the title of the post that it links to. */
    | 'link-to-withheld'
    /** A picture or file could not be mirrored; `detail` has its address and the reason. */
    | 'media-failed'
    /** There are edits in Yuque that have not been published. */
    | 'unpublished-edits'
    /** An earlier version is live, as the newest is still to be fetched, or could not be read. */
    | 'update-waiting'
    | 'update-failed'
    /** Another post or a route had its address, so its id was added; `detail` is the new one. */
    | 'address-taken';
  detail: string;
}

export interface DocStatus {
  id: number;
  title: string;
  yuqueUrl: string;
  live: boolean;
  /** When it is live. */
  url?: string;
  /** When it is not. */
  reason?: NotLiveReason;
  detail?: string;
  warnings: DocWarning[];
}

export interface Status {
  /** The newest run of any kind, and the newest that listed the books. */
  lastSync?: Run;
  lastFullSync?: Run;
  /** Unset when the schedule is off. */
  nextSyncAt?: number;
  /** Known to the server alone. */
  syncing?: boolean;
  /** What is wrong now. Each message is in English and names the remedy. */
  problems: Problem[];
  /** Books of which nothing is live because they are private: `publish: all` is the remedy. */
  withheldBooks: string[];
  quota: { used: number; left: number; limit: number; blockedUntil?: number };
  counts: { live: number; notLive: number; warnings: number };
  /** Most recently changed in Yuque first. */
  documents: DocStatus[];
  runs: Run[];
}

/** The variables of the `admin` template, besides `site` and `page`. */
export interface AdminView {
  status: Status;
  /** Where the Sync now form posts to. */
  syncAction: string;
  /** The visitor has just pressed Sync now. */
  requested: boolean;
}
