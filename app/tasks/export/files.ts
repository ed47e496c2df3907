// What an export holds. Nothing is rendered or read until it is written.
import { readFile } from 'node:fs/promises';
import { PressError } from '../../errors.js';
import type { Press } from '../../pages/press.js';
import { HTML, renderPage } from '../../pages/render-page.js';
import type { MediaFile } from '../../site/media.js';
import { view, type PageSpec } from '../../site/page-spec.js';
import { articleSpec, datedLinkTo } from '../../site/post-views.js';
import { searchPage } from '../../site/search-page.js';
import type { Site } from '../../site/site.js';
import { decodePath } from '../../site/urls.js';
import type { StaticSearchIndex } from '../../site/views.js';
import type { Content } from '../../store/content.js';
import type { Store } from '../../store/store.js';
import { inertSvg } from './inert-svg.js';

/** By path within the folder, with forward slashes. */
export type ExportFiles = Map<string, () => Promise<Buffer> | Buffer>;

/** A static host finds `/a` and `/a/` at `a/index.html`. */
function fileOf(href: string, base: string, isHtml: boolean): string {
  const path = (decodePath(href.slice(base.length)) ?? '').slice(1);
  if (!isHtml || /\.html?$/.test(path)) return path;
  return `${path.replace(/\/$/, '')}/index.html`.replace(/^\//, '');
}

async function searchIndex({ catalogue }: Site, { articles }: Press): Promise<Buffer> {
  const index: StaticSearchIndex = [];
  for (const post of catalogue.posts) {
    index.push({
      ...datedLinkTo(post),
      tags: post.tags,
      text: await articles.text(articleSpec(post, catalogue)),
    });
  }
  return Buffer.from(JSON.stringify(index));
}

async function mediaBytes(store: Store, { hash, type, original }: MediaFile): Promise<Buffer> {
  const file = await store.blobFile(hash);
  if (!file) {
    throw new PressError(
      'STORE_DAMAGED',
      `The copy of ${original} is missing or damaged. Sync, which fetches it again, then export.`,
    );
  }
  const bytes = await readFile(file.path);
  return type === 'image/svg+xml' ? inertSvg(bytes) : bytes;
}

const foldersOf = (file: string) =>
  [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));

/** A category called `a.html` that has a second page is a folder, and so cannot be a file too. */
function moveIntoFolders(files: ExportFiles): void {
  for (const folder of new Set([...files.keys()].flatMap(foldersOf))) {
    const bytes = files.get(folder);
    if (bytes && files.delete(folder)) files.set(`${folder}/index.html`, bytes);
  }
}

const UNFIT_NAME = process.platform === 'win32' ? /[\\\p{Cc}:*?"<>|]/u : /[\\\p{Cc}]/u;
const isFileName = (name: string) =>
  !['', '.', '..', '.git'].includes(name) &&
  !UNFIT_NAME.test(name) &&
  Buffer.byteLength(name) < 256;

/** A stub gives way to any real file, and is left out where its path could not be a file's. */
function addRedirects(
  files: ExportFiles,
  site: Site,
  render: (spec: PageSpec) => Promise<Buffer>,
): void {
  const { urls } = site.catalogue;
  const folders = new Set([...files.keys()].flatMap(foldersOf));
  for (const [href, target] of site.redirects().table) {
    const targetFile = target.startsWith('/') ? fileOf(target, urls.base, false) : '';
    // A feed reader follows no stub, so a feed's old address gets the feed itself.
    const feed = /\.(xml|json)$/.test(targetFile) ? files.get(targetFile) : undefined;
    const file = fileOf(href, urls.base, !feed);
    if (
      !file.split('/').every(isFileName) ||
      files.has(file) ||
      folders.has(file) ||
      foldersOf(file).some((folder) => files.has(folder))
    )
      continue;
    files.set(
      file,
      feed ?? (() => render(view('redirect', { canonical: urls.canonical(target) }, { target }))),
    );
    for (const folder of foldersOf(file)) folders.add(folder);
  }
}

export function exportFiles(content: Content, press: Press, store: Store): ExportFiles {
  const { urls, theme, pages } = press;
  const { site, page: pageAt } = press.editionOf(content);
  const render = (spec: PageSpec) => renderPage(spec, site.view, press);
  const files: ExportFiles = new Map();

  for (const href of site.pages.keys()) {
    const page = pageAt(href);
    if (!page) continue;
    const file = fileOf(href, urls.base, page.type === HTML);
    if (files.has(file)) {
      throw new PressError(
        'BAD_SETTINGS',
        `${href} and another page would both be the file ${file}. Change the post's slug, or site.permalink.`,
      );
    }
    files.set(file, () => pages.get(page, 'identity'));
  }
  for (const [name, media] of site.media())
    files.set(`media/${name}`, () => mediaBytes(store, media));
  for (const [name, { bytes }] of theme.staticFiles)
    files.set(`${theme.staticPath.slice(1)}/${name}`, () => bytes);

  const nothingFound = { query: '', tooLong: false, results: [], page: 1, total: 0 };
  const search = searchPage(site.catalogue, theme.t, {
    ...nothingFound,
    staticIndex: urls.href('/search.json'),
  });
  files.set('search/index.html', () => render(search));
  files.set('search.json', () => searchIndex(site, press));
  files.set('404.html', () =>
    render(view('error', { title: theme.t('error.title.404') }, { status: 404 })),
  );
  // Without it, GitHub Pages runs Jekyll, which drops names that start with an underscore.
  files.set('.nojekyll', () => Buffer.alloc(0));
  for (const [name, { bytes }] of theme.rootFiles) files.set(name, () => bytes);

  moveIntoFolders(files);
  addRedirects(files, site, render);
  return files;
}
