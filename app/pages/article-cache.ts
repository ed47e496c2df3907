import { fingerprint } from '../hash.js';
import type { Article, Heading } from '../lake/model.js';
import type { ArticleSpec } from '../site/page-spec.js';
import type { CacheFolder } from './cache-folder.js';
import { sharedWork } from './shared-work.js';

/** Reads the body and renders it: in this process, or in the worker when this one serves readers. */
export type MakeArticle = (spec: ArticleSpec) => Promise<Article>;

const [CONTENTS, TEXT, HTML] = [0, 1, 2] as const;

/** Rendered bodies. They outlive a change of theme, and of the page around them. */
export class ArticleCache {
  readonly #share = sharedWork<Article>();

  constructor(
    readonly folder: CacheFolder,
    private readonly code: string,
    private readonly make: MakeArticle,
  ) {}

  keyOf(spec: ArticleSpec): string {
    return fingerprint(this.code, spec);
  }

  async get(spec: ArticleSpec): Promise<Pick<Article, 'html' | 'contents'>> {
    const key = this.keyOf(spec);
    const contents = this.folder.read(key, CONTENTS);
    const html = contents && this.folder.read(key, HTML);
    if (!contents || !html) return this.#render(key, spec);
    // Our own code wrote it, and the checksum holds.
    return { html: html.toString(), contents: JSON.parse(contents.toString()) as Heading[] };
  }

  async text(spec: ArticleSpec): Promise<string> {
    const key = this.keyOf(spec);
    return this.folder.read(key, TEXT)?.toString() ?? (await this.#render(key, spec)).text;
  }

  #render(key: string, spec: ArticleSpec): Promise<Article> {
    return this.#share(key, async () => {
      const article = await this.make(spec);
      const { contents, text, html } = article;
      this.folder.write(key, [
        Buffer.from(JSON.stringify(contents)),
        Buffer.from(text),
        Buffer.from(html),
      ]);
      return article;
    });
  }
}
