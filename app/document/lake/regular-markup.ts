// Yuque's editor writes very regular markup: known tags, properly nested, with every attribute
// quoted. HTML's rules for mending markup do nothing to such a source, so it is read here, in
// half the time that htmlparser2 takes. Any other source is left to htmlparser2.
import { isWithinLimit } from '../limits.js';
import { attributeValue, MarkupBuilder } from '../markup-builder.js';
import type { Markup, Tag } from '../parse.js';
import { names } from '../tree.js';

const VOID = names('br col hr img meta');
const TEXT_BLOCKS = names('p h1 h2 h3 h4 h5 h6');

/** Where each element may start. Elsewhere, HTML may take its start for the end of its parent. */
const PLACES: Record<string, (parent: string) => boolean> = {
  'span strong em code u del sup sub mark b i s br img meta card cursor anchor focus': () => true,
  'col colgroup summary': () => true,
  a: (parent) => parent !== 'a',
  'p h1 h2 h3 h4 h5 h6 ul ol blockquote table details article div hr pre': (parent) =>
    !TEXT_BLOCKS.has(parent),
  li: (parent) => parent !== 'li',
  'thead tbody': (parent) => parent === 'table',
  tr: (parent) => parent === 'table' || parent === 'thead' || parent === 'tbody',
  'td th': (parent) => parent === 'tr',
};

const ELEMENTS = new Map(
  Object.entries(PLACES).flatMap(([list, mayStartIn]) =>
    list
      .split(' ')
      .map((name) => [name, { name, endTag: `</${name}>`, isVoid: VOID.has(name), mayStartIn }]),
  ),
);

const DOCTYPE = '<!doctype lake>';
const START_TAG = /<([a-z][a-z\d]*)((?: [a-z][a-z\d-]*="[^"]*"){0,30}) ?(\/?)>/y;

/** `typed` is as `START_TAG` captures it. Of two attributes with one name, the first counts. */
function attributesIn(typed: string): Tag['attributes'] {
  const attributes: Tag['attributes'] = {};
  for (let space = 0; space < typed.length;) {
    const equals = typed.indexOf('=', space);
    const quote = typed.indexOf('"', equals + 2);
    const name = typed.slice(space + 1, equals);
    if (!Object.hasOwn(attributes, name)) {
      attributes[name] = attributeValue(typed.slice(equals + 2, quote));
    }
    space = quote + 1;
  }
  return attributes;
}

/** The tree and its number of elements. Undefined if the source is not regular, or passes a limit. */
export function parseRegular(
  source: string,
  depth: number,
): { nodes: Markup[]; elements: number } | undefined {
  const tree = new MarkupBuilder();
  const open: { name: string; endTag: string }[] = [];
  let elements = 0;
  let done = source.startsWith(DOCTYPE) ? DOCTYPE.length : 0;

  for (let at = source.indexOf('<', done); at >= 0; at = source.indexOf('<', done)) {
    if (at > done) tree.text(source.slice(done, at));
    const parent = open.at(-1);
    if (parent && source.startsWith(parent.endTag, at)) {
      open.pop();
      tree.close();
      done = at + parent.endTag.length;
      continue;
    }

    START_TAG.lastIndex = at;
    const match = START_TAG.exec(source);
    const element = match && ELEMENTS.get(match[1] ?? '');
    if (!element?.mayStartIn(parent?.name ?? '') || !match) return undefined;
    if (!isWithinLimit('depth', depth + open.length + 1)) return undefined;
    if (!isWithinLimit('elements', ++elements)) return undefined;
    tree.open(element.name, attributesIn(match[2] ?? ''));
    if (element.isVoid || match[3]) tree.close();
    else open.push(element);
    done = START_TAG.lastIndex;
  }
  if (done < source.length) tree.text(source.slice(done));
  return { nodes: tree.root, elements };
}
