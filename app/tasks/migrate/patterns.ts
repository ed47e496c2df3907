// Hexo's `permalink` as patterns of ours, which also cover the posts that are not in the project.
import { posix } from 'node:path';
import { hexoSlug } from '../../site/hexo-names.js';
import { permalinkFault, replaceTokens, tokensOf } from '../../site/permalink.js';
import type { HexoConfig } from './hexo-config.js';
import { possibleShifts } from './old-dates.js';
import { slugOfFile } from './old-urls.js';
import type { Project } from './project.js';

const DATE_TOKEN = /^((i_)?(month|day)|year|hour|minute|second|timestamp)$/;
/** Those whose value front matter cannot change. */
const YUQUE_TOKEN = /^(id|yuque_slug|file_yuque_title|toc_path)$/;

export interface Patterns {
  /** The same shape for each way that its date may have been shifted; none if it has no rule. */
  main: string[];
  /** For the posts that the main ones miss. */
  others: string[];
}

/** `folder` is where the tool writes, below `_posts`. */
export function patternsFor(hexo: HexoConfig, project: Project, folder: string): Patterns {
  const shape = translate(hexo, project, folder);
  const typedPermalink = '/:permalink';
  if (!shape || permalinkFault(shape, 'former')) return { main: [], others: [typedPermalink] };

  const tokens = tokensOf(shape);
  const shifts = tokens.some((name) => DATE_TOKEN.test(name)) && possibleShifts(hexo, project);
  const dated = (path: string, ...options: string[]) =>
    (shifts || [0]).map((hours) => {
      const all = [shifts && 'date=created', hours && `shift=${hours}h`, ...options];
      return [path, all.filter(Boolean).join('&')].filter(Boolean).join('?');
    });

  const others = [typedPermalink];
  // The tools read only front matter that is valid YAML between two rules; we read far more.
  if (!tokens.every((name) => YUQUE_TOKEN.test(name))) {
    others.push(...dated(shape, 'frontMatter=off'));
  }
  // Elog adds the slug to a file name that is taken.
  if (tokens.includes('file_title')) {
    others.push(...dated(shape.replace(':file_title', ':file_title_:yuque_slug')));
  }
  if (hexo.pretty_urls?.trailing_html === false && shape.endsWith('.html')) {
    others.push(...dated(shape.replace(/\.html$/, '')));
  }
  return { main: dated(shape), others };
}

function translate(hexo: HexoConfig, project: Project, folder: string): string | undefined {
  const slug = slugPattern(hexo, project, folder);
  const { alg, rep } = hexo.abbrlink ?? {};
  const ours = new Map<string, string | undefined>([
    ...Object.entries(hexo.permalink_defaults),
    ['title', slug],
    ['slug', slug],
    ['name', slug && posix.basename(slug)],
    ['category', ':hexo_category'],
    ['abbrlink', `:${alg === 'crc32' ? 'crc32' : 'crc16'}_${rep === 'hex' ? 'hex' : 'dec'}`],
    ['layout', 'post'],
    ['id', undefined],
    ['hash', undefined],
  ]);
  if (tokensOf(hexo.permalink).some((name) => ours.has(name) && !ours.get(name))) return undefined;
  const shape = replaceTokens(hexo.permalink, (name) => ours.get(name) ?? `:${name}`);
  return posix.join('/', shape).replace(/\/index\.html$/, '/');
}

/** What Hexo calls `:title`: not the title, but the file's path below `_posts`. */
function slugPattern(hexo: HexoConfig, { fileToken, tocFolders }: Project, folder: string) {
  if (!fileToken) return undefined;
  const sample = posix.join(folder, 'a b');
  const slug = slugOfFile(sample, hexo);
  if (slug.endsWith('a b')) {
    return posix.join(posix.dirname(slug), tocFolders ? ':toc_path' : '', fileToken);
  }
  if (tocFolders) return undefined;
  const name = fileToken.includes('title') ? ':hexo_title' : fileToken;
  return folder ? `${hexoSlug(folder)}-${name}` : name;
}
