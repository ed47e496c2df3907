// What the owner should know about the move, as lines to print.
import { z } from 'zod';
import { siteUrlOf } from './hexo-config.js';
import { markdownFilesIn, type ProjectFiles } from './project-files.js';
import type { Project } from './project.js';
import type { OldSite, UrlPlan } from './url-plan.js';

/** Hexo's own parts, and the plugins whose work the blog does. */
const REPLACED = /^hexo-(cli|server|util|abbrlink|(renderer|theme|generator|deployer)-.*)$/;

/** A title can hold anything, a terminal's control codes included. */
const item = (text: string) => `  - ${text.replace(/\p{Cc}/gu, ' ')}`;
const section = (heading: string, items: string[]) =>
  items.length > 0 ? [[heading, ...items.map(item)].join('\n')] : [];

export function urlFindings(site: OldSite, plan: UrlPlan): string[] {
  const count = site.posts.filter((post) => post.doc).length;
  const fate = plan.permalink
    ? `Posts keep the shape of their URLs, ${site.hexo.permalink}`
    : 'Posts move to /article/<slug>, and their old URLs redirect there.';
  const checked =
    count > 0
      ? `Checked against the project's posts (${count}); URLs that needed a redirect of their own: ${plan.exceptions.size}.`
      : 'The project holds no generated posts to check that against. For an exact result, ' +
        `run ${site.project.tool} there once, and migrate again.`;
  return [plan.hasRule || count > 0 ? `${fate}\n${checked}` : checked];
}

export function privacyFindings(project: Project, site: OldSite | undefined): string[] {
  const written = new Set(site?.posts.flatMap((post) => post.doc?.slug ?? []));
  // Where the posts are at hand they say what was on the blog; otherwise the tool's setting does.
  const wasShown = (slug: string) => (written.size > 0 ? written.has(slug) : !project.onlyPublic);
  const hidden = project.docs.filter((doc) => doc.isPublic === false && wasShown(doc.slug));
  const remedy = 'make them and their book public on Yuque, or set "publish: all"';

  if (project.docs.some((doc) => doc.isPublic !== undefined)) {
    return section(
      `${project.tool} published these posts, which are not public on Yuque. They will NOT be on ` +
        `the blog unless you ${remedy}:`,
      hidden.map((doc) => `${doc.title ?? ''} (${doc.slug})`),
    );
  }
  return [
    `${project.tool} can publish private documents, and yuque-press does not unless you ` +
      `${remedy}. After a sync, "yuque-press status" names them.`,
  ];
}

export function hexoTagFindings(site: OldSite): string[] {
  return section(
    'These posts use Hexo tags such as {% note %}, which will show as text, as on Yuque:',
    site.posts.filter((post) => post.doc && post.hasHexoTags).map(({ file }) => file),
  );
}

export function notCarried(files: ProjectFiles, project: Project, site?: OldSite, plan?: UrlPlan) {
  const ofHexo =
    site && plan
      ? [...lostUrls(site, plan), ...lostParts(files, site)]
      : ["The posts' URLs, since no Hexo site is built from them. See site.formerPermalinks."];
  return section('Not carried over:', [...ofHexo, ...project.notCarried]);
}

function lostUrls({ hexo, posts }: OldSite, plan: UrlPlan): string[] {
  const lost = [
    ...posts
      .filter((post) => !post.doc)
      .map(({ file }) => `The post ${file}: no published document matches it.`),
    ...plan.unknown.map((file) => `The URL of ${file}: its front matter does not tell it.`),
  ];
  if (!plan.hasRule) {
    lost.push(`The URLs of posts with no file here: Yuque alone does not tell ${hexo.permalink}`);
  }
  if (!siteUrlOf(hexo)) lost.push("The site's address, which _config.yml lacks: set site.url.");
  return lost;
}

function lostParts(files: ProjectFiles, { hexo }: OldSite): string[] {
  const names = z.record(z.string(), z.unknown()).catch({});
  const manifest = z.object({ dependencies: names, devDependencies: names });
  const { dependencies, devDependencies } = manifest.parse(names.parse(files.json('package.json')));
  const plugins = Object.keys({ ...dependencies, ...devDependencies }).filter(
    (name) => name.startsWith('hexo-') && !REPLACED.test(name),
  );
  const pages = markdownFilesIn(files.path(hexo.source_dir)).filter(
    (name) => !/^(_|tags\/|categories\/)/.test(name),
  );
  return [
    ...pages.map((name) => `The page ${name}: write it in Yuque, and list its slug in site.pages.`),
    `The theme (${hexo.theme ?? 'landscape'}), with its menu, comments and analytics, and any ` +
      `other files in ${hexo.source_dir}/: see site.nav, site.snippets and site.theme.`,
    'The archive pages of single months.',
    ...(plugins.length > 0 ? [`The plugins ${plugins.join(', ')}.`] : []),
  ];
}
