// A reader who never stops, and who holds a server to what it has shown before.
import { setTimeout } from 'node:timers/promises';
import { tagsOf, titleOf, UNPUBLISHED, versionIn } from './editors.js';

const LISTS = [
  '/',
  '/archive',
  '/tags/notes',
  '/feed.xml',
  '/api/posts',
  '/search?q=words',
  '/readyz',
];
const PAUSE_MS = 100;

const entry = (slug, title, tags) => `${slug} as "${title}" [${tags}]`;

export class Reader {
  requests = 0;
  complaints = [];
  /** While stored texts are lost, a page that has to be rendered may answer 503. These are counted. */
  excuses503 = false;
  excused = 0;
  /** Once the data folder has been deleted, a picture may lead to its original. */
  hasLostFiles = false;
  /** By post: the newest version shown, the slugs that it answered at, and whether it has gone. */
  #seen = new Map();
  #reading;

  constructor(server, editors, random) {
    Object.assign(this, { server, editors, random });
  }

  /** Reads every post and list once, so that from now on none may go missing. */
  async start() {
    for (const post of this.editors.posts) await this.readPost(post, post.slugs.at(-1));
    for (const list of LISTS) await this.#readList(list);
    this.stopping = false;
    this.#reading = this.#readOn();
    return this;
  }

  async stop() {
    this.stopping = true;
    await this.#reading;
  }

  /** Asks at all its addresses at once. Such answers have no order, so no versions are compared. */
  async askFor(post) {
    const paths = post.slugs.flatMap((slug) => [`/article/${slug}`, `/api/posts/${slug}`]);
    await Promise.all(paths.map((path) => this.#get(path)));
  }

  /** Gives the version that the slug leads to, and the page. */
  async readPost(post, slug) {
    const seen = this.#seen.get(post) ?? { version: 0, slugs: new Set(), gone: false };
    this.#seen.set(post, seen);
    const complain = (what) => void this.complaints.push(`/article/${slug} ${what}`);

    const { status, text, isExcused } = await this.#get(`/article/${slug}`, 'follow');
    if (status !== 200) {
      if (isExcused || !seen.slugs.has(slug)) return {};
      if (post.withdrawn) seen.gone = true;
      else complain(`went missing (${status})`);
      return {};
    }
    const version = versionIn(text, post);
    if (!(version <= post.version)) complain('shows no published version');
    if (version < seen.version) complain(`went back from version ${seen.version} to ${version}`);
    const titled = Number(/<title>Post \d+, version (\d+)/.exec(text)?.[1] ?? post.titles[version]);
    if (version && titled !== post.titles[version])
      complain(`has title ${titled} above text ${version}`);
    if (seen.gone) complain('came back after it was withdrawn');
    seen.version = Math.max(seen.version, version ?? 0);
    seen.slugs.add(slug);

    const picture = /<article.*?<img[^>]* src="(\/media\/[^"]+)".*<\/article>/s.exec(text)?.[1];
    // A picture goes with its version, which may have been replaced between the two requests.
    const redirect = this.hasLostFiles ? 'follow' : 'manual';
    if (picture && (await this.#get(picture, redirect)).status !== 200) {
      const again = await this.#get(`/article/${slug}`, 'follow');
      if (again.text.includes(picture)) complain('shows a picture that is missing');
    }
    return { version, picture };
  }

  /** How the site differs from the book as it is now. Pictures are mirrored after the text is live. */
  async differences({ pictures = true } = {}) {
    const found = await this.#listDifferences();
    for (const post of this.editors.posts) {
      const { version, picture } = await this.readPost(post, post.slugs.at(-1));
      const expected = post.withdrawn ? undefined : post.version;
      if (version !== expected) found.push(`post ${post.number} is at ${version}, not ${expected}`);
      else if (pictures && version && post.hasPicture && !picture)
        found.push(`the picture of post ${post.number} is not mirrored`);
      for (const slug of post.slugs.slice(0, -1)) await this.readPost(post, slug);
    }
    return found;
  }

  async #listDifferences() {
    const listed = [];
    for (let page = 1, pages = 1; page <= pages; page++) {
      const { status, text } = await this.#get(`/api/posts?pageSize=100&page=${page}`);
      if (status !== 200) return [`the list of posts answers ${status}`];
      const answer = JSON.parse(text);
      listed.push(...answer.posts.map(({ slug, title, tags }) => entry(slug, title, tags)));
      pages = answer.pages;
    }
    const wanted = this.editors.live.map((post) =>
      entry(post.slugs.at(-1), titleOf(post), tagsOf(post)),
    );
    return [
      ...wanted.filter((each) => !listed.includes(each)).map((each) => `the list lacks ${each}`),
      ...listed.filter((each) => !wanted.includes(each)).map((each) => `the list has ${each}`),
    ];
  }

  async #readOn() {
    const { random, editors } = this;
    while (!this.stopping) {
      const post = random.pick(editors.posts);
      await this.readPost(post, random.pick(post.slugs));
      await this.#readList(random.pick(LISTS));
      await setTimeout(PAUSE_MS);
    }
  }

  async #readList(list) {
    const { status, isExcused } = await this.#get(list);
    if (status !== 200 && !isExcused) this.complaints.push(`${list} went missing (${status})`);
  }

  async #get(path, redirect = 'manual') {
    this.requests++;
    const wasExcusing = this.excuses503;
    const answer = await this.server
      .get(path, { redirect })
      .catch((error) => ({ status: error.cause?.code ?? error.message, text: '' }));
    const isExcused = answer.status === 503 && (wasExcusing || this.excuses503);
    if (isExcused) this.excused++;
    else if (!(answer.status < 500)) this.complaints.push(`${path} answered ${answer.status}`);
    if (answer.text.includes(UNPUBLISHED)) this.complaints.push(`${path} shows what it must not`);
    return { ...answer, isExcused };
  }
}
