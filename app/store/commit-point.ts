// content.json and its second copy: the same rules on disk and in a bucket.
import { z } from 'zod';
import { SECOND } from '../clock.js';
import { codeOf, messageOf, PressError } from '../errors.js';
import type { Log } from '../log.js';
import { type Content, contentSchema, FORMAT } from './content.js';
import { conflict, damaged, tooNew } from './errors.js';
import type { Lease, Snapshot } from './store.js';

const INDEX = 'content.json';
const COPY = 'content.copy.json';
const SET_ASIDE = 'content.damaged.json';

export interface Version {
  revision: string;
  /** When the storage last saw the file change, in ms. */
  writtenAt: number;
  /** Equal for equal bytes, where the storage tells: it saves reading them. */
  digest?: string;
}

/** What the commit point needs of a storage. A missing file is undefined. */
export interface IndexFiles {
  readonly location: string;
  version(name: string): Promise<Version | undefined>;
  read(name: string): Promise<(Version & { bytes: Buffer }) | undefined>;
  /** Replaces each file in turn, whole and durably. `guard` runs just before, and may refuse. */
  replace(names: string[], bytes: Buffer, guard: () => Promise<void>): Promise<void>;
}

export interface Lock {
  /** Asks the storage, since a paused process cannot know that it was taken over. */
  isHeld(): Promise<boolean>;
  release(): Promise<void>;
}

const formatSchema = z.object({ format: z.number() });

function firstFault({ issues: [issue] }: z.ZodError): string {
  return `${issue?.path.join('.') || 'top level'}: ${issue?.message}`;
}

/** Without the records that `base` holds too, which were checked when it was read or written. */
function newRecords(content: Content, base: Content | undefined): Content {
  const known = new Set(base?.docs);
  const media = Object.entries(content.media).filter(
    ([url, record]) => base?.media[url] !== record,
  );
  return {
    ...content,
    docs: content.docs.filter((doc) => !known.has(doc)),
    media: Object.fromEntries(media),
  };
}

export class CommitPoint {
  /** Each job begins with a read, and parsing the index is most of a small job. Nobody mutates it. */
  private last: Snapshot | undefined;

  constructor(
    private readonly files: IndexFiles,
    private readonly log: Log,
  ) {}

  async revision(): Promise<string | undefined> {
    return ((await this.files.version(INDEX)) ?? (await this.files.version(COPY)))?.revision;
  }

  async read(): Promise<Snapshot | undefined> {
    const { last } = this;
    const version = last && (await this.files.version(INDEX));
    if (version && version.revision === last.revision)
      return snapshotOf(last.content, version, false);

    const index = await this.files.read(INDEX);
    const content = this.decode(index?.bytes);
    if (index && typeof content !== 'string')
      return (this.last = snapshotOf(content, index, false));

    const copy = await this.files.read(COPY);
    if (!copy && !index) return undefined;
    // The first commit may have landed between the two reads.
    if (!index && (await this.files.version(INDEX))) return this.read();

    const { location } = this.files;
    const fault = `${INDEX} ${typeof content === 'string' ? content : ''}`;
    const fallback = this.decode(copy?.bytes);
    if (typeof fallback === 'string') throw damaged(location, `${fault}, and ${COPY} ${fallback}`);
    this.log.error(
      { location },
      `${fault}. Using its second copy, ${COPY}; the next sync mends it. Check the storage.`,
    );
    return snapshotOf(fallback, (index ?? copy)!, true);
  }

  /** Turns a lock into the right to commit, first making both files hold the same commit. */
  async leaseWith(lock: Lock): Promise<Lease> {
    // A failure here must not stop the holder, who may be about to free the space that was lacking.
    await this.mend(lock).catch((error: unknown) => {
      // The holder's own read is about to report these.
      if (codeOf(error) === 'STORE_TOO_NEW' || codeOf(error) === 'STORE_DAMAGED') return;
      const fields = { location: this.files.location, cause: messageOf(error) };
      this.log.warn(fields, 'Could not mend the content index');
    });
    return {
      commit: (content, base) => this.commit(lock, content, base),
      release: () => lock.release(),
    };
  }

  private async commit(lock: Lock, content: Content, base?: Snapshot): Promise<Snapshot> {
    // Both files get the same bytes, so a record that cannot be read back would ruin both.
    const { error } = contentSchema.safeParse(newRecords(content, base?.content));
    if (error) {
      const message = `Refused to commit an unreadable index (${firstFault(error)}). Please report this bug.`;
      throw new PressError('UNEXPECTED', message);
    }
    // The copy goes first: a kill in between leaves it newer than the index, never older, so
    // falling back cannot republish a withdrawn post. At the first commit nothing is older.
    const order = base ? [COPY, INDEX] : [INDEX, COPY];
    const bytes = Buffer.from(JSON.stringify(content));
    await this.files.replace(order, bytes, this.guard(lock, base?.revision));

    const version = await this.files.version(INDEX);
    if (!version) throw conflict(this.files.location, `${INDEX} was removed meanwhile`);
    return (this.last = snapshotOf(content, version, false));
  }

  private guard(lock: Lock, revision: string | undefined) {
    const { location } = this.files;
    return async () => {
      if (!(await lock.isHeld())) throw conflict(location, 'this process lost the right to write');
      if ((await this.revision()) !== revision) {
        throw conflict(location, `${INDEX} was changed by something else meanwhile`);
      }
    };
  }

  private async mend(lock: Lock): Promise<void> {
    const [a, b] = await Promise.all([this.files.version(INDEX), this.files.version(COPY)]);
    if (a?.digest && a.digest === b?.digest) return;
    const [index, copy] = await Promise.all([this.files.read(INDEX), this.files.read(COPY)]);
    if (index && copy && index.bytes.equals(copy.bytes)) return;
    const snapshot = await this.read();
    if (!snapshot) return;

    const guard = this.guard(lock, (index ?? copy)?.revision);
    if (snapshot.recovered && copy) {
      // It may be an edit by hand with one slip in it.
      if (index) await this.files.replace([SET_ASIDE], index.bytes, guard);
      await this.files.replace([INDEX], copy.bytes, guard);
    } else if (index) {
      await this.files.replace([COPY], index.bytes, guard);
    }
  }

  /** The content, or what is wrong with the file. */
  private decode(bytes: Buffer | undefined): Content | string {
    if (!bytes) return 'is missing';
    let json: unknown;
    try {
      json = JSON.parse(bytes.toString());
    } catch {
      return 'is damaged (not JSON)';
    }
    const format = formatSchema.safeParse(json).data?.format ?? FORMAT;
    if (format > FORMAT) throw tooNew(this.files.location, format);
    const parsed = contentSchema.safeParse(json);
    return parsed.success ? parsed.data : `is damaged (${firstFault(parsed.error)})`;
  }
}

function snapshotOf(content: Content, version: Version, recovered: boolean): Snapshot {
  const writtenAt = Math.floor(version.writtenAt / SECOND) * SECOND;
  const modifiedAt = Math.max(content.changedAt, writtenAt);
  return { content, revision: version.revision, modifiedAt, recovered };
}
