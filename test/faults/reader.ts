// A reader who never stops, and who holds a server to what it has shown before.
import { setTimeout } from 'node:timers/promises';
import { UNPUBLISHED, versionIn } from './editors.js';

const LISTS = [
  '/',
  '/archive',
  '/tags/t1',
  '/feed.xml',
  '/api/posts',
  '/search?q=words',
  '/readyz',
];
const PAUSE_MS = 100;

export class Reader {
  requests = 0;
  complaints = [];
  /** By post: the newest version shown, the slugs that it answered at, and whether it has gone. */
  #seen = new Map();
  #reading;

  constructor(server, editors, random) {
    Object.assign(this, { server, editors, random });
  }

  /** Reads every post once, so that from now on none may go missing. */
  async start() {
    for (const post of this.editors.posts) await this.readPost(post, post.slugs.at(-1));
    this.stopping = false;
    this.#reading = this.#readOn();
    return this;
  }

  async stop() {
    this.stopping = true;
    await this.#reading;
  }

  /** Gives the version that the slug leads to, and the page. */
  async readPost(post, slug) {
    const seen = this.#seen.get(post) ?? { version: 0, slugs: new Set(), gone: false };
    this.#seen.set(post, seen);
    const complain = (what) => void this.complaints.push(`/article/${slug} ${what}`);

    const { status, text } = await this.#get(`/article/${slug}`, 'follow');
    if (status !== 200) {
      if (!seen.slugs.has(slug)) return {};
      if (post.withdrawn) seen.gone = true;
      else complain(`went missing (${status})`);
      return {};
    }
    const version = versionIn(text, post);
    if (!(version <= post.version)) complain('shows no published version');
    if (version < seen.version) complain(`went back from version ${seen.version} to ${version}`);
    if (seen.gone) complain('came back after it was withdrawn');
    seen.version = Math.max(seen.version, version ?? 0);
    seen.slugs.add(slug);

    const picture = /<article.*?<img[^>]* src="(\/media\/[^"]+)".*<\/article>/s.exec(text)?.[1];
    // A picture goes with its version, which may have been replaced between the two requests.
    if (picture && (await this.#get(picture, 'manual')).status !== 200) {
      const again = await this.#get(`/article/${slug}`, 'follow');
      if (again.text.includes(picture)) complain('shows a picture that is missing');
    }
    return { version, picture };
  }

  /** How the site differs from the book as it is now. */
  async differences() {
    const found = [];
    for (const post of this.editors.posts) {
      const { version, picture } = await this.readPost(post, post.slugs.at(-1));
      const expected = post.withdrawn ? undefined : post.version;
      if (version !== expected) found.push(`post ${post.number} is at ${version}, not ${expected}`);
      else if (version && post.hasPicture && !picture)
        found.push(`the picture of post ${post.number} is not mirrored`);
      for (const slug of post.slugs.slice(0, -1)) await this.readPost(post, slug);
    }
    const { total } = JSON.parse((await this.#get('/api/posts')).text || '{}');
    const { length } = this.editors.live;
    return total === length ? found : [...found, `${total} posts are listed, not ${length}`];
  }

  async #readOn() {
    const { random, editors } = this;
    while (!this.stopping) {
      const post = random.pick(editors.posts);
      await this.readPost(post, random.pick(post.slugs));
      const list = random.pick(LISTS);
      const { status } = await this.#get(list);
      if (status !== 200) this.complaints.push(`${list} went missing (${status})`);
      await setTimeout(PAUSE_MS);
    }
  }

  async #get(path, redirect = 'manual') {
    this.requests++;
    const answer = await this.server
      .get(path, { redirect })
      .catch((error) => ({ status: error.cause?.code ?? error.message, text: '' }));
    if (!(answer.status < 500)) this.complaints.push(`${path} answered ${answer.status}`);
    if (answer.text.includes(UNPUBLISHED)) this.complaints.push(`${path} shows a draft`);
    return answer;
  }
}
