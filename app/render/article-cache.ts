import { join } from 'node:path';
import { fingerprint } from '../hash.js';
import type { Article, Heading } from '../document/model.js';
import type { Log } from '../log.js';
import type { ArticleSpec } from '../site/pages/page-spec.js';
import { decodeUtf8, encodeUtf8 } from '../utf8.js';
import { CacheFolder } from './cache-folder.js';
import { sharedWork } from './shared-work.js';

/** Reads the body, and has a render process render it. */
export type MakeArticle = (spec: ArticleSpec) => Promise<Article>;

const [CONTENTS, TEXT, HTML] = [0, 1, 2] as const;

/** Rendered bodies. They stay valid when the theme or the surrounding page changes. */
export class ArticleCache {
  readonly #share = sharedWork<Article>();

  readonly folder: CacheFolder;

  constructor(
    data: string,
    private readonly code: string,
    private readonly make: MakeArticle,
    log: Log,
  ) {
    this.folder = new CacheFolder(join(data, 'cache', 'articles'), log);
  }

  keyOf(spec: ArticleSpec): string {
    return fingerprint(this.code, spec);
  }

  async get(spec: ArticleSpec): Promise<Pick<Article, 'html' | 'contents' | 'failure'>> {
    const key = this.keyOf(spec);
    const contents = this.folder.has(key) && this.folder.read(key, CONTENTS);
    const html = contents && this.folder.read(key, HTML);
    if (!contents || !html) return this.#render(key, spec);
    // No schema is needed: our own code wrote the file, and its checksum matched.
    return { html: decodeUtf8(html), contents: JSON.parse(contents.toString()) as Heading[] };
  }

  async text(spec: ArticleSpec): Promise<string> {
    const key = this.keyOf(spec);
    return this.folder.read(key, TEXT)?.toString() ?? (await this.#render(key, spec)).text;
  }

  /** For a preview, which must leave nothing in the cache. */
  uncached(spec: ArticleSpec): Promise<Article> {
    return this.#share(this.keyOf(spec), () => this.make(spec));
  }

  /** Stores an article. A sync calls this for the articles that it renders along with summaries. */
  keep(spec: ArticleSpec, { contents, text, html }: Article): void {
    this.folder.write(this.keyOf(spec), [
      encodeUtf8(JSON.stringify(contents)),
      encodeUtf8(text),
      encodeUtf8(html),
    ]);
  }

  #render(key: string, spec: ArticleSpec): Promise<Article> {
    return this.#share(key, async () => {
      const article = await this.make(spec);
      if (article.failure === undefined) this.keep(spec, article);
      return article;
    });
  }
}
