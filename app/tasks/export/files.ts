// What an export holds. Nothing is rendered or read until it is written.
import { readFile } from 'node:fs/promises';
import { PressError } from '../../errors.js';
import { EXPORT } from '../../messages/catalogue/export.js';
import type { Renderer } from '../../render/renderer.js';
import { HTML, renderPage } from '../../render/render-page.js';
import { prefixOf } from '../../route-paths.js';
import { ROUTES, type RouteName } from '../../routes.js';
import type { MediaFile } from '../../site/content/media.js';
import { view, type PageSpec } from '../../site/pages/page-spec.js';
import { articleSpec, datedPostLink } from '../../site/pages/post-views.js';
import { searchPage } from '../../search/search-page.js';
import { labelsOf, searchedIn, sectionTitleOf } from '../../search/searched.js';
import type { Site } from '../../site/site.js';
import { decodePath } from '../../site/urls/urls.js';
import type { StaticSearchIndex } from '../../site/pages/views.js';
import type { Content } from '../../store/content.js';
import type { Store } from '../../store/store.js';
import type { StoredFile } from './folder.js';
import { inertSvg } from './inert-svg.js';

/** By path within the folder, with forward slashes. */
export type ExportFiles = Map<string, ReadBytes>;
type ReadBytes = () => Promise<Buffer | StoredFile> | Buffer;
type Render = (spec: PageSpec) => Promise<Buffer>;

/** A static host finds `/a` and `/a/` at `a/index.html`. */
function fileOf(href: string, base: string, isHtml: boolean): string {
  const path = (decodePath(href.slice(base.length)) ?? '').slice(1);
  if (!isHtml || /\.html?$/.test(path)) return path;
  return `${path.replace(/\/$/, '')}/index.html`.replace(/^\//, '');
}

async function searchIndex({ catalogue }: Site, { articles }: Renderer): Promise<Buffer> {
  const index: StaticSearchIndex = [];
  for (const post of searchedIn(catalogue)) {
    index.push({
      ...datedPostLink(post),
      section: sectionTitleOf(post, catalogue),
      tags: labelsOf(post),
      text: await articles.text(articleSpec(post, catalogue)),
    });
  }
  return Buffer.from(JSON.stringify(index));
}

async function mediaBytes(store: Store, { hash, type, original }: MediaFile) {
  const file = await store.blobFile(hash);
  if (!file) {
    throw new PressError('STORE_DAMAGED', EXPORT.copyMissing({ original }));
  }
  return type === 'image/svg+xml' ? inertSvg(await readFile(file.path)) : { ...file, hash };
}

const foldersOf = (file: string) =>
  [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index));

/** Moves a file to `<name>/index.html` if its name is also a folder's, as with a paged category `a.html`. */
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

/** A folder's files, except where a page has the path or needs it as a folder. */
function addOwnFiles(files: ExportFiles, site: Site, store: Store): void {
  const folders = new Set([...files.keys()].flatMap(foldersOf));
  for (const { path, hash } of site.files().values()) {
    const isTaken =
      files.has(path) || folders.has(path) || foldersOf(path).some((folder) => files.has(folder));
    if (isTaken || !path.split('/').every(isFileName)) continue;
    const type = /\.svg$/i.test(path) ? 'image/svg+xml' : '';
    files.set(path, () => mediaBytes(store, { hash, type, original: path }));
  }
}

/** Each redirect becomes a small HTML page, unless a real file has its path or no file could. */
function addRedirects(files: ExportFiles, site: Site, render: Render): void {
  const { urls } = site.catalogue;
  const folders = new Set([...files.keys()].flatMap(foldersOf));
  // On macOS and Windows, the redirect from `/tags/docker` would overwrite the page `/tags/Docker`.
  const takenInAnyCase = new Set(
    process.platform === 'linux' ? [] : [...files.keys()].map((name) => name.toLowerCase()),
  );
  for (const [href, target] of site.redirects().all()) {
    const targetFile = target.startsWith('/') ? fileOf(target, urls.base, false) : '';
    // Feed readers do not follow an HTML redirect, so a feed's old address gets the feed itself.
    const feed = /\.(xml|json)$/.test(targetFile) ? files.get(targetFile) : undefined;
    const file = fileOf(href, urls.base, !feed);
    if (
      !file.split('/').every(isFileName) ||
      files.has(file) ||
      takenInAnyCase.has(file.toLowerCase()) ||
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

/** The files, by path, of each route that app/routes.ts marks as `exported`. */
function routeFiles(site: Site, renderer: Renderer, store: Store, render: Render) {
  const { urls, theme } = renderer;
  const emptySearch = searchPage(site.catalogue, theme.t, {
    query: '',
    tooLong: false,
    results: [],
    page: 1,
    total: 0,
    staticIndex: urls.href(ROUTES.searchIndex.path),
  });
  const notFound = view('error', { title: theme.t('error.title.404') }, { status: 404 });

  const byRoute: Record<RouteName<{ exported: true }>, [path: string, bytes: ReadBytes][]> = {
    media: [...site.media()].map(([name, media]) => [
      prefixOf(ROUTES.media) + name,
      () => mediaBytes(store, media),
    ]),
    static: [...theme.staticFiles].map(([name, { bytes }]) => [
      `${theme.staticPath}/${name}`,
      () => bytes,
    ]),
    search: [[`${ROUTES.search.path}/index.html`, () => render(emptySearch)]],
    searchIndex: [[ROUTES.searchIndex.path, () => searchIndex(site, renderer)]],
    notFound: [[ROUTES.notFound.path, () => render(notFound)]],
  };
  return Object.values(byRoute).flat();
}

export function exportFiles(content: Content, renderer: Renderer, store: Store): ExportFiles {
  const { urls, theme, pages } = renderer;
  const { site, page: pageAt } = renderer.versionOf(content);
  const render = async (spec: PageSpec) => (await renderPage(spec, site.view, renderer)).body;
  const files: ExportFiles = new Map();

  for (const href of site.pages.keys()) {
    const page = pageAt(href);
    if (!page) continue;
    const file = fileOf(href, urls.base, page.type === HTML);
    if (files.has(file)) {
      throw new PressError('BAD_SETTINGS', EXPORT.sameFile({ href, file }));
    }
    files.set(file, () => pages.get(page, 'identity'));
  }
  for (const [path, bytes] of routeFiles(site, renderer, store, render)) {
    if (!site.yieldsAt(urls.href(path))) files.set(path.slice(1), bytes);
  }
  // Without it, GitHub Pages runs Jekyll, which drops names that start with an underscore.
  files.set('.nojekyll', () => Buffer.alloc(0));
  for (const [name, { bytes }] of theme.rootFiles) files.set(name, () => bytes);

  moveIntoFolders(files);
  addOwnFiles(files, site, store);
  addRedirects(files, site, render);
  return files;
}
