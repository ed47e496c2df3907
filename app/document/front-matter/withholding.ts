// Decides whether a document must be withheld from readers. `withholdingKey` runs before any size
// limit and does its own parsing, so a failure in the front-matter reader cannot publish a post.
// The rules are in docs/reference/documents.md, under "Withholding".
import type { Summary } from '../model.js';
import type { Entry } from './entry.js';
import { Block, type Above, type Verdict } from './opening/block.js';
import type { Box, VisibleLine } from './opening/line-builder.js';
import { visibleMarkdownLines } from './opening/markdown.js';
import { visibleMarkupLines } from './opening/markup.js';
import { shapeOf, type Key, type Shape } from './opening/shape.js';
import { keyMeantBy, nearestKey } from './opening/slips.js';
import {
  isWithholdingKey,
  withholdingKeyAnywhere,
  withholds,
  type WithholdingKey,
} from './opening/values.js';
import { GLUED_KEY, isKnownKey } from './syntax.js';

/**
 * Far more than any real document has before its body. Reading more, line by line, would take many
 * seconds.
 */
const MOST_LINES = 200_000;
/** A title, a subtitle and a byline. More short lines than this are the body. */
const MOST_TITLES = 3;
/** A withholding key left as text within this many lines of the top causes a warning. */
const FIRST_LINES = 12;

/** Reads from the top, until a line withholds the post or the body has begun. */
class Search {
  #above: Above = {
    isTop: true,
    hasDivider: false,
    hasQuote: false,
    titles: 0,
    hasFrontMatter: false,
  };
  #block: Block | undefined;
  /** A box that starts with prose has no front matter in it, but there may be some below it. */
  #boxOfProse: Box | undefined;

  read(line: VisibleLine): Verdict {
    if (line.box && line.box === this.#boxOfProse) return undefined;
    const isComment = /^ ?#(?!#)( |$|\w+ ?:)/.test(line.text);
    // `# draft: true` is a key that was switched off. At the very top it is a heading.
    if (isComment && (this.#block || this.#above.hasDivider)) return this.#block?.verdictAtHeading;

    const shape = shapeOf(line);
    const isExact = shape.kind === 'key' && isWithholdingKey(shape.name);
    const slip = isExact ? undefined : keyMeantBy(line.text);
    if (!this.#block) return this.#readAbove(line, shape, slip);
    if (shape.kind !== 'divider' || !this.#block.canEndAt(line)) {
      return this.#block.read(line, shape, slip);
    }
    const verdict = this.#block.verdictAtDivider;
    // Keep searching: an author may add a withholding key just below a template's front matter.
    this.#above = {
      isTop: false,
      hasDivider: false,
      hasQuote: false,
      titles: 0,
      hasFrontMatter: true,
    };
    this.#block = undefined;
    return verdict;
  }

  #readAbove(line: VisibleLine, shape: Shape, slip: WithholdingKey | undefined): Verdict {
    const above = this.#above;
    if (slip || (shape.kind === 'key' && this.#startsBlock(line, shape))) {
      this.#block = new Block(shape, line.box, above);
      return this.#block.read(line, shape, slip);
    }
    above.isTop = false;
    if (shape.kind === 'divider') above.hasDivider = true;
    if (shape.kind === 'divider' || shape.kind === 'filler' || shape.kind === 'heading') return;
    if (!line.box) {
      const mayBeTitle = shape.kind === 'words' && !above.hasFrontMatter;
      return mayBeTitle && ++above.titles <= MOST_TITLES ? undefined : 'live';
    }
    if (shape.kind === 'sentence') {
      this.#boxOfProse = line.box;
      above.hasQuote ||= line.box.isQuote;
    }
    return undefined;
  }

  #startsBlock({ box }: VisibleLine, { name, looksTyped }: Key): boolean {
    if (isWithholdingKey(name)) return true;
    if (this.#above.hasFrontMatter) return looksTyped;
    return !box || looksTyped || isKnownKey(name);
  }
}

/** Rewrites the second cell of a table row such as `password | tea123` as `password: tea123`. */
function withKeyOfRow(line: VisibleLine, before: VisibleLine | undefined): VisibleLine {
  if (!before?.startsRow || line.startsRow || line.box !== before.box) return line;
  const key = /^[*\p{L}]+$/u.test(before.text.trim()) && keyMeantBy(`${before.text} ${line.text}`);
  return key ? { ...line, text: `${key}: ${line.text}` } : line;
}

function splitGluedKeys(line: VisibleLine): VisibleLine[] {
  if (!line.isHeading || !/^(## )?[a-z_]+:/.test(line.text)) return [line];
  return line.text.split(GLUED_KEY).map((text) => ({ ...line, text }));
}

/**
 * The key that withholds the post, if any. Never throws. Reads only the document's opening, in
 * linear time.
 */
export function withholdingKey(
  kind: 'lake' | 'html' | 'markdown',
  source: string,
): Summary['withheldBy'] {
  const search = new Search();
  const lines = kind === 'markdown' ? visibleMarkdownLines(source) : visibleMarkupLines(source);
  let count = 0;
  let before: VisibleLine | undefined;
  for (const line of lines) {
    if (++count > MOST_LINES) return withholdingKeyAnywhere(source);
    for (const part of splitGluedKeys(withKeyOfRow(line, before))) {
      const verdict = search.read(part);
      if (verdict) return verdict === 'live' ? undefined : verdict;
    }
    before = line;
  }
  return undefined;
}

/**
 * A second check: a withholding key among the entries removed as front matter always counts,
 * whatever is above it.
 */
export function withholdingEntry(entries: Entry[]): Summary['withheldBy'] {
  for (const { key: name, value, items } of entries) {
    const key = nearestKey(name);
    if (key && withholds(key, items.length > 0 ? items.join(', ') : value)) return key;
  }
  return undefined;
}

/** Whether a line has a password in any form: after another key, or under a misspelt one. */
function hasPassword(line: VisibleLine): boolean {
  const typed = /password\W{0,3}[:：](.*)/i.exec(line.text)?.[1];
  if (typed === undefined) return keyMeantBy(line.text) === 'password';
  return withholds('password', typed.trim());
}

/** Like `withholdingKey`, for a preview: it reads past the other keys, to the start of the body. */
export const passwordKey: typeof withholdingKey = (kind, source) => {
  const search = new Search();
  const lines = kind === 'markdown' ? visibleMarkdownLines(source) : visibleMarkupLines(source);
  let count = 0;
  let before: VisibleLine | undefined;
  for (const line of lines) {
    if (++count > MOST_LINES) return 'password';
    for (const part of splitGluedKeys(withKeyOfRow(line, before))) {
      const verdict = search.read(part);
      if (verdict === 'live') return undefined;
      if (verdict === 'password' || hasPassword(part)) return 'password';
    }
    before = line;
  }
  return undefined;
};

export const passwordEntry: typeof withholdingEntry = (entries) =>
  withholdingEntry(entries.filter(({ key }) => nearestKey(key) === 'password'));

/**
 * Finds a withholding key in the first lines of a live post's text. The author may wrongly believe
 * that it withholds the post.
 */
export function ignoredKey(text: string[]): Summary['withheldBy'] {
  // A code block is one item with many lines.
  const lines = text.slice(0, FIRST_LINES).join('\n').split(/\n+/, FIRST_LINES);
  return lines.map((line) => keyMeantBy(line.slice(0, 200).normalize('NFKC').trim())).find(Boolean);
}
