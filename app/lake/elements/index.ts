import { card } from '../cards/index.js';
import type { Markup, Tag } from '../parse.js';
import type { Scope } from '../scope.js';
import { element, isTag, text, type Content } from '../tree.js';
import { article, blockquote, details, heading, textBlock } from './blocks.js';
import { iframe, img, input, player, pre } from './html.js';
import { link, mark, phrase, styled } from './inline.js';
import { hangUnderItem, list } from './list.js';
import { append } from './runs.js';
import { table } from './table.js';

type Handler = (tag: Tag, scope: Scope) => Content[];

const HANDLERS_BY_NAMES: Record<string, Handler> = {
  'p div section center li dl dt dd summary caption figure figcaption td th tr': textBlock,
  'header footer main aside nav address': textBlock,
  'h1 h2 h3 h4 h5 h6': heading,
  'ul ol': list,
  'strong b': phrase('strong'),
  'em i cite': phrase('em'),
  'u ins': phrase('u'),
  'del s strike': phrase('del'),
  'code tt samp': phrase('code'),
  kbd: phrase('kbd'),
  sup: phrase('sup'),
  sub: phrase('sub'),
  a: link,
  br: () => [element('br')],
  hr: () => [element('hr')],
  'video audio': player,
  // What these hold is not text for a reader.
  'script style title template noscript svg': () => [],
  ...{ card, mark, blockquote, details, article, table, pre, img, input, iframe },
};

const HANDLERS = new Map(
  Object.entries(HANDLERS_BY_NAMES).flatMap(([names, handler]) =>
    names.split(' ').map((name) => [name, handler] as const),
  ),
);

/** Pages keep runs of spaces, so newlines in the source must go. */
function spaced(typed: string, { dialect, reading }: Scope): string {
  if (dialect === 'html') {
    const collapsed = typed.replace(/[ \t\r\n]+/g, ' ');
    return reading.afterBreak ? collapsed.replace(/^ /, '') : collapsed;
  }
  if (!typed.includes('\n')) return typed;
  return (reading.afterBreak ? typed.replace(/^[\r\n]+/, '') : typed).replace(/[\r\n]+/g, ' ');
}

/** Two breaks leave a blank line; more are spacers. */
const endsInBlankLine = (nodes: Content[]): boolean =>
  isTag(nodes.at(-1), 'br') && isTag(nodes.at(-2), 'br');

const STARTS_LINE = /^(br|p|div|li|td|th|h\d|blockquote|summary)$/;

/** Maps source nodes to plain semantic ones. An unknown element gives its content. */
export function convert(nodes: Markup[], scope: Scope): Content[] {
  const { reading } = scope;
  const result: Content[] = [];
  reading.depth++;
  for (const node of nodes) {
    if (typeof node === 'string') {
      const value = spaced(node, scope);
      if (value === '') continue;
      reading.afterBreak = false;
      append(result, text(value));
    } else if (node.name !== 'br' || !endsInBlankLine(result)) {
      if (STARTS_LINE.test(node.name)) reading.afterBreak = true;
      else if (node.children.length === 0) reading.afterBreak = false;
      const content = (HANDLERS.get(node.name) ?? styled)(node, scope);
      if (node.attributes.hindent) hangUnderItem(node, content[0]);
      for (const converted of content) append(result, converted);
    }
  }
  reading.depth--;
  return result;
}
