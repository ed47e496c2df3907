import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import type { Markup, Tag } from './parse.js';
import { xmlSafeText } from './text/characters.js';

/** Tags that record the author's cursor and selection. They can occur even inside a word. */
const CARET_MARKS = new Set(['cursor', 'anchor', 'focus']);

export const attributeValue = (raw: string): string =>
  raw.includes('&') ? decodeHTMLAttribute(raw) : raw;

/** Builds the tree from tags that are properly nested, and from text with its entities still in it. */
export class MarkupBuilder {
  readonly root: Markup[] = [];
  /** For each open element, the list that the element itself is in. */
  readonly #outer: Markup[][] = [];
  #siblings = this.root;

  /** How many elements are open. */
  get depth(): number {
    return this.#outer.length;
  }

  open(name: string, attributes: Tag['attributes']): void {
    this.#outer.push(this.#siblings);
    if (CARET_MARKS.has(name)) return;
    const children: Markup[] = [];
    this.#siblings.push({ name, attributes, children });
    // A card has no children, so an unclosed one must not swallow what follows it.
    if (name !== 'card') this.#siblings = children;
  }

  close(): void {
    this.#siblings = this.#outer.pop() ?? this.root;
  }

  text(raw: string): void {
    const text = xmlSafeText(raw.includes('&') ? decodeHTML(raw) : raw);
    const siblings = this.#siblings;
    const last = siblings.at(-1);
    if (typeof last === 'string') siblings[siblings.length - 1] = last + text;
    else if (text) siblings.push(text);
  }
}
