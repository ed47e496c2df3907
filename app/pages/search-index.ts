import { setImmediate } from 'node:timers/promises';
import type { Catalogue } from '../site/catalogue.js';
import { articleSpec } from '../site/post-views.js';
import type { Post } from '../site/posts.js';
import { fold, rank, resultOf, wordsOf, type Searchable } from '../site/search.js';
import type { SearchResult } from '../site/views.js';
import type { ArticleCache } from './article-cache.js';

/** Texts loaded between two turns for other readers. */
const BATCH = 16;

interface Loaded {
  entries: Searchable[];
  /** False when a text could not be had, so that the next search tries again. */
  whole: boolean;
}

/** Every post's folded text, kept by body, so that a sync costs only the posts that it changed. */
export class SearchIndex {
  #texts = new Map<string, Buffer>();
  readonly #loaded = new WeakMap<Catalogue, Promise<Loaded>>();

  constructor(private readonly articles: ArticleCache) {}

  async load(catalogue: Catalogue): Promise<Searchable[]> {
    const loading = this.#loaded.get(catalogue) ?? this.#read(catalogue);
    this.#loaded.set(catalogue, loading);
    const { entries, whole } = await loading;
    if (!whole) this.#loaded.delete(catalogue);
    return entries;
  }

  /** Best first. */
  async find(catalogue: Catalogue, query: string): Promise<Post[]> {
    const words = wordsOf(query);
    return words.length > 0 ? rank(await this.load(catalogue), words) : [];
  }

  async result(post: Post, catalogue: Catalogue, query: string): Promise<SearchResult> {
    const text = (await this.#textOf(post, catalogue)) ?? '';
    const folded = this.#texts.get(post.doc.body.hash) ?? Buffer.from(fold(text));
    return resultOf(post, text, folded, wordsOf(query));
  }

  /** A post whose body is lost until the next sync is still found by its title and tags. */
  #textOf(post: Post, catalogue: Catalogue): Promise<string | undefined> {
    return this.articles.text(articleSpec(post, catalogue)).catch(() => undefined);
  }

  async #read(catalogue: Catalogue): Promise<Loaded> {
    const texts = new Map<string, Buffer>();
    const missing = catalogue.posts.filter(({ doc: { body } }) => {
      const known = this.#texts.get(body.hash);
      if (known) texts.set(body.hash, known);
      return !known;
    });
    for (let from = 0; from < missing.length; from += BATCH) {
      const load = async (post: Post) => {
        const text = await this.#textOf(post, catalogue);
        if (text !== undefined) texts.set(post.doc.body.hash, Buffer.from(fold(text)));
      };
      await Promise.all(missing.slice(from, from + BATCH).map(load));
      await setImmediate();
    }
    this.#texts = texts;

    const entries = catalogue.posts.map((post) => ({
      post,
      title: fold(post.title),
      tags: fold(post.tags.join('\n')),
      text: texts.get(post.doc.body.hash) ?? Buffer.alloc(0),
    }));
    return { entries, whole: missing.every((post) => texts.has(post.doc.body.hash)) };
  }
}
