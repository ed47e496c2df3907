// What an export holds. Nothing is rendered or read until it is written.
import { readFile } from 'node:fs/promises';
import { PressError } from '../../errors.js';
import type { Press } from '../../pages/press.js';
import { HTML, renderPage } from '../../pages/render-page.js';
import { view, type PageSpec } from '../../site/page-spec.js';
import { articleSpec, datedLinkTo } from '../../site/post-views.js';
import { searchPage } from '../../site/search-page.js';
import type { Site } from '../../site/site.js';
import { decodePath } from '../../site/urls.js';
import type { StaticSearchIndex } from '../../site/views.js';
import type { Content } from '../../store/content.js';
import type { Store } from '../../store/store.js';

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

async function mediaBytes(store: Store, hash: string, original: string): Promise<Buffer> {
  const file = await store.blobFile(hash);
  if (file) return readFile(file.path);
  throw new PressError(
    'STORE_DAMAGED',
    `The copy of ${original} is missing or damaged. Sync, which fetches it again, then export.`,
  );
}

const foldersOf = (file: string) =>
  [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));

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
    const isPortable = file
      .split('/')
      .every((part) => !/^\.{0,2}$|[\\\p{Cc}]/u.test(part) && Buffer.byteLength(part) < 256);
    if (
      !isPortable ||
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
    if (page)
      files.set(fileOf(href, urls.base, page.type === HTML), () => pages.get(page, 'identity'));
  }
  for (const [name, { hash, original }] of site.media())
    files.set(`media/${name}`, () => mediaBytes(store, hash, original));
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

  addRedirects(files, site, render);
  return files;
}
