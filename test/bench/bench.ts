import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { sha256 } from '../../app/hash.js';
import { Bin } from './bin.js';
import { Blog } from './blog.js';
import { startBook } from './book.js';
import { generateTexts, readCorpus } from './content.js';
import { Chain } from './peers/chain.js';
import { installReleased } from './peers/released.js';
import { Processes } from './processes.js';

/** What the measures share. Each part is set up when one first asks for it. */
export class Bench {
  processes = new Processes();
  #blogs = new Map();
  #chain;

  constructor({ corpus, posts, rounds, seconds, scratch, released }) {
    Object.assign(this, { posts, rounds, seconds, scratch, manyPosts: posts * 10 });
    /** Whether the measures whose targets do not need the released version run it too. */
    this.showsReleased = released;
    /** For a round with a Hexo build or a quiet spell in it. */
    this.slowRounds = Math.ceil(rounds / 2);
    this.texts = corpus ? readCorpus(corpus) : generateTexts(Math.min(posts, 1000));
    this.contentName = sha256(this.texts.map(({ body }) => sha256(body)).join()).slice(0, 8);
    mkdirSync(scratch, { recursive: true });
    this.bin = new Bin(scratch);
  }

  blog = (size = this.posts) => this.blogNamed('blog', () => startBook(this.texts, size), {}, size);

  /** The released version, with a book and a data folder of its own. */
  async releasedBlog(size = this.posts) {
    const main = await installReleased(this);
    return this.blogNamed('released', () => startBook(this.texts, size), { main }, size);
  }

  async blogNamed(name, startSource, options, size = this.posts) {
    const folder = join(this.scratch, `${name}-${this.contentName}-${size}`);
    if (!this.#blogs.has(folder))
      this.#blogs.set(folder, new Blog(this, await startSource(), folder, options));
    return this.#blogs.get(folder);
  }

  /** Elog and Hexo, on the same book as the smaller blog. */
  async chain() {
    return (this.#chain ??= await Chain.install(this, (await this.blog()).source));
  }

  async close() {
    await this.processes.stopAll();
    await Promise.all([...this.#blogs.values()].map(({ source }) => source.yuque.close()));
    this.bin.empty();
  }
}
