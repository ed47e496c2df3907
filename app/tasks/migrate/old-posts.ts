import { statSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { z } from 'zod';
import { readTextFile } from '../../../config/text-file.js';
import { parseYamlFile } from '../../../config/yaml-file.js';
import { fileTitle } from '../../site/hexo-names.js';
import { markdownFilesIn, maybe, type ProjectFiles } from './project-files.js';
import type { KnownDoc, Project } from './project.js';

/** A Markdown file that Hexo makes a post of. */
export interface OldPost {
  /** Below `_posts`, without its extension. */
  file: string;
  /** The keys of its front matter that have text for a value. */
  keys: Record<string, string>;
  tags: string[];
  /** Each is a path from parent to child. */
  categories: string[][];
  hasHexoTags: boolean;
  /** When the file was made, which Hexo takes for the date if there is none. */
  madeAt: number;
  /** Absent for a post that was not written in Yuque. */
  doc?: KnownDoc;
}

const listOf = <T>(item: z.ZodType<T>) =>
  z
    .preprocess((value) => [value].flat(), z.array(maybe(item)))
    .transform((items) => items.filter((each) => each !== undefined));
const tagsSchema = listOf(z.string());
const categoriesSchema = listOf(z.union([z.string(), z.array(z.string())]));

export function readOldPosts(files: ProjectFiles, postsDir: string, project: Project): OldPost[] {
  const findDoc = docFinder(project, postsDir);
  return markdownFilesIn(postsDir)
    .filter((name) => !/(^|\/)[_.]/.test(name))
    .flatMap((name) => {
      const text = readTextFile(join(postsDir, name), files.warn) ?? '';
      const matter = frontMatterOf(text);
      const entries = Object.entries(matter).filter(([, value]) => typeof value === 'string');
      const keys = Object.fromEntries(entries) as OldPost['keys'];
      if (keys.published === 'false') return [];

      const file = name.replace(/\.\w+$/, '');
      return {
        file,
        keys,
        tags: tagsSchema.parse(matter.tags ?? matter.tag),
        categories: categoryPaths(categoriesSchema.parse(matter.categories ?? matter.category)),
        hasHexoTags: /\{%\s*(?!raw|endraw)\w/.test(text.replace(/```[^]*?```/g, '')),
        madeAt: statSync(join(postsDir, name)).birthtimeMs,
        doc: findDoc(file, keys),
      };
    });
}

function frontMatterOf(text: string): Record<string, unknown> {
  const [, yaml = ''] = /^(?:-{3,}\n)?([^]+?)\n-{3,}/.exec(text) ?? [];
  try {
    // Hexo too reads a tab in the indent as two spaces.
    const { value } = parseYamlFile('', yaml.replace(/(?<=^\t*)\t/gm, '  '));
    return z.record(z.string(), z.unknown()).parse(value);
  } catch {
    return {};
  }
}

/** In Hexo a flat list is one path, and a list that holds lists is several. */
function categoryPaths(items: (string | string[])[]): string[][] {
  if (items.some((item) => Array.isArray(item))) return items.map((item) => [item].flat());
  return items.length > 0 ? [items.flat()] : [];
}

function docFinder({ docs, isListed, outputDir, fileToken }: Project, postsDir: string) {
  const folder = relative(postsDir, outputDir).replaceAll(sep, '/');
  const bySlug = new Map(docs.map((doc) => [doc.cachedSlug ?? doc.slug, doc]));
  const byFile = new Map(docs.map((doc) => [doc.file && posix.join(folder, doc.file), doc]));
  const byTitle = byUniqueTitle(docs);

  return (file: string, { urlname }: OldPost['keys']): KnownDoc | undefined => {
    if (folder && !file.startsWith(`${folder}/`)) return undefined;
    const name = posix.basename(file);
    const slug = fileToken === ':yuque_slug' ? name : urlname;
    // An author can type a urlname of their own, and then only the title tells.
    const known = byFile.get(file) ?? bySlug.get(slug ?? name) ?? byTitle.get(name);
    return known ?? (slug && !isListed ? { slug } : undefined);
  };
}

/** By file name, leaving out the titles that several documents have. */
function byUniqueTitle(docs: KnownDoc[]): Map<string, KnownDoc | undefined> {
  const found = new Map<string, KnownDoc | undefined>();
  for (const doc of docs) {
    const name = fileTitle(doc.title ?? '');
    found.set(name, found.has(name) ? undefined : doc);
  }
  return found;
}
