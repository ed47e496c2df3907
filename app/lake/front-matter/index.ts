import { mediaAddress } from '../addresses.js';
import { oneLine, shorten } from '../characters.js';
import { readDate } from '../dates.js';
import type { FrontMatter, Summary } from '../model.js';
import type { Reading } from '../scope.js';
import type { Entry } from './entries.js';
import { flag, members, scalar } from './values.js';

const ALIASES = new Map(
  Object.entries({ tag: 'tags', category: 'categories', update: 'updated', lastmod: 'updated' }),
);

export const noFrontMatter = (): FrontMatter => ({
  tags: [],
  categories: [],
  keywords: [],
  extra: {},
});

const typedValue = ({ value, items }: Entry): string =>
  items.length > 0 ? items.join(', ') : value;

/** The key that keeps the post from readers, if one does. */
export function withholder(entries: Entry[]): Summary['withheldBy'] {
  for (const entry of entries) {
    const { key } = entry;
    const value = typedValue(entry);
    // Templates leave an empty `password:` in every post. Anything else there is a password.
    if (key === 'password' && !/^(|""|'')$/.test(value)) return key;
    if ((key === 'draft' || key === 'hidden') && flag(value) === true) return key;
    if (key === 'published' && flag(value) === false) return key;
  }
  return undefined;
}

function listOf({ value, items }: Entry): (string | string[])[] {
  if (items.length === 0) return members(value);
  return items.flatMap((item) => {
    const member = /^[[【]/.test(item) ? members(item).flat() : scalar(item);
    return member.length > 0 ? [member] : [];
  });
}

/** As in Hexo, a plain list is one path, and a list that holds lists is several. */
function pathsOf(entry: Entry): string[][] {
  const list = listOf(entry);
  const isOnePath = list.every((member) => typeof member === 'string');
  return (isOnePath ? [list] : list.map((member) => [member].flat())).filter(
    (path) => path.length > 0,
  );
}

function wordsOf(entry: Entry): string[] {
  const words = listOf(entry).flat();
  return words.flatMap((word) => (word.startsWith('#') ? word.split(/ ?#/).filter(Boolean) : word));
}

/** Gives false when the value cannot be read. */
function apply(matter: FrontMatter, entry: Entry, timezone: string): boolean {
  const key = ALIASES.get(entry.key) ?? entry.key;
  const value = scalar(typedValue(entry), key === 'title' || key === 'description');
  if (value === '') return true;
  switch (key) {
    case '':
      return false;
    case 'title':
    case 'description':
      matter[key] = value;
      return true;
    case 'author':
      matter.author = /^\[.*\]$/.test(value) ? wordsOf(entry).join(', ') || undefined : value;
      return true;
    case 'date':
    case 'updated':
      return (matter[key] = readDate(value, timezone)) !== undefined;
    case 'tags':
    case 'keywords':
      matter[key] = [...new Set([...matter[key], ...wordsOf(entry)])];
      return true;
    case 'categories':
      matter.categories = [...matter.categories, ...pathsOf(entry)];
      return true;
    case 'cover': {
      const address = /^!?\[[^\]]*\]\((\S+)\)$/.exec(value)?.[1] ?? value;
      matter.cover = mediaAddress(address) ?? mediaAddress(entry.href);
      return matter.cover !== undefined || flag(value) !== undefined;
    }
    case 'sticky': {
      const rank = Number(/^-?\d{1,9}(\.\d+)?$/.test(value) ? value : flag(value));
      if (!Number.isNaN(rank)) matter.sticky = rank;
      return !Number.isNaN(rank);
    }
    case 'draft':
    case 'hidden':
    case 'published':
      return flag(value) !== undefined;
    case 'password':
    case '__proto__':
      return true;
    default: {
      const isList = entry.items.length > 0 || /^\[.*\]$/.test(value);
      matter.extra[key] = isList ? listOf(entry).flat() : value;
      return true;
    }
  }
}

export function readFrontMatter(entries: Entry[], reading: Reading): FrontMatter {
  const matter = noFrontMatter();
  for (const entry of entries) {
    if (apply(matter, entry, reading.timezone)) continue;
    const typed = entry.key ? `${entry.key}: ${typedValue(entry)}` : entry.value;
    reading.warn('unread-value', shorten(oneLine(typed), 120));
  }
  return matter;
}
