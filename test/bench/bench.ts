import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../app/hash.js';
import { Blog } from './blog.js';
import { startBook } from './book.js';
import { generateTexts, readCorpus } from './content.js';
import { Chain } from './peers/chain.js';
import { Processes } from './processes.js';

/** What the measures share. Each part is set up when one first asks for it. */
export class Bench {
  processes = new Processes();
  #blogs = new Map();
  #chain;

  constructor({ corpus, posts, rounds, seconds, scratch }) {
    Object.assign(this, { posts, rounds, seconds, scratch, manyPosts: posts * 10 });
    /** For a round with a Hexo build or a quiet spell in it. */
    this.slowRounds = Math.ceil(rounds / 2);
    this.texts = corpus ? readCorpus(corpus) : generateTexts(Math.min(posts, 1000));
    this.contentName = sha256(this.texts.map(({ body }) => sha256(body)).join()).slice(0, 8);
    mkdirSync(scratch, { recursive: true });
  }

  async blog(size = this.posts) {
    if (!this.#blogs.has(size)) {
      const folder = join(this.scratch, `blog-${this.contentName}-${size}`);
      this.#blogs.set(size, new Blog(this, await startBook(this.texts, size), folder));
    }
    return this.#blogs.get(size);
  }

  /** Elog and Hexo, on the same book as the smaller blog. */
  async chain() {
    return (this.#chain ??= await Chain.install(this, (await this.blog()).source));
  }

  async close() {
    await this.processes.stopAll();
    await Promise.all([...this.#blogs.values()].map(({ source }) => source.yuque.close()));
  }
}
