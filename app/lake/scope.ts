import type { Rgb } from './elements/colour.js';
import type { Warning } from './model.js';
import type { Markup, Tag } from './parse.js';
import type { Content } from './tree.js';
import type { Words } from './words.js';

export interface ReadingOptions {
  timezone: string;
  words: Words;
  embedHosts: readonly string[];
  /** For a feed, whose readers have no stylesheet. */
  standalone: boolean;
}

/** What one reading of one document shares. */
export interface Reading extends ReadingOptions {
  warn(code: Warning['code'], detail: string): void;
  /** Converts source nodes, leaving inline content as it comes. */
  convert(nodes: Markup[], scope: Scope): Content[];
  /** Parses the markup that a card holds, within the document's limits. */
  parse(source: string): Markup[];
  /** The rows of the data table with this id, or else of the next one, from Yuque's own HTML. */
  dataTable(id: string | undefined): Tag | undefined;
  /** Whether nothing has been converted since a `<br>` or the start of a block. */
  afterBreak: boolean;
  /** How many source elements are open. */
  depth: number;
}

/** What a node inherits from those around it. */
export interface Scope {
  reading: Reading;
  /** In Lake, runs of spaces are meant and lists are flat; in HTML they are not. */
  dialect: 'lake' | 'html';
  inHeading?: boolean;
  /** The address of the enclosing link. */
  link?: string;
  /** The author's text colour and background. */
  colour?: Rgb;
  background?: Rgb;
}
