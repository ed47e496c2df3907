import type { FrontMatter } from '../lake/model.js';
import { calendar } from './calendar.js';
import { segment } from './segment.js';

/** Times are ISO 8601. */
export interface PermalinkFields {
  id: number;
  /** On the site: Yuque's, with the id added if another document had it first. */
  slug: string;
  yuqueSlug: string;
  title: string;
  yuqueTitle: string;
  date: string;
  createdAt: string;
  updatedAt: string;
  publishedAt: string | null;
  firstPublishedAt: string | null;
  /** The `date` of the front matter. */
  typedDate?: string;
  categories: string[][];
  /** The titles above it in the book's table of contents. */
  tocPath: string[];
  extra: FrontMatter['extra'];
}

/** A token's value, a name for each segment that it spans; undefined if the post has none. */
type Token = (post: PermalinkFields, timezone: string) => string[] | undefined;

/** As in Hexo, a name does not end in `_`, so that `:year_:month` works. */
const TOKEN = /:([a-z](?:\w*[a-z\d])?)/gi;
/** Every path below these is the site's own. */
const ROUTE_FOLDERS = /^\/(api|media|static|hooks|admin|tags|categories|authors|page)\//;

const urlTitle = (title: string) => title.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join('-');

const datePart =
  (part: 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second', padded = true): Token =>
  (post, timezone) => {
    const digits = calendar(timezone)(post.date)[part];
    return [padded ? digits : String(Number(digits))];
  };

const TOKENS = new Map<string, Token>([
  ['slug', (post) => [post.slug]],
  ['id', (post) => [String(post.id)]],
  ['title', (post) => [urlTitle(post.title) ?? post.slug]],
  ['category', (post) => (post.categories[0]?.length ? post.categories[0] : ['uncategorized'])],
  ['year', datePart('year')],
  ['month', datePart('month')],
  ['day', datePart('day')],
  ['i_month', datePart('month', false)],
  ['i_day', datePart('day', false)],
  ['hour', datePart('hour')],
  ['minute', datePart('minute')],
  ['second', datePart('second')],
]);

export const BUILT_IN_TOKENS = [...TOKENS.keys()];

export const tokensOf = (pattern: string): string[] =>
  [...pattern.matchAll(TOKEN)].map(([, name = '']) => name);

/** A post's decoded, file-safe path; undefined if it lacks a front-matter key that is needed. */
export const permalinkPath = (pattern: string, post: PermalinkFields, timezone: string) =>
  fill(pattern, post, timezone, segment);

/** The decoded path that an earlier blog gave a post, which need not work as a file name. */
export const formerPath = (pattern: string, post: PermalinkFields, timezone: string) =>
  fill(pattern, post, timezone, (name) => name);

function fill(
  pattern: string,
  post: PermalinkFields,
  timezone: string,
  escape: (name: string) => string,
): string | undefined {
  let isComplete = true;
  const path = pattern.replace(TOKEN, (_, name: string) => {
    const names = (TOKENS.get(name) ?? frontMatterToken(name))(post, timezone);
    if (!names) isComplete = false;
    return names?.map(escape).join('/') ?? '';
  });
  return isComplete ? path.replace(/\/{2,}/g, '/') : undefined;
}

const frontMatterToken =
  (name: string): Token =>
  ({ extra }) => {
    const key = name.toLowerCase();
    const [value] = Object.hasOwn(extra, key) ? [extra[key]].flat() : [];
    const names = value?.split('/').filter(Boolean);
    return names?.length ? names : undefined;
  };

/** What is wrong with a pattern, worded to follow the setting's name. */
export function permalinkFault(pattern: string, use: 'current' | 'former'): string | undefined {
  const fixed = pattern.replace(TOKEN, 'x');
  if (/[?#\\:\p{Cc}]|\/\/|\/\.\.?(\/|$)/u.test(fixed)) {
    return 'must be a path such as /:year/:slug, with no host, query or "..".';
  }
  if (tokensOf(pattern).every((name) => /^((i_)?(month|day)|year|category)$/.test(name))) {
    return 'would give many posts one address. Add :slug, :id or :title.';
  }
  if (use === 'former') return undefined;
  if (fixed.split('/').some((name) => name && segment(name.toLowerCase()) !== name.toLowerCase())) {
    return 'has characters that do not work in a file name. Use letters, digits, - and _.';
  }
  const folder = ROUTE_FOLDERS.exec(pattern)?.[0];
  return folder && `cannot start with ${folder}, which the site itself uses. Choose another.`;
}
