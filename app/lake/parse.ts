import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { Parser } from 'htmlparser2';
import { cleanText } from './characters.js';
import { checkLimit } from './limits.js';

/** An element of the source, as typed: nothing about it has been checked. */
export interface Tag {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Markup[];
}
export type Markup = Tag | string;

/** They record the author's selection, even inside a word. */
const CARET_MARKS = new Set(['cursor', 'anchor', 'focus']);

/** Parses Lake or HTML. `depth` is that of the card which holds this source, if one does. */
export function parseMarkup(source: string, depth = 0): Markup[] {
  const root: Markup[] = [];
  const open = [root];
  let siblings = root;

  function ontext(raw: string): void {
    const text = cleanText(raw.includes('&') ? decodeHTML(raw) : raw);
    const last = siblings.at(-1);
    if (typeof last === 'string') siblings[siblings.length - 1] = last + text;
    else if (text) siblings.push(text);
  }

  const parser = new Parser(
    {
      onopentag(name, attributes) {
        checkLimit('depth', depth + open.length);
        if (!CARET_MARKS.has(name)) {
          for (const key in attributes) {
            const value = attributes[key];
            if (value?.includes('&')) attributes[key] = decodeHTMLAttribute(value);
          }
          const children: Markup[] = [];
          siblings.push({ name, attributes, children });
          // A card has no children, so an unclosed one must not swallow what follows it.
          if (name !== 'card') siblings = children;
        }
        open.push(siblings);
      },
      onclosetag() {
        if (open.length > 1) open.pop();
        siblings = open.at(-1) ?? root;
      },
      ontext,
      oncomment(comment) {
        // In Markdown the more marker is a real comment; in Lake it is text.
        if (comment.trim().toLowerCase() === 'more') ontext('<!-- more -->');
      },
    },
    // Most of Lake is attributes with no entity in them, which this lets the tokenizer skip over.
    { recognizeSelfClosing: true, decodeEntities: false },
  );
  parser.end(source);
  return root;
}

export const hasClass = (tag: Tag, name: string): boolean =>
  tag.attributes.class?.split(' ').includes(name) ?? false;

/** The text as typed, with `<br>` as a newline. */
export function sourceText(nodes: Markup[]): string {
  let text = '';
  for (const node of nodes) {
    if (typeof node === 'string') text += node;
    else text += node.name === 'br' ? '\n' : sourceText(node.children);
  }
  return text;
}

export function findTags(nodes: Markup[], test: (tag: Tag) => boolean, found: Tag[] = []): Tag[] {
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    if (test(node)) found.push(node);
    else findTags(node.children, test, found);
  }
  return found;
}
