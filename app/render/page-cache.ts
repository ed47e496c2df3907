import { LRUCache } from 'lru-cache';
import { PressError } from '../errors.js';
import { fingerprint } from '../hash.js';
import type { Wording } from '../messages/phrase.js';
import type { PageSpec } from '../site/pages/page-spec.js';
import type { Site } from '../site/site.js';
import type { SiteView } from '../site/pages/views.js';
import type { ArticleCache } from './article-cache.js';
import type { CacheClaims } from './cache-claims.js';
import type { CacheFolder, Sections } from './cache-folder.js';
import type { Compressor } from './compressor.js';
import { encodeAll, ENCODINGS, type Encoding } from './encodings.js';
import { renderPage, typeOf } from './render-page.js';
import { sharedWork } from './shared-work.js';
import type { Theme } from '../theme/theme.js';

export interface Page {
  href: string;
  /** The hash of everything that determines the page. Also its file name in the cache. */
  key: string;
  type: string;
  spec: () => PageSpec;
  site: SiteView;
}

/** A caller that has made the page's spec passes it, so that it is not made again. */
export type FindPage = (href: string, spec?: PageSpec) => Page | undefined;

/**
 * Thrown for a page that has a notice in place of an article, so that it is not cached under the
 * real page's key.
 */
export class IncompletePage extends PressError {
  constructor(
    cause: Wording,
    readonly body: Buffer,
  ) {
    super('PAGES_FAILED', cause);
  }
}

interface Parts {
  folder: CacheFolder;
  claims: CacheClaims;
  theme: Theme;
  articles: ArticleCache;
  code: string;
  memoryBytes: number;
}

interface RenderOptions {
  /** The page's spec, if the caller has made it. */
  spec?: PageSpec;
  compressor?: Compressor;
  onRendered?: () => void;
}

/** One version of a page, in the encodings that readers have asked for. */
type Held = { key: string } & Partial<Record<Encoding, Buffer>>;

const SECTION = { br: 0, gzip: 1, identity: 2 } as const;
/** About what an entry costs besides its bytes. */
const OVERHEAD = 400;

/** Nothing here is ever invalidated: a page that changes has a new key. */
export class PageCache {
  /** Where readers' pages came from. */
  readonly counts = { memory: 0, disk: 0, render: 0 };
  readonly folder: CacheFolder;
  readonly #parts: Parts;
  /** By href, so that a page's new version replaces its old one, and an unchanged page stays. */
  readonly #memory: LRUCache<string, Held>;
  readonly #share = sharedWork<Sections>();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.folder = parts.folder;
    this.#memory = new LRUCache({
      maxSize: Math.max(1, parts.memoryBytes),
      sizeCalculation: (held) =>
        ENCODINGS.reduce((sum, name) => sum + (held[name]?.length ?? 0), OVERHEAD),
    });
  }

  /** Returns a lookup by href for one version of a site. Unknown hrefs are not remembered. */
  pagesOf(site: Site): FindPage {
    const frame = fingerprint(this.#parts.code, this.#parts.theme.fingerprint, site.view);
    const named = new Map<string, Page>();
    for (const href of [...this.#memory.keys()]) {
      if (!site.pages.has(href)) this.#memory.delete(href);
    }
    return (href, madeSpec) => {
      const known = named.get(href);
      const spec = known ? undefined : site.pages.get(href);
      if (!spec) return known;
      const made = madeSpec ?? spec();
      const key = fingerprint(frame, made);
      const type = typeOf(made.template);
      const page = { href, key, type, spec, site: site.view };
      named.set(href, page);
      return page;
    };
  }

  /** From memory or from disk, without waiting. */
  cached(page: Page, encoding: Encoding): Buffer | undefined {
    const held = this.#memory.get(page.href);
    const hot = held?.key === page.key ? held[encoding] : undefined;
    if (hot) {
      this.counts.memory++;
      return hot;
    }
    const stored = this.folder.read(page.key, SECTION[encoding]);
    if (stored) {
      this.counts.disk++;
      this.#remember(page, encoding, stored);
    }
    return stored;
  }

  async get(page: Page, encoding: Encoding): Promise<Buffer> {
    const cached = this.cached(page, encoding);
    if (cached) return cached;
    const onRendered = () => void this.counts.render++;
    const body = (await this.render(page, { onRendered }))[SECTION[encoding]];
    // The miss may mean that the cache was deleted, and the claim with it.
    this.#parts.claims.markInUse();
    // A copy, as the compressor's output is a view of a larger buffer.
    this.#remember(page, encoding, Buffer.from(body));
    return body;
  }

  /** Renders, compresses and stores. Concurrent misses share one render. */
  render(page: Page, { spec, compressor, onRendered }: RenderOptions): Promise<Sections> {
    return this.#share(page.key, async () => {
      const { body, failure } = await renderPage(spec ?? page.spec(), page.site, this.#parts);
      if (failure !== undefined) throw new IncompletePage(failure, body);
      const sections = await (compressor?.encodeAll(body) ?? encodeAll(body));
      onRendered?.();
      this.folder.write(page.key, sections);
      return sections;
    });
  }

  #remember({ href, key }: Page, encoding: Encoding, body: Buffer): void {
    const held = this.#memory.peek(href);
    this.#memory.set(href, { ...(held?.key === key ? held : { key }), [encoding]: body });
  }
}
