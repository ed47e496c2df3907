// The URLs that Hexo gave to the posts that are in the project.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { calendar } from '../../site/calendar.js';
import { CHECKSUMS, hexoSlug } from '../../site/hexo-names.js';
import { replaceTokens } from '../../site/permalink.js';
import type { HexoConfig } from './hexo-config.js';
import { hexoMoment } from './old-dates.js';
import type { OldPost } from './old-posts.js';

/** A path as the site compares old ones: with no closing slash or `index.html`. */
export const bare = (path: string): string => path.replace(/\/(index\.html)?$/, '');

/** Hexo's name in a URL for a tag or a category. */
export function termSlug(name: string, names: Record<string, string>, hexo: HexoConfig): string {
  const slug = hexoSlug((Object.hasOwn(names, name) && names[name]) || name);
  return { 1: slug.toLowerCase(), 2: slug.toUpperCase() }[hexo.filename_case] ?? slug;
}

export const categorySlug = (path: string[], hexo: HexoConfig): string =>
  path.map((name) => termSlug(name, hexo.category_map, hexo)).join('/');

/** A file that does not fit `new_post_name` has its whole path made into one slug. */
export function slugOfFile(file: string, { new_post_name }: HexoConfig): string {
  const escaped = new_post_name.replace(/\.\w+$/, '').replace(/[^\w:/-]/g, '\\$&');
  const shape = replaceTokens(escaped, (name) => {
    if (name === 'title') return '(.+?)';
    return name === 'year' ? '\\d{4}' : /month|day/.test(name) ? '\\d\\d?' : '.+?';
  });
  return new RegExp(`^${shape}$`).exec(file)?.[1] ?? hexoSlug(file);
}

/** Undefined if it rests on what Hexo makes up at each build: an `:id`, or a missing date. */
export function oldPath(post: OldPost, hexo: HexoConfig, buildZone: string, undated?: number) {
  if (post.keys.permalink) return posix.join('/', post.keys.permalink);
  const time = hexoMoment(post.keys.date, hexo, buildZone) ?? undated;
  const ofDate = time === undefined ? {} : dateValues(time, buildZone, slugOfFile(post.file, hexo));
  const values = new Map(Object.entries({ ...nameValues(post, hexo), ...ofDate }));
  let isKnown = true;
  const path = replaceTokens(hexo.permalink, (name) => {
    if (!values.has(name)) isKnown = false;
    return values.get(name) ?? '';
  });
  return isKnown ? posix.join('/', path) : undefined;
}

function nameValues(post: OldPost, hexo: HexoConfig): Record<string, string> {
  const slug = slugOfFile(post.file, hexo);
  const { title = '' } = post.keys;
  const checksum = CHECKSUMS[hexo.abbrlink?.alg === 'crc32' ? 'crc32' : 'crc16'](title);
  const category = post.categories.at(-1);
  return {
    ...hexo.permalink_defaults,
    abbrlink: checksum.toString(hexo.abbrlink?.rep === 'hex' ? 16 : 10),
    layout: 'post',
    ...post.keys,
    title: slug,
    slug,
    name: posix.basename(slug),
    post_title: hexoSlug(title).toLowerCase(),
    category: category ? categorySlug(category, hexo) : hexo.default_category,
  };
}

function dateValues(time: number, buildZone: string, slug: string): Record<string, string> {
  const parts = calendar(buildZone)(time);
  const timestamp = String(Math.floor(time / 1000));
  return {
    ...parts,
    i_month: String(Number(parts.month)),
    i_day: String(Number(parts.day)),
    timestamp,
    hash: createHash('sha1').update(`${slug}${timestamp}`).digest('hex').slice(0, 12),
  };
}
