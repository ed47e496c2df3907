// Seeded editors of a stand-in book, who remember all that they published.
import { createHash } from 'node:crypto';
import sharp from 'sharp';
import { card } from '../support/lake.js';

/** In every draft, and so in no answer. */
export const UNPUBLISHED = 'not-for-readers';

export function seeded(...seed) {
  let draws = 0;
  const fraction = () =>
    createHash('sha256').update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const below = (limit) => Math.floor(fraction() * limit);
  return { below, pick: (items) => items[below(items.length)] };
}

/** The number of the version that a post's HTML shows, if it is that post's and is whole. */
export function versionIn(html, post) {
  const whole = new RegExp(
    `Post ${post.number} begins version (\\d+)\\..*Version \\1 ends\\.`,
    's',
  );
  const article = /<article.*<\/article>/s.exec(html)?.[0] ?? '';
  return Number(whole.exec(article)?.[1]) || undefined;
}

export class Editors {
  /** `{ number, doc, version, slugs, withdrawn, hasPicture }` */
  posts = [];
  #pictures = 0;

  constructor(yuque, book, random) {
    Object.assign(this, { yuque, book, random });
  }

  get live() {
    return this.posts.filter((post) => !post.withdrawn);
  }

  async add({ picture = false } = {}) {
    const number = this.posts.length + 1;
    const doc = this.book.add({
      slug: `post-${number}`,
      published: false,
      tags: [`t${number % 3}`],
    });
    const post = { number, doc, version: 0, slugs: [doc.slug], withdrawn: false };
    this.posts.push(post);
    return this.edit(post, { picture });
  }

  async edit(post, { picture = false } = {}) {
    const image = picture ? card('image', { src: await this.#upload() }, 'inline') : '';
    const version = ++post.version;
    const lake =
      `<p>Post ${post.number} begins version ${version}.</p><p>${image}</p>` +
      `<p>${'Some words to fill the page. '.repeat(20 + this.random.below(200))}</p>` +
      `<p>Version ${version} ends.</p>`;
    this.book.publish(post.doc, { title: `Post ${post.number}, version ${version}`, lake });
    return Object.assign(post, { hasPicture: picture });
  }

  /** A morning's work: edits, pictures, a new post, a rename, a draft and a withdrawal. */
  async work() {
    const { book, random } = this;
    const left = this.live;
    const take = () => left.splice(random.below(left.length), 1)[0];

    for (let count = 0; count < 5; count++) await this.edit(take(), { picture: count < 2 });
    await this.add({ picture: true });

    const renamed = take();
    renamed.slugs.push(`post-${renamed.number}-name-${renamed.slugs.length}`);
    book.update(renamed.doc, { slug: renamed.slugs.at(-1) });

    // While a draft is open Yuque still gives the published text, so a sync may fetch it late.
    book.saveDraft(take().doc, { lake: `<p>${UNPUBLISHED}</p>` });

    const withdrawn = Object.assign(take(), { withdrawn: true });
    if (random.below(2)) book.remove(withdrawn.doc);
    else book.update(withdrawn.doc, { public: 0 });
  }

  async #upload() {
    const number = ++this.#pictures;
    const background = { r: number % 256, g: number >> 8, b: this.random.below(256) };
    const picture = sharp({ create: { width: 900, height: 60, channels: 3, background } });
    return this.yuque.cdn.put(`/pictures/${number}.png`, await picture.png().toBuffer());
  }
}
