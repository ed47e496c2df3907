import { createRequire } from 'node:module';
import type { Element } from 'hast';
import type Temml from 'temml';
import { parseMarkup, type Markup } from '../parse.js';
import { element, text, type Content } from '../tree.js';

const require = createRequire(import.meta.url);

const LONGEST_FORMULA = 5000;
/** A formula this long may not fit a phone, and then has to scroll by keyboard too. */
const MAY_SCROLL_FROM = 24;
/** A few characters of macro can expand without end. */
const DEFINES_MACRO = /\\([egx]?def|(future)?let|(new|renew|provide)command)(?![a-z])/;

function toTree(node: Markup): Content {
  if (typeof node === 'string') return text(node);
  const { class: classes, ...others } = node.attributes;
  return element(
    node.name,
    { ...others, className: classes?.split(' ') },
    node.children.map(toTree),
  );
}

function typeset(tex: string, displayMode: boolean): Content[] | undefined {
  if (tex.length > LONGEST_FORMULA || DEFINES_MACRO.test(tex)) return undefined;
  const temml = require('temml') as typeof Temml;
  try {
    // The annotation keeps the TeX, for copying and for screen readers.
    const options = {
      displayMode,
      annotate: true,
      throwOnError: true,
      maxSize: [20, 300] as [number, number],
    };
    return parseMarkup(temml.renderToString(tex, options)).map(toTree);
  } catch {
    return undefined;
  }
}

/** TeX that cannot be typeset falls back to Yuque's picture of it, else to its source. */
export function typesetFormulas(elements: Element[]): void {
  for (const node of elements) {
    if (!node.data?.formula) continue;
    const { tex, display, url } = node.data.formula;
    const asTyped = typeset(tex, display);
    // Environments such as `align` exist only in display style.
    const mathml = asTyped ?? (display ? undefined : typeset(tex, true));
    if (mathml && (display || !asTyped)) {
      node.properties = { className: ['card-math', 'display'], tabIndex: 0 };
    } else if (tex.length > MAY_SCROLL_FROM) node.properties.tabIndex = 0;
    const picture = { src: url, alt: tex, className: ['backed'], referrerPolicy: 'no-referrer' };
    node.children = mathml ?? [url ? element('img', picture) : element('code', {}, tex)];
  }
}
