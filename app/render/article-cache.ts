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

/** A file's sections are the contents, the text and the HTML. */
const TEXT = 1;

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

  async get(spec: ArticleSpec): Promise<Article> {
    const key = this.keyOf(spec);
    const sections = this.folder.readAll(key);
    if (!sections) return this.#render(key, spec);
    const [contents, text, html] = sections;
    return {
      html: decodeUtf8(html),
      // No schema is needed: our own code wrote the file, and its checksum matched.
      contents: JSON.parse(contents.toString()) as Heading[],
      text: decodeUtf8(text),
    };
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
