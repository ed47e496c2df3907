import { HOUR } from '../clock.js';
import { isSharedToken, tokenValue, type PermalinkFields } from './permalink-tokens.js';
import { segment } from './segment.js';

export type { PermalinkFields };

/** As in Hexo, a name does not end in `_`, so that `:year_:month` works. */
const TOKEN = /:([a-z](?:\w*[a-z\d])?)/gi;
/** What may follow a pattern's `?`, to see a post as an earlier tool did. */
const OPTION = /^(date=created|shift=[+-]?\d{1,2}(\.\d+)?h|frontMatter=off)$/;
/** Every path below these is the site's own. */
const ROUTE_FOLDERS = /^\/(api|media|static|hooks|admin|tags|categories|authors|page)\//;

export const tokensOf = (pattern: string): string[] =>
  [...pattern.matchAll(TOKEN)].map(([, name = '']) => name);

export const replaceTokens = (pattern: string, replace: (name: string) => string): string =>
  pattern.replace(TOKEN, (_, name: string) => replace(name));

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
  const [shape = '', options] = pattern.split('?');
  const seen = options ? seenWith(new URLSearchParams(options), post) : post;
  let isComplete = true;
  const path = replaceTokens(shape, (name) => {
    const names = tokenValue(name, seen, timezone);
    if (!names) isComplete = false;
    return names?.map(escape).join('/') ?? '';
  });
  return isComplete ? path.replace(/\/{2,}/g, '/') : undefined;
}

function seenWith(options: URLSearchParams, post: PermalinkFields): PermalinkFields {
  const untyped = { title: post.yuqueTitle, typedDate: undefined, categories: [], extra: {} };
  const seen = options.has('frontMatter') ? { ...post, ...untyped } : post;
  const date = options.has('date') ? (seen.typedDate ?? seen.createdAt) : seen.date;
  const shift = parseFloat(options.get('shift') ?? '0') * HOUR;
  return { ...seen, date: new Date(Date.parse(date) + shift).toISOString() };
}

/** What is wrong with a pattern, worded to follow the setting's name. */
export function permalinkFault(pattern: string, use: 'current' | 'former'): string | undefined {
  const [shape = '', ...options] = pattern.split('?');
  if (!options.flatMap((each) => each.split('&')).every((option) => OPTION.test(option))) {
    return 'may have after its ? only date=created, frontMatter=off or the like of shift=-8h.';
  }
  const fixed = replaceTokens(shape, () => 'x');
  if (/[#\\:\p{Cc}]|\/\/|\/\.\.?(\/|$)/u.test(fixed)) {
    return 'must be a path such as /:year/:slug, with no host, # or "..".';
  }
  if (tokensOf(shape).every(isSharedToken)) {
    return 'would give many posts one address. Add :slug, :id or :title.';
  }
  if (use === 'former') return undefined;

  const folder = ROUTE_FOLDERS.exec(shape)?.[0];
  if (folder) return `cannot start with ${folder}, which the site itself uses. Choose another.`;
  const names = fixed.replace(/\/index\.html$/, '').split('/');
  if (names.every((name) => !name || segment(name) === name)) return undefined;
  return 'has a part that does not work as a file name. Use letters, digits, - and _.';
}
