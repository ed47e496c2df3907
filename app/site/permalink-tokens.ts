import type { FrontMatter } from '../lake/model.js';
import { calendar, type CalendarTime } from './calendar.js';
import { CHECKSUMS, fileTitle, hexoSlug, hexoTitle } from './hexo-names.js';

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
  /** The `date` of the front matter. */
  typedDate?: string;
  categories: string[][];
  /** The titles above it in the book's table of contents. */
  tocPath: string[];
  extra: FrontMatter['extra'];
}

/** A token's value, a name for each segment that it spans; undefined if the post has none. */
type Token = (post: PermalinkFields, timezone: string) => string[] | undefined;

const urlTitle = (title: string) => title.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join('-');
const orUncategorized = (path: string[] = []) => (path.length > 0 ? path : ['uncategorized']);

const datePart =
  (part: keyof CalendarTime, padded = true): Token =>
  (post, timezone) => {
    const digits = calendar(timezone)(post.date)[part];
    return [padded ? digits : String(Number(digits))];
  };

function frontMatterValue({ extra }: PermalinkFields, key: string): string[] | undefined {
  const [value] = Object.hasOwn(extra, key) ? [extra[key]].flat() : [];
  const names = value?.split('/').filter(Boolean);
  return names?.length ? names : undefined;
}

const abbrlink =
  (algorithm: keyof typeof CHECKSUMS, radix: number): Token =>
  (post) =>
    frontMatterValue(post, 'abbrlink') ?? [
      CHECKSUMS[algorithm](hexoTitle(post.title)).toString(radix),
    ];

/** Those that many posts share, so that they cannot be all of a pattern. */
const SHARED = {
  year: datePart('year'),
  month: datePart('month'),
  day: datePart('day'),
  i_month: datePart('month', false),
  i_day: datePart('day', false),
  category: (post) => orUncategorized(post.categories[0]),
  hexo_category: (post) => orUncategorized(post.categories.at(-1)).map(hexoSlug),
  toc_path: (post) => post.tocPath.flatMap((title) => title.split('/')).filter(Boolean),
} satisfies Record<string, Token>;

const TOKENS: Record<string, Token> = {
  slug: (post) => [post.slug],
  id: (post) => [String(post.id)],
  title: (post) => [urlTitle(post.title) ?? post.slug],
  ...SHARED,
  hour: datePart('hour'),
  minute: datePart('minute'),
  second: datePart('second'),
  timestamp: (post) => [String(Math.floor(Date.parse(post.date) / 1000))],

  yuque_slug: (post) => [post.yuqueSlug],
  urlname: (post) => frontMatterValue(post, 'urlname') ?? [post.yuqueSlug],
  file_title: (post) => [fileTitle(post.title) || post.slug],
  file_yuque_title: (post) => [fileTitle(post.yuqueTitle) || post.slug],
  hexo_title: (post) => [hexoSlug(post.title) || post.slug],
  post_title: (post) => [hexoSlug(hexoTitle(post.title)).toLowerCase() || post.slug],
  crc16_dec: abbrlink('crc16', 10),
  crc16_hex: abbrlink('crc16', 16),
  crc32_dec: abbrlink('crc32', 10),
  crc32_hex: abbrlink('crc32', 16),
};

export const BUILT_IN_TOKENS = Object.keys(TOKENS);

export const isSharedToken = (name: string): boolean => Object.hasOwn(SHARED, name);

/** A name that is not built in is a front-matter key. */
export const tokenValue = (name: string, post: PermalinkFields, timezone: string) =>
  Object.hasOwn(TOKENS, name)
    ? TOKENS[name]?.(post, timezone)
    : frontMatterValue(post, name.toLowerCase());
