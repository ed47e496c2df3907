import { Parser } from 'htmlparser2';
import { parseRegular } from './lake/regular-markup.js';
import { checkLimit, type Allowance } from './limits.js';
import { attributeValue, MarkupBuilder } from './markup-builder.js';

/** An element of the source, as typed: nothing about it has been checked. */
export interface Tag {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Markup[];
}
export type Markup = Tag | string;

function parseAnyMarkup(source: string, depth: number, allowance?: Allowance): Markup[] {
  const tree = new MarkupBuilder();
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        checkLimit('depth', depth + tree.depth + 1);
        allowance?.use('elements');
        for (const key in attributes) attributes[key] = attributeValue(attributes[key] ?? '');
        tree.open(name, attributes);
      },
      onclosetag: () => tree.close(),
      ontext: (raw) => tree.text(raw),
      oncomment(comment) {
        // In Markdown the more marker is a real comment; in Lake it is text.
        if (comment.trim().toLowerCase() === 'more') tree.text('<!-- more -->');
      },
    },
    // Entities are decoded afterwards. Most of Lake is attributes with no entities, which the
    // tokenizer can then skip quickly.
    { recognizeSelfClosing: true, decodeEntities: false },
  );
  parser.end(source);
  return tree.root;
}

/** Parses Lake or HTML. For source inside a card, `depth` is that card's nesting depth. */
export function parseMarkup(source: string, depth = 0, allowance?: Allowance): Markup[] {
  const regular = parseRegular(source, depth);
  if (!regular) return parseAnyMarkup(source, depth, allowance);
  // Charged one at a time, as in `parseAnyMarkup`, so that an oversized card uses up its share.
  for (let count = 0; count < regular.elements; count++) allowance?.use('elements');
  return regular.nodes;
}

const [BACKSLASH, QUOTE, COMMA, BRACKET, BRACE] = Buffer.from('\\",[{');

function countValues(json: string): number {
  let count = 0;
  let inString = false;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === QUOTE) inString = !inString;
    else if (!inString && (code === COMMA || code === BRACKET || code === BRACE)) count++;
  }
  return count;
}

/**
 * Returns undefined for invalid JSON. Throws if the JSON has more values than `allowance` permits.
 */
export function parseJsonWithinLimits(json: string | undefined, allowance?: Allowance): unknown {
  if (!json) return undefined;
  // Counted first, since `[{},{},…` takes twenty times its size once it is parsed.
  allowance?.use('values', countValues(json));
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

export const hasClass = (tag: Tag, name: string): boolean =>
  tag.attributes.class?.split(' ').includes(name) ?? false;

/** The text as typed, with `<br>` as a newline, and a formula in Markdown as its TeX. */
export function sourceText(nodes: Markup[]): string {
  let text = '';
  for (const node of nodes) {
    if (typeof node === 'string') text += node;
    else if (node.name === 'card') text += node.attributes.alt ?? '';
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
