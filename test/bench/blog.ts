// The built product on one book, with its default settings but for throttles and media.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { startCli, until } from '../support/cli.js';
import { QUERIES, shuffled } from './content.js';
import { percentile } from './figures.js';
import { ask } from './load.js';
import { originOf, settled, timed } from './processes.js';

export const SECRET = 'benchmark-secret-0123456789';
const PAGE_BYTES = 40 * 1024;
/** Longer than the 20 s for which an idle process stays. */
const QUIET_SPELL = 22_000;

export const pathOf = (doc) => `/article/${doc.slug}`;

export class Blog {
  #isSynced = false;

  /** `main` is the program of another version. `changes` are as for `configure`. */
  constructor({ processes, bin }, source, folder, { main, changes } = {}) {
    Object.assign(this, { processes, bin, source, folder, main, size: source.docs.length });
    this.paths = shuffled(source.docs.map(pathOf));
    mkdirSync(folder, { recursive: true });
    this.configure(changes);
  }

  /** Writes the settings file, with other keys for the book's entry, `sync` or `media`. */
  configure({ entry, sync, media } = {}) {
    const { yuque, book } = this.source;
    const settings = {
      books: [{ url: book.url, token: yuque.token, ...entry }],
      site: { url: 'https://blog.example.com' },
      sync: { callsPerDay: 1e9, callsPerSecond: 1e6, webhookSecret: SECRET, ...sync },
      media: { mirror: false, ...media },
      admin: { token: SECRET },
      server: { proxies: ['127.0.0.1'] },
    };
    writeFileSync(join(this.folder, 'yuque-press.yaml'), JSON.stringify(settings));
  }

  start(...args) {
    // The output is read, so it must be in English whatever the machine's language.
    const options = { cwd: this.folder, main: this.main, env: { LC_ALL: 'C' }, detached: true };
    return this.processes.adopt(startCli(args, options));
  }

  remove = (path) => this.bin.take(join(this.folder, path));

  async sync() {
    const result = await timed(() => this.start('sync'));
    this.source.yuque.resetCalls();
    this.#isSynced = true;
    return result;
  }

  firstSync() {
    this.remove('data');
    return this.sync();
  }

  /** Brings what an earlier run left in the scratch folder up to date. */
  async synced() {
    if (!this.#isSynced) await this.sync();
    return this;
  }

  /** Deletes the posts that a measure added, so that the next finds the book at its size. */
  async removeAdded() {
    this.#isSynced = false;
    await this.source.removeAdded();
  }

  /** A server at rest, its sync at start done. */
  async serve() {
    await this.synced();
    const run = this.start('serve', '--port', '0');
    const origin = await originOf(run);
    await until(() => run.output.stderr.includes('Synced:'), 'the sync at start', 600_000);
    await settled(run);
    return new Server(this, run, origin);
  }

  /** Throws unless each post answers with a page. */
  async check(paths = this.paths) {
    const server = await this.serve();
    await server.readAll(paths);
    await server.stop();
  }
}

class Server {
  #editedAt = Date.now();

  constructor(blog, { pid, stop }, origin) {
    Object.assign(this, { blog, pid, stop, origin });
  }

  /** Of the first 300 posts, the one whose page is nearest to 40 KB. */
  async typicalPost() {
    const posts = [];
    for (const doc of this.blog.source.docs.slice(0, 300)) {
      const url = this.origin + pathOf(doc);
      posts.push({ doc, url, bytes: (await ask(url, {})).body.length });
    }
    const distance = ({ bytes }) => Math.abs(bytes - PAGE_BYTES);
    return posts.sort((a, b) => distance(a) - distance(b))[0];
  }

  /** Four readers, each page once. Gives the ms of each. */
  async readAll(paths) {
    const [left, times] = [paths.values(), []];
    const reader = async () => {
      for (const path of left) times.push((await ask(this.origin + path)).ms);
    };
    await Promise.all(Array.from({ length: 4 }, reader));
    return times;
  }

  /** Each query once, one after the other. */
  async search() {
    const times = [];
    for (const query of QUERIES)
      times.push((await ask(`${this.origin}/search?q=${encodeURIComponent(query)}`)).ms);
    return { p95: percentile(times, 0.95), first: times[0], slowest: Math.max(...times) };
  }

  /** Publishes an edit. Gives, for each origin, the seconds from the POST until it shows there. */
  edit(doc, origins = [this.origin]) {
    return this.announce('update', { doc, text: this.blog.source.edit(doc) }, origins);
  }

  /** Posts the webhook for a change that is already in the book, and waits as `edit` does. */
  async announce(action, { doc, text }, origins = [this.origin]) {
    const { book } = this.blog.source;
    const startedAt = performance.now();
    const elapsed = () => (performance.now() - startedAt) / 1000;
    const status = await book.deliver(`${origins[0]}/hooks/yuque/${SECRET}`, action, doc);
    if (status !== 200) throw new Error(`The webhook gave ${status}.`);
    const expected = action === 'publish' ? [200, 404] : 200;
    const shown = async (origin) => {
      while (!(await ask(origin + pathOf(doc), {}, expected)).body.includes(text)) {
        if (elapsed() > 60) throw new Error(`The edit of ${doc.slug} never showed.`);
        await setTimeout(10);
      }
      return elapsed();
    };
    const seconds = await Promise.all(origins.map(shown));
    this.#editedAt = Date.now();
    return seconds;
  }

  /** Two commits never share a second, so an edit that came sooner would wait for the clock. */
  async afterPause(ms = 1100) {
    await settled(this);
    await setTimeout(Math.max(0, this.#editedAt + ms - Date.now()));
  }

  /** The spell counts from when all work ended. Idle processes leave during it. */
  async afterQuietSpell() {
    await settled(this);
    await setTimeout(QUIET_SPELL);
    await settled(this);
  }

  /** How many pages came from each layer of the cache. */
  async hits() {
    const { body } = await ask(`${this.origin}/metrics`, { Authorization: `Bearer ${SECRET}` });
    const count = (layer) => Number(new RegExp(`layer="${layer}"} (\\d+)`).exec(body)[1]);
    return { memory: count('memory'), disk: count('disk') };
  }
}
