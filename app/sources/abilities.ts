// What each kind of source can do. Code outside sources/ asks this, and never what kind a book is.
// It does no I/O, so site/ may import it too.
import type { BookSettings, OnlineBook } from '../../config/settings.js';
import { fingerprint } from '../hash.js';
import { remember } from '../remember.js';

export interface Quota {
  /** Identifies what calls are counted against: the token, or the host if there is no token. */
  account: string;
  /** The default, which `sync.callsPerSecond` overrides. */
  callsPerSecond: number;
  /** The calls that each sync spends on asking whether a cookie still works. */
  sessionChecks?: number;
}

export interface Abilities {
  /** Absent for a source that makes no calls to Yuque. */
  quota?: Quota;
  /**
   * The source shows the book as it is now. An export shows an earlier state, so a current source
   * takes priority.
   */
  isCurrent: boolean;
  /**
   * The listing shows which documents have changed. If false, every document is read on every sync.
   */
  listsChanges: boolean;
  /**
   * The source sees private documents, so a document that it cannot find has really been deleted.
   */
  seesPrivate: boolean;
  takesWebhooks: boolean;
  /** The source can fetch attachments that Yuque keeps behind a login. */
  opensAttachments: boolean;
  /** The source holds pictures and other files itself, as `Source.files`. */
  holdsFiles?: boolean;
  /** A published title has to be asked for, since the listed one may be a draft's. */
  readsVersions?: boolean;
  /** A folder on this machine. When something in it changes, the book should be synced. */
  watch?: string;
}

const ARCHIVE: Abilities = {
  isCurrent: false,
  listsChanges: false,
  seesPrivate: true,
  takesWebhooks: false,
  opensAttachments: false,
};

const FOLDER: Abilities = { ...ARCHIVE, isCurrent: true, listsChanges: true, holdsFiles: true };

/** Each call to Yuque asks for this several times. */
const accountOf = remember(100, (owner: string) => fingerprint(owner).slice(0, 8));

function onYuque({ url, token, cookie }: OnlineBook): Abilities {
  const account = accountOf(token ?? new URL(url).origin);
  return {
    quota: { account, callsPerSecond: token ? 20 : 5, ...(cookie && { sessionChecks: 2 }) },
    isCurrent: true,
    listsChanges: true,
    seesPrivate: Boolean(token ?? cookie),
    takesWebhooks: true,
    opensAttachments: Boolean(token ?? cookie),
    readsVersions: Boolean(token),
  };
}

export function abilitiesOf(book: BookSettings): Abilities {
  if (book.kind === 'folder') return { ...FOLDER, watch: book.dir };
  return book.kind === 'archive' ? ARCHIVE : onYuque(book);
}
