import type { CardGuard } from './lake/cards/guard.js';
import type { Rgb } from './elements/colour.js';
import type { Allowance } from './limits.js';
import type { Warning } from './model.js';
import type { Markup, Tag } from './parse.js';
import type { HtmlNode } from './tree.js';
import type { Words } from './text/words.js';

export interface ReadingOptions {
  timezone: string;
  markup: 'text' | 'hexo';
  words: Words;
  embedHosts: readonly string[];
  /** For a feed, whose readers have no stylesheet. */
  standalone: boolean;
  cards: CardGuard;
  yuqueUrl: string;
  /** The document is a file of a folder, so a path names another file there. */
  isFile?: boolean;
  /** Those of `cardLinks` whose cards must not show a title. */
  hiddenLinks: ReadonlySet<string>;
}

/** State shared by all the steps that convert one document. */
export interface Reading extends ReadingOptions {
  allowance: Allowance;
  warn(code: Warning['code'], detail: string): void;
  /** Converts source nodes, leaving inline content as it comes. */
  convert(nodes: Markup[], scope: Scope): HtmlNode[];
  /** Parses the markup that a card holds, within the document's limits. */
  parse(source: string): Markup[];
  /** The rows of the data table with this id, or else of the next one, from Yuque's own HTML. */
  dataTable(id: string | undefined): Tag | undefined;
  /** The documents on Yuque that link cards have named so far. */
  cardLinks: Set<string>;
  /** Whether nothing has been converted since a `<br>` or the start of a block. */
  afterBreak: boolean;
  /** How many source elements are open. */
  depth: number;
}

/**
 * What a node inherits from its ancestors. No field is optional: V8 copies and reads objects of one
 * shape several times faster.
 */
export interface Scope {
  reading: Reading;
  /**
   * In Lake, repeated spaces are significant and lists are flat. In HTML, spaces collapse and lists
   * nest.
   */
  dialect: 'lake' | 'html';
  inHeading: boolean;
  /** The address of the enclosing link. */
  link: string | undefined;
  /** The author's text colour and background. */
  colour: Rgb | undefined;
  background: Rgb | undefined;
}

export const topScope = (reading: Reading, dialect: Scope['dialect']): Scope => ({
  reading,
  dialect,
  inHeading: false,
  link: undefined,
  colour: undefined,
  background: undefined,
});
