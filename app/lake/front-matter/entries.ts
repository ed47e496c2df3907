// Decides whether a document opens with front matter, and where that ends. It is often not valid
// YAML, so it is read line by line.
import { cleanText } from '../characters.js';
import { names } from '../tree.js';
import type { Line } from './lines.js';

export interface Entry {
  /** In lower case. A nested key is `parent.child`; a line that is no key at all has none. */
  key: string;
  value: string;
  items: string[];
  href?: string;
}

interface TypedEntry extends Entry {
  /** Front matter's keys start in lower case; the labels of prose ("Note:") mostly do not. */
  looksTyped: boolean;
  indent: number;
  lines: Line[];
  /** The indent of the item that opened a list within the list, while that is open. */
  innerAt?: number;
}

const WITHHOLDING = names('password draft hidden published');
const LISTS = names('tags tag categories category');
const ON_NEXT_LINE = names('password cover');
const HONOURED = new Set([
  ...WITHHOLDING,
  ...LISTS,
  ...names('title date updated update cover description keywords author sticky'),
]);
/** Keys of Hexo, Hugo and their popular themes. */
const THEME_KEYS = names(
  'abbrlink permalink slug urlname layout comments toc top top_img photos thumbnail banner ' +
    'banner_img index_img subtitle excerpt mathjax katex lang lastmod copyright',
);

const RULE = /^\s*(-{2,}|[—–]+-*|\*{3,}|_{3,})\s*$/;
const KEY = /^(\s*)([\p{L}_][\p{L}\d_-]{0,39})\s{0,3}[:：](?!\/\/)(.*)$/su;
const ITEM = /^\s*[-•]\s*(.*)$/s;
const COMMENT = /^\s*#/;
const MOST_LINES = 500;
const MOST_STRAY_LINES = 3;

const isKnown = ({ key }: Entry): boolean => HONOURED.has(key) || THEME_KEYS.has(key);

/** In doubt, a key that withholds the post counts: the other mistake would publish it. */
const isCertain = (entry: TypedEntry): boolean =>
  isKnown(entry) && (entry.looksTyped || WITHHOLDING.has(entry.key));

/** `- - a` opens a list within the list, and deeper items join it. It is kept as `[a, b]`. */
function addItem(entry: TypedEntry, item: string, indent: number): void {
  if (indent > (entry.innerAt ?? Infinity)) {
    entry.items.push(`${entry.items.pop()?.slice(0, -1)}, ${item}]`);
    return;
  }
  const inner = /^-\s+(.*)$/s.exec(item)?.[1];
  entry.innerAt = inner === undefined ? undefined : indent;
  entry.items.push(inner === undefined ? item : `[${inner}]`);
}

/** Adds the line to the last entry, if it continues that. */
function continues(entry: TypedEntry, text: string): boolean {
  const isOpen = entry.value === '' || /^#(\s|$)/.test(entry.value);
  const item = ITEM.exec(text)?.[1];
  const key = KEY.exec(item ?? text)?.[2]?.toLowerCase();
  if (key && HONOURED.has(key)) return false;

  if (isOpen && item !== undefined) addItem(entry, item.trim(), text.search(/\S/));
  else if (/^[>|][+-]?(\s|$)/.test(entry.value) && /^\s/.test(text))
    entry.value += ` ${text.trim()}`;
  else if (entry.value.startsWith('[') && !entry.value.includes(']') && !key) entry.value += text;
  else if (isOpen && !key && ON_NEXT_LINE.has(entry.key) && /^[!-~]+$/.test(text.trim()))
    entry.value = text.trim();
  else return COMMENT.test(text);
  return true;
}

function entryOf(text: string, line: Line, before: TypedEntry[]): TypedEntry {
  // The editor carries a list on, so the key after one can be a bullet too.
  const unbulleted = before.length > 0 ? text.replace(/^- /, '') : text;
  const [, space = '', name = '', value = text] = KEY.exec(unbulleted) ?? [];
  const own = name.toLowerCase();
  const indent = space.length;
  const parent = before.findLast((entry) => entry.indent < indent);
  const isNested = name && parent?.value === '' && !HONOURED.has(parent.key) && own !== 'password';
  return {
    key: isNested ? `${parent.key}.${own}` : own,
    value: value.trim(),
    items: [],
    href: line.href,
    looksTyped: /^[a-z_]/.test(name),
    indent,
    lines: [line],
  };
}

/** Imported Markdown has all the lines in a heading, made by a closing `---` that is now gone. */
const isOneHeading = (entries: TypedEntry[]): boolean =>
  entries.length > 1 && entries.every(({ lines }) => lines[0]?.inHeading);

const belongsAfter = (last: Entry | undefined, text: string): boolean =>
  (last?.value === '' && ITEM.test(text)) || HONOURED.has(KEY.exec(text)?.[2] ?? '');

/** Entries up to a rule, or up to where the lines stop looking like front matter. */
function scan(lines: Iterable<Line>) {
  const entries: TypedEntry[] = [];
  const opening: Line[] = [];
  let [count, strays] = [0, 0];
  for (const line of lines) {
    if (++count > MOST_LINES) break;
    const text = cleanText(line.text);
    const last = entries.at(-1);
    if (RULE.test(text)) {
      if (count > 1) return { opening, entries, closer: line };
      opening.push(line);
    } else if (!line.inHeading && isOneHeading(entries) && !belongsAfter(last, text)) {
      break;
    } else if (!last && opening.length > 0 && COMMENT.test(text)) opening.push(line);
    else if (last && continues(last, text)) last.lines.push(line);
    else {
      const entry = entryOf(text, line, entries);
      if (entry.key === '' && (!last || ++strays > MOST_STRAY_LINES)) break;
      entries.push(entry);
    }
  }
  return { opening, entries, closer: undefined };
}

/** With a rule after them, any lines count, so long as prose is not what leads up to the rule. */
function isClosedBlock(entries: TypedEntry[], hasOpener: boolean): boolean {
  const [first] = entries;
  if (!first || !entries.some(isKnown)) return false;
  const lastStray = entries.findLastIndex(({ key }) => key === '');
  if (lastStray >= 0) return entries.slice(lastStray + 1).some(isCertain);
  return hasOpener || isKnown(first) || first.looksTyped || entries.some(isCertain);
}

/** With no rule after them, only what could hardly be prose counts. */
function unclosedBlock(entries: TypedEntry[], hasOpener: boolean): TypedEntry[] {
  const lastCertain = entries.findLastIndex(isCertain);
  const end = entries.findIndex(
    (entry, at) => entry.key === '' || (at > lastCertain && !isKnown(entry) && !entry.looksTyped),
  );
  const block = end < 0 ? entries : entries.slice(0, end);
  const known = block.filter(isKnown);
  const isTelling = ({ key, value, items, looksTyped }: TypedEntry) =>
    LISTS.has(key)
      ? value.startsWith('[') || items.length > 0 || known.length > 1
      : WITHHOLDING.has(key) && !/\s/.test(value) && (looksTyped || known.length > 1);
  const typedKeys = known.filter(({ looksTyped }) => looksTyped).length;
  if (typedKeys < (hasOpener ? 1 : 2) && !known.some(isTelling)) return [];

  // A `#` line at the very end is the body's first heading, not a comment.
  const lastLines = block.at(-1)?.lines ?? [];
  while (COMMENT.test(lastLines.at(-1)?.text ?? '')) lastLines.pop();
  return block;
}

/** Removes the front matter's lines from their document. Prose that resembles it stays. */
export function takeEntries(lines: Iterable<Line>): Entry[] {
  const { opening, entries, closer } = scan(lines);
  const hasOpener = opening.length > 0;
  const isClosed = closer !== undefined && isClosedBlock(entries, hasOpener);
  const block = isClosed ? entries : unclosedBlock(entries, hasOpener);
  if (block.length === 0) return [];

  for (const line of [...opening, ...block.flatMap((entry) => entry.lines)]) line.remove();
  if (isClosed) closer.remove();
  return block;
}
