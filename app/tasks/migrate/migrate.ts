import { statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { withEnvFile } from '../../../config/load.js';
import type { Env } from '../../../config/text-file.js';
import type { Clock } from '../../clock.js';
import { PressError } from '../../errors.js';
import type { TocItem } from '../../yuque.js';
import { lookAtBook, seedingAdvice, type BookLook } from '../init/look-at-book.js';
import * as file from '../init/settings-file.js';
import { readElog } from './elog.js';
import { hexoTagFindings, notCarried, privacyFindings, urlFindings } from './findings.js';
import { readHexoConfig, type HexoConfig } from './hexo-config.js';
import { readOldPosts } from './old-posts.js';
import { ProjectFiles } from './project-files.js';
import type { KnownDoc, Project } from './project.js';
import { redirectsFor } from './redirects.js';
import { settingsLines } from './settings-lines.js';
import { planUrls, type OldSite } from './url-plan.js';
import { readYuqueHexo } from './yuque-hexo.js';

export interface MigrateOptions extends file.FileOptions {
  env: Env;
  clock: Clock;
}

/** Writes settings from the project in `dir`, and gives the paragraphs to tell the owner. */
export async function migrateProject(dir: string, options: MigrateOptions): Promise<string[]> {
  const path = file.newSettingsPath(options);
  const files = new ProjectFiles(resolve(options.cwd, dir));
  const env = withEnvFile(options.env, dirname(path), files.warn);
  const offline = readProject(files, env);
  const hexo = readHexoConfig(files);
  const project = await withYuquesView(offline, options.clock, files.warn);

  const site = hexo && oldSite(files, project, hexo);
  const plan = site && planUrls(site);
  const redirects = site && plan ? redirectsFor(site, plan) : [];
  file.writeSettings(path, settingsLines({ project, hexo, plan, redirects }), options);

  const tokenAdvice = project.usesToken
    ? 'Set YUQUE_TOKEN in the environment or in a .env beside the settings: it was not copied.'
    : 'yuque-press does not log in with a password: make the book public, or set YUQUE_TOKEN.';
  return [
    `Wrote ${path} from the ${project.tool} project, for ${project.bookUrl}.`,
    ...files.warnings,
    ...(site && plan ? [...urlFindings(site, plan), ...hexoTagFindings(site)] : []),
    ...privacyFindings(project, site),
    ...notCarried(files, project, site, plan),
    ...seedingAdvice(project.docs.length || (site?.posts.length ?? 0)),
    ...(env.YUQUE_TOKEN ? [] : [tokenAdvice]),
    `Next: ${file.serveCommand(options)}`,
  ];
}

function readProject(files: ProjectFiles, env: Env): Project {
  if (!statSync(files.dir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new PressError('BAD_CALL', `${files.dir} is not a folder. Name the old blog's folder.`);
  }
  // Elog succeeded yuque-hexo, so a project with both has moved on to it.
  const project = readElog(files, env) ?? readYuqueHexo(files, env);
  if (project) return project;
  throw new PressError(
    'BAD_CALL',
    `${files.dir} has no elog.config.js, and no yuqueConfig in a package.json. ` +
      'Name the folder that has one, or start afresh with "yuque-press init".',
  );
}

/** Yuque knows better than a cache what is private, but the move does not depend on it. */
async function withYuquesView(project: Project, clock: Clock, warn: (message: string) => void) {
  const { bookUrl: url, token } = project;
  if (!token) return project;
  try {
    const look = await lookAtBook({ kind: 'online', key: url, url, token, publish: 'all' }, clock);
    return { ...project, docs: mergeDocs(project.docs, look), isListed: true };
  } catch (error) {
    if (!(error instanceof PressError)) throw error;
    warn(`Yuque could not be asked, so only the project's files were used. ${error.message}`);
    return project;
  }
}

function mergeDocs(cached: KnownDoc[], { book, docs }: BookLook): KnownDoc[] {
  const tocPaths = tocPathsOf(book.toc, new Map(docs.map(({ id, title }) => [id, title])));
  const cachedById = new Map(cached.map((doc) => [doc.id, doc]));
  return docs.map(({ id, slug, title, createdAt, public: visibility }) => ({
    id,
    slug,
    title,
    createdAt,
    isPublic: book.public === 1 && visibility === 1,
    tocPath: tocPaths.get(id),
    file: cachedById.get(id)?.file,
    cachedSlug: cachedById.get(id)?.slug,
  }));
}

function tocPathsOf(toc: TocItem[], titles: Map<number, string>): Map<number, string[]> {
  const paths = new Map<number, string[]>();
  let above: string[] = [];
  for (const item of toc) {
    above = above.slice(0, item.level);
    if (item.type === 'doc') paths.set(item.docId, above);
    above = [...above, item.type === 'doc' ? (titles.get(item.docId) ?? '') : item.title];
  }
  return paths;
}

/** Undefined if the tool writes somewhere that Hexo makes no posts of. */
function oldSite(files: ProjectFiles, project: Project, hexo: HexoConfig): OldSite | undefined {
  const postsDir = files.path(join(hexo.source_dir, '_posts'));
  const folder = relative(postsDir, project.outputDir).replaceAll(sep, '/');
  if (folder.startsWith('..')) return undefined;
  return {
    project,
    hexo,
    folder,
    posts: readOldPosts(files, postsDir, project),
    wasBuilt: (path) => files.has(join(hexo.public_dir, path)),
  };
}
