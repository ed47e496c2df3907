import { LRUCache } from 'lru-cache';
import { fingerprint } from '../hash.js';
import type { PageSpec } from '../site/page-spec.js';
import type { Site } from '../site/site.js';
import type { SiteView } from '../site/views.js';
import type { ArticleCache } from './article-cache.js';
import type { CacheFolder, Sections } from './cache-folder.js';
import { encodeAll, type Encoding } from './encodings.js';
import { renderPage, typeOf } from './render-page.js';
import { sharedWork } from './shared-work.js';
import type { Theme } from './theme.js';

export interface Page {
  /** The hash of all that shapes it: its file name, and its ETag. */
  key: string;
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

const SECTION = { br: 0, gzip: 1, identity: 2 } as const;
/** About what an entry costs besides its bytes. */
const OVERHEAD = 400;

/** Nothing here is ever invalidated: a page that changes has a new key. */
export class PageCache {
  readonly counts = { memory: 0, disk: 0, render: 0 };
  readonly folder: CacheFolder;
  readonly #parts: Parts;
  readonly #memory: LRUCache<string, Buffer>;
  readonly #share = sharedWork<Sections>();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.folder = parts.folder;
    this.#memory = new LRUCache({
      maxSize: Math.max(1, parts.memoryBytes),
      sizeCalculation: (body) => body.length + OVERHEAD,
    });
  }

  /** The pages of one version of a site, by href. Only what the site has is remembered. */
  pagesOf(site: Site): (href: string) => Page | undefined {
    const frame = fingerprint(this.#parts.code, this.#parts.theme.fingerprint, site.view);
    const named = new Map<string, Page>();
    return (href) => {
      const known = named.get(href);
      const spec = known ? undefined : site.pages.get(href);
      if (!spec) return known;
      const made = spec();
      const page = {
        key: fingerprint(frame, made),
        type: typeOf(made.template),
        spec,
        site: site.view,
      };
      named.set(href, page);
      return page;
    };
  }

  /** From memory or from disk, without waiting. */
  cached({ key }: Page, encoding: Encoding): Buffer | undefined {
    const name = encoding + key;
    const hot = this.#memory.get(name);
    if (hot) {
      this.counts.memory++;
      return hot;
    }
    const stored = this.folder.read(key, SECTION[encoding]);
    if (stored) {
      this.counts.disk++;
      this.#memory.set(name, stored);
    }
    return stored;
  }

  async get(page: Page, encoding: Encoding): Promise<Buffer> {
    const cached = this.cached(page, encoding);
    if (cached) return cached;
    const body = (await this.render(page))[SECTION[encoding]];
    // A copy, as the compressor's output is a view of a larger buffer.
    this.#memory.set(encoding + page.key, Buffer.from(body));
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
}
