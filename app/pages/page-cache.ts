import { LRUCache } from 'lru-cache';
import { fingerprint } from '../hash.js';
import type { PageSpec } from '../site/page-spec.js';
import type { Site } from '../site/site.js';
import type { SiteView } from '../site/views.js';
import type { ArticleCache } from './article-cache.js';
import type { CacheFolder, Sections } from './cache-folder.js';
import { encodeAll, ENCODINGS, type Encoding } from './encodings.js';
import { renderPage, typeOf } from './render-page.js';
import { sharedWork } from './shared-work.js';
import type { Theme } from './theme.js';

export interface Page {
  /** The hash of all that shapes it, which is its file name. */
  key: string;
  /** Weak, since all encodings share it. */
  etag: string;
  type: string;
  spec: () => PageSpec;
  site: SiteView;
}

interface Parts {
  folder: CacheFolder;
  theme: Theme;
  articles: ArticleCache;
  code: string;
  memoryBytes: number;
}

/** The encodings that readers have asked for. */
type Bodies = Partial<Record<Encoding, Buffer>>;

const SECTION = { br: 0, gzip: 1, identity: 2 } as const;
/** About what an entry costs besides its bytes. */
const OVERHEAD = 400;

/** Nothing here is ever invalidated: a page that changes has a new key. */
export class PageCache {
  readonly counts = { memory: 0, disk: 0, render: 0 };
  readonly folder: CacheFolder;
  readonly #parts: Parts;
  readonly #memory: LRUCache<string, Bodies>;
  readonly #share = sharedWork<Sections>();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.folder = parts.folder;
    this.#memory = new LRUCache({
      maxSize: Math.max(1, parts.memoryBytes),
      sizeCalculation: (bodies) =>
        ENCODINGS.reduce((sum, name) => sum + (bodies[name]?.length ?? 0), OVERHEAD),
    });
  }

  /** The pages of one version of a site, by href. Only what the site has is remembered. */
  pagesOf(site: Site): (href: string) => Page | undefined {
    const frame = fingerprint(this.#parts.code, this.#parts.theme.fingerprint, site.view);
    const named = new Map<string, Page>();
    // Superseded pages would fill the memory layer, and the rest are a read from disk away.
    this.#memory.clear();
    return (href) => {
      const known = named.get(href);
      const spec = known ? undefined : site.pages.get(href);
      if (!spec) return known;
      const made = spec();
      const key = fingerprint(frame, made);
      const page = { key, etag: `W/"${key}"`, type: typeOf(made.template), spec, site: site.view };
      named.set(href, page);
      return page;
    };
  }

  /** From memory or from disk, without waiting. */
  cached({ key }: Page, encoding: Encoding): Buffer | undefined {
    const hot = this.#memory.get(key)?.[encoding];
    if (hot) {
      this.counts.memory++;
      return hot;
    }
    const stored = this.folder.read(key, SECTION[encoding]);
    if (stored) {
      this.counts.disk++;
      this.#remember(key, encoding, stored);
    }
    return stored;
  }

  async get(page: Page, encoding: Encoding): Promise<Buffer> {
    const cached = this.cached(page, encoding);
    if (cached) return cached;
    const body = (await this.render(page))[SECTION[encoding]];
    // A copy, as the compressor's output is a view of a larger buffer.
    this.#remember(page.key, encoding, Buffer.from(body));
    return body;
  }

  /** Renders, compresses and stores. Concurrent misses share one render. */
  render(page: Page): Promise<Sections> {
    return this.#share(page.key, async () => {
      const sections = await encodeAll(await renderPage(page.spec(), page.site, this.#parts));
      this.counts.render++;
      this.folder.write(page.key, sections);
      return sections;
    });
  }

  #remember(key: string, encoding: Encoding, body: Buffer): void {
    this.#memory.set(key, { ...this.#memory.peek(key), [encoding]: body });
  }
}
