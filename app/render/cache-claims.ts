// Processes that differ in code, theme, settings or origin, such as cron and a server, can share
// one cache. Each such setup lists the keys that it needs in its own file, called its claim. Other
// setups do not remove those keys while the claim is in use.
import fs from 'node:fs';
import { join } from 'node:path';
import { DAY, MINUTE } from '../clock.js';
import type { CacheFolder } from './cache-folder.js';

const KEPT_FOR = 7 * DAY;
/** Each edit of a theme creates a new setup, and a week of edits must not fill the disk. */
const MOST_OTHERS = 3;
const MARK_EVERY = MINUTE;

/** Removes from the folders what nobody needs. */
export type Sweep = (...folders: CacheFolder[]) => void;

/** A claim that cannot be read or written only costs renders, like the rest of the cache. */
function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

/** An mtime in the future is reset to now, so that the file can still expire. */
function ageOf(path: string): number {
  const age = Date.now() - (attempt(() => fs.statSync(path).mtimeMs) ?? 0);
  if (age < -MINUTE) attempt(() => fs.utimesSync(path, new Date(), new Date()));
  return Math.max(0, age);
}

/** What one setup needs of the cache for one commit. */
export interface Claim {
  revision: string;
  /** How many of the keys are pages. */
  pages: number;
  keys: Set<string>;
}

const END = 'end';

/**
 * A heading, one key on each line, and `END`. Older versions take every line for a key, which is
 * harmless: no cached file has the heading or `END` as its name.
 */
const textOf = ({ revision, pages, keys }: Claim) =>
  [`${pages} ${revision}`, ...keys, END].join('\n');

/** Undefined for one that was cut short. */
function claimIn(path: string): Claim | undefined {
  const lines = keysIn(path);
  const [, pages, revision] = /^(\d+) (.+)$/.exec(lines[0] ?? '') ?? [];
  if (!revision || lines.at(-1) !== END) return undefined;
  return { revision, pages: Number(pages), keys: new Set(lines.slice(1, -1)) };
}

const keysIn = (path: string): string[] =>
  attempt(() => fs.readFileSync(path, 'utf8'))?.split('\n') ?? [];

export class CacheClaims {
  readonly #own: string;
  #markedAt = -Infinity;

  /** `setup` is a hash of everything that decides which keys this process needs for a commit. */
  constructor(
    private readonly dir: string,
    private readonly setup: string,
  ) {
    this.#own = join(dir, setup);
  }

  /** Renews the claim. */
  markInUse(): void {
    this.#markedAt = performance.now();
    if (ageOf(this.#own) < MARK_EVERY) return;
    // Not recursive: a server must not recreate a data folder that the owner is replacing.
    attempt(() => fs.mkdirSync(this.dir));
    attempt(() => {
      fs.appendFileSync(this.#own, '');
      fs.utimesSync(this.#own, new Date(), new Date());
    });
  }

  /**
   * Call before a warm-up, so that another setup's sweep spares the files that it writes. The result
   * tells whether another process with this setup has claimed a different commit since.
   */
  begin(revision: string): { isOvertaken: () => boolean } {
    attempt(() => fs.mkdirSync(this.dir, { recursive: true }));
    this.markInUse();
    const claimed = () => claimIn(this.#own)?.revision;
    const expected = [claimed(), revision, undefined];
    return { isOvertaken: () => !expected.includes(claimed()) };
  }

  /** For a server, which may go for weeks without a warm-up. */
  markNowAndThen(): void {
    if (performance.now() - this.#markedAt >= MARK_EVERY) this.markInUse();
  }

  /**
   * This setup's last claim, if the folders have every file that it names. `isExact` is true if
   * they have no others.
   */
  ifFulfilled(...folders: CacheFolder[]): (Claim & { isExact: boolean }) | undefined {
    const claim = claimIn(this.#own);
    if (!claim) return undefined;
    const stored = folders.flatMap((folder) => folder.keys());
    const found = stored.filter((key) => claim.keys.has(key)).length;
    return found === claim.keys.size ? { ...claim, isExact: found === stored.length } : undefined;
  }

  /** Replaces this setup's claim. The sweep that it returns removes what no setup needs any more. */
  claim(claim: Claim): Sweep {
    const needed = claim.keys;
    const [before, text] = [keysIn(this.#own), textOf(claim)];
    attempt(() => {
      fs.mkdirSync(this.dir, { recursive: true });
      if (before.join('\n') !== text) fs.writeFileSync(this.#own, text);
    });
    this.markInUse();

    return (...folders) => {
      const { inUse, lapsed } = this.#others();
      const claimed = new Set([...needed, ...inUse.flatMap(keysIn)]);
      const givenUp = new Set([...before, ...lapsed.flatMap(keysIn)]);
      for (const folder of folders) {
        // A file that was never claimed may be one that another setup rendered for a reader.
        const mayBeOthers = (key: string) =>
          inUse.length > 0 && !givenUp.has(key) && ageOf(folder.pathOf(key)) < KEPT_FOR;
        folder.keepOnly((key) => claimed.has(key) || mayBeOthers(key));
      }
      for (const path of lapsed) attempt(() => fs.rmSync(path));
    };
  }

  /** The files of the other claims. */
  #others(): { inUse: string[]; lapsed: string[] } {
    const newestFirst = (attempt(() => fs.readdirSync(this.dir)) ?? [])
      .filter((name) => name !== this.setup)
      .map((name) => ({ path: join(this.dir, name), age: ageOf(join(this.dir, name)) }))
      .sort((a, b) => a.age - b.age);
    const count = Math.min(MOST_OTHERS, newestFirst.filter(({ age }) => age < KEPT_FOR).length);
    const paths = newestFirst.map(({ path }) => path);
    return { inUse: paths.slice(0, count), lapsed: paths.slice(count) };
  }
}
