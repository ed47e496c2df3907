// What owners use today: Elog writes Markdown files, and Hexo builds a site of them.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ask } from '../load.js';
import { freePort, printed, settled, succeeded, timed } from '../processes.js';

const PACKAGES = {
  '@elog/cli': '0.14.7',
  hexo: '8.1.2',
  // What `hexo init` installs.
  'hexo-generator-archive': '2.0.0',
  'hexo-generator-category': '2.0.0',
  'hexo-generator-index': '4.0.0',
  'hexo-generator-tag': '2.0.0',
  'hexo-renderer-ejs': '2.0.0',
  'hexo-renderer-marked': '7.0.1',
  'hexo-renderer-stylus': '3.0.1',
  'hexo-server': '3.0.0',
  'hexo-theme-landscape': '1.1.0',
};
const PROGRAMS = { elog: '@elog/cli/bin/elog.js', hexo: 'hexo/bin/hexo' };
const FORMAT_HOOK = join(import.meta.dirname, 'elog-format.cjs');
const OUTPUT = ['source', 'public', 'db.json', 'elog.cache.json'];

const HEXO_SETTINGS = {
  url: 'https://blog.example.com',
  permalink: 'article/:title/',
  // Real posts quote {{ }} and {% %}, and one such post fails the whole build.
  marked: { disableNunjucks: true },
};

function elogSettings({ yuque, book }) {
  const [login, repo] = book.namespace.split('/');
  // It has no limit on calls a second, only on calls at once: 3 by default.
  const source = { baseUrl: `${yuque.origin}/api/v2`, token: yuque.token, login, repo, limit: 20 };
  // A permalink or layout in a post's front matter was meant for its own blog.
  const frontMatter = { enable: true, include: ['title', 'date', 'updated', 'tags', 'categories'] };
  const local = {
    outputDir: 'source/_posts',
    filename: 'urlname',
    format: 'markdown',
    frontMatter,
  };
  return {
    write: { platform: 'yuque', yuque: { ...source, formatExt: FORMAT_HOOK } },
    deploy: { platform: 'local', local },
    image: { enable: false },
  };
}

export class Chain {
  versions = { elog: PACKAGES['@elog/cli'], hexo: PACKAGES.hexo };
  #isBuilt = false;

  static async install({ processes, scratch, contentName }, source) {
    const chain = Object.assign(new Chain(), { processes, source, folder: join(scratch, 'peers') });
    const manifest = { private: true, hexo: { version: PACKAGES.hexo }, dependencies: PACKAGES };
    mkdirSync(chain.folder, { recursive: true });
    chain.#write('package.json', JSON.stringify(manifest));
    chain.#write('_config.yml', JSON.stringify(HEXO_SETTINGS));
    chain.#write('elog.config.js', `module.exports = ${JSON.stringify(elogSettings(source))};`);

    await chain.#unlessDone('installed.txt', JSON.stringify(PACKAGES), () => {
      const args = ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--prefix', '.'];
      return succeeded(processes.start('npm', args, { cwd: chain.folder }));
    });
    await chain.#unlessDone('content.txt', `${contentName} ${source.docs.length}`, () =>
      chain.#clear(),
    );
    return chain;
  }

  firstBuild() {
    this.#clear();
    return this.#build();
  }

  /** Brings what an earlier run left in the scratch folder up to date. */
  async built() {
    if (!this.#isBuilt) await this.#build();
    return this;
  }

  /** Edits a post and builds again, with the caches of both tools in place. */
  async publish(doc) {
    const text = this.source.edit(doc);
    const result = await this.#build();
    if (!this.#pageWith(text)) throw new Error(`Hexo's site lacks the edit of ${doc.slug}.`);
    return result;
  }

  /** Starts `hexo server`, and gives the post's URL. */
  async serve(doc) {
    // The post may have been edited since the last build.
    if (!this.#pageWith(lastLineOf(doc))) await this.#build();
    const [port, name] = [await freePort(), this.#pageWith(lastLineOf(doc))];
    const run = this.#start('hexo', 'server', '--ip', '127.0.0.1', '--port', String(port));
    await printed(run, /is running/);
    await settled(run);
    const url = `http://127.0.0.1:${port}/article/${encodeURIComponent(name)}/`;
    if (!(await ask(url)).body.includes(lastLineOf(doc)))
      throw new Error(`${url} is not the post.`);
    return url;
  }

  async #build() {
    const elog = await timed(() => this.#start('elog', 'sync'));
    const hexo = await timed(() => this.#start('hexo', 'generate'));
    this.source.yuque.resetCalls();
    // Both can fail and still exit with 0.
    const [made, wanted] = [this.#pages().length, this.source.docs.length];
    if (made !== wanted) {
      const said = [elog, hexo].map(({ stdout, stderr }) => (stdout + stderr).slice(-1000));
      throw new Error(`Elog and Hexo made ${made} of ${wanted} posts:\n${said.join('\n')}`);
    }
    this.#isBuilt = true;
    const seconds = elog.seconds + hexo.seconds;
    return { seconds, elog: elog.seconds, hexo: hexo.seconds, peak: hexo.peak };
  }

  #start(name, ...args) {
    const program = join(this.folder, 'node_modules', PROGRAMS[name]);
    // No proxy or token of the user's reaches them.
    const env = { PATH: process.env.PATH };
    return this.processes.start(process.execPath, [program, ...args], { cwd: this.folder, env });
  }

  #pages() {
    const folder = join(this.folder, 'public/article');
    return (existsSync(folder) ? readdirSync(folder) : []).filter((name) => this.#page(name));
  }

  #page = (name) => this.#read(`public/article/${name}/index.html`);
  #pageWith = (text) => this.#pages().find((name) => this.#page(name).includes(text));
  #write = (name, text) => writeFileSync(join(this.folder, name), text);

  #read(name) {
    const file = join(this.folder, name);
    return existsSync(file) ? readFileSync(file, 'utf8') : '';
  }

  #clear() {
    for (const name of OUTPUT) rmSync(join(this.folder, name), { recursive: true, force: true });
  }

  async #unlessDone(stamp, text, work) {
    if (this.#read(stamp) === text) return;
    await work();
    this.#write(stamp, text);
  }
}

const lastLineOf = (doc) => doc.body.trimEnd().split('\n').at(-1);
