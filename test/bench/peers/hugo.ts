// Hugo on the posts' Markdown, with the theme in hugo-site/.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { lastLineOf } from '../content.js';
import { markdownFile, summaryOf } from '../markdown.js';
import { succeeded, timed } from '../processes.js';
import { findProgram } from '../tools.js';
import { readIfThere, writeInto } from './install.js';

const SITE = join(import.meta.dirname, 'hugo-site');
/** A block that Hugo must colour. It does not know every language that Yuque does. */
const KNOWN_CODE = /^```(javascript|java|python|css)\n[^`]*[={(]/m;
const OTHER_PAGES = ['index.html', 'index.xml', 'sitemap.xml', 'tags/index.html'];

async function programOf({ processes, scratch }) {
  const prefix = join(scratch, 'conda-hugo');
  const installed = join(prefix, 'bin/hugo');
  const found = process.env.HUGO ?? findProgram('hugo');
  if (found || existsSync(installed)) return found ?? installed;
  if (!findProgram('micromamba'))
    throw new Error(
      'Hugo is missing. Put `hugo` or `micromamba` on PATH, or set HUGO to its path.',
    );
  const args = ['create', '--yes', '--prefix', prefix, '--channel', 'conda-forge', 'hugo'];
  await succeeded(processes.start('micromamba', args));
  return installed;
}

/** It gets the tags and categories that we read, since few posts have them as valid YAML. */
export function hugoPost(doc) {
  const { tags = [], categories = [] } = summaryOf(doc).frontMatter;
  const fields = { title: doc.title, date: doc.createdAt, tags, categories: categories.flat() };
  // Posts quote these, and Hugo would take them for shortcodes even inside code.
  return markdownFile(fields, doc.body, (text) => text.replace(/\{\{(?=[<%])/g, '{{ '));
}

export class Hugo {
  static async install(bench, { docs }) {
    const { processes, bin, scratch } = bench;
    const [program, folder] = [await programOf(bench), join(scratch, 'hugo-site')];
    const { stdout } = await succeeded(processes.start(program, ['version']));
    bin.take(folder);
    cpSync(SITE, folder, { recursive: true });
    for (const doc of docs) writeInto(folder, `content/article/${doc.slug}.md`, hugoPost(doc));
    const version = /\d+\.\d+\.\d+/.exec(stdout)[0];
    return Object.assign(new Hugo(), { processes, bin, program, folder, docs, version });
  }

  async build() {
    const { processes, program, folder } = this;
    for (const name of ['public', 'resources', 'cache']) this.bin.take(join(folder, name));
    const env = { PATH: process.env.PATH, HUGO_CACHEDIR: join(folder, 'cache') };
    const result = await timed(() => processes.start(program, [], { cwd: folder, env }));
    return { ...result, ...this.#check() };
  }

  /** Throws unless the site is whole. Gives how many posts have each feature. */
  #check() {
    const read = (name) => readIfThere(join(this.folder, 'public', name));
    const missing = OTHER_PAGES.find((name) => !read(name));
    if (missing) throw new Error(`Hugo wrote no ${missing}.`);
    const counts = { highlighted: 0, contents: 0, related: 0 };
    const known = [];
    for (const { slug, body } of this.docs) {
      const page = read(`article/${slug}/index.html`);
      if (!page.includes(lastLineOf({ body })))
        throw new Error(`Hugo did not write the whole of ${slug}.`);
      const isHighlighted = page.includes('<span class="cl"><span class="');
      if (KNOWN_CODE.test(body)) known.push(isHighlighted);
      counts.highlighted += Number(isHighlighted);
      counts.contents += Number(/id="TableOfContents">\s*<ul>/.test(page));
      counts.related += Number(page.includes('<aside class="related">'));
    }
    // In a few real posts the fence is inside HTML or another fence, where it is only text.
    if (known.filter(Boolean).length < 0.95 * known.length)
      throw new Error('Hugo did not highlight the code of its posts.');
    return counts;
  }
}
