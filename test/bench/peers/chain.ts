// What owners use today: Elog writes Markdown files, and Hexo builds a site of them.
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { lastLineOf } from '../content.js';
import { ask } from '../load.js';
import { freePort, printed, settled, timed } from '../processes.js';
import { installPackages, readIfThere, unlessDone, writeInto } from './install.js';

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

function elogSettings({ yuque, book }, withPictures) {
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
    image: {
      enable: withPictures,
      platform: 'local',
      local: { outputDir: 'source/images', prefixKey: '/images' },
    },
  };
}

export class Chain {
  versions = { elog: PACKAGES['@elog/cli'], hexo: PACKAGES.hexo };
  #isBuilt = false;

  /** With pictures it has a folder of its own, and the same packages. */
  static async install(
    { processes, bin, scratch, contentName },
    source,
    { withPictures = false } = {},
  ) {
    const manifest = { hexo: { version: PACKAGES.hexo }, dependencies: PACKAGES };
    const installed = join(scratch, 'peers');
    await installPackages(processes, installed, manifest);

    const folder = withPictures ? `${installed}-pictures` : installed;
    const chain = Object.assign(new Chain(), { processes, bin, source, folder });
    const elog = JSON.stringify(elogSettings(source, withPictures));
    writeInto(folder, 'package.json', JSON.stringify({ private: true, ...manifest }));
    writeInto(folder, '_config.yml', JSON.stringify(HEXO_SETTINGS));
    writeInto(folder, 'elog.config.js', `module.exports = ${elog};`);
    if (!existsSync(join(folder, 'node_modules')))
      symlinkSync('../peers/node_modules', join(folder, 'node_modules'));
    const content = `${contentName} ${source.docs.length}`;
    await unlessDone(join(folder, 'content.txt'), content, () => chain.#clear());
    return chain;
  }

  countPictures = () => readdirSync(join(this.folder, 'public/images')).length;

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
    return {
      seconds,
      cpu: elog.cpu + hexo.cpu,
      elog: elog.seconds,
      hexo: hexo.seconds,
      peak: hexo.peak,
    };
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

  #page = (name) => readIfThere(join(this.folder, 'public/article', name, 'index.html'));
  #pageWith = (text) => this.#pages().find((name) => this.#page(name).includes(text));

  #clear() {
    for (const name of OUTPUT) this.bin.take(join(this.folder, name));
  }
}
