import type { Element } from 'hast';
import type { RenderContext } from '../model.js';
import { parseMarkup, type Markup } from '../parse.js';
import { topScope, type Reading } from '../scope.js';
import { element, text, type HtmlNode } from '../tree.js';
import { isCostly } from './costly-tex.js';
import { EquationNumbers } from './equation-numbers.js';
import { adaptColours } from './formula-colours.js';
import { ownAddress } from './links.js';
import { mathmlOf } from './tex.js';

const LONGEST_MATHML = 200_000;
/** In characters: enough for about five thousand ordinary formulas. */
const MATHML_IN_DOCUMENT = 2_000_000;
/** A formula this long may not fit a phone, and then has to scroll by keyboard too. */
const MAY_SCROLL_FROM = 24;

function toTree(node: Markup): HtmlNode {
  if (typeof node === 'string') return text(node);
  const { class: classes, ...others } = node.attributes;
  return element(
    node.name,
    { ...others, className: classes?.split(' ') },
    node.children.map(toTree),
  );
}

/** The annotation keeps the TeX as typed, for copying and for screen readers. */
function annotate([math]: HtmlNode[], tex: string): void {
  if (math?.type !== 'element') return;
  const shown = math.children.length === 1 ? math.children : [element('mrow', {}, math.children)];
  const annotation = element('annotation', { encoding: 'application/x-tex' }, tex);
  math.children = [element('semantics', {}, [...shown, annotation])];
}

/** Returns a function that typesets one document's formulas until MATHML_IN_DOCUMENT is used up. */
function typesetter(): (tex: string, display: boolean) => HtmlNode[] | undefined {
  let room = MATHML_IN_DOCUMENT;
  return (tex, display) => {
    if (room <= 0 || isCostly(tex)) return undefined;
    const mathml = mathmlOf(tex, display);
    // A formula that fails takes about as long as one that does not.
    room -= Math.max(Math.min(mathml?.length ?? 0, MATHML_IN_DOCUMENT / 4), 100 + 10 * tex.length);
    try {
      return mathml && mathml.length <= LONGEST_MATHML
        ? parseMarkup(mathml).map(toTree)
        : undefined;
    } catch {
      // The MathML is nested too deeply.
      return undefined;
    }
  };
}

/** TeX that cannot be typeset falls back to Yuque's picture of it, else to its source. */
export function typesetFormulas(
  elements: Element[],
  reading: Reading,
  context: RenderContext,
): void {
  const { cards } = reading;
  const numbers = new EquationNumbers();
  const typeset = typesetter();
  for (const node of elements) {
    if (!node.data?.formula) continue;
    const { tex, display, url } = node.data.formula;
    const { card } = node.data;
    const labelled = numbers.withIds(tex);
    const asTyped = cards.during(card, () => typeset(labelled, display));
    // Environments such as `align` exist only in display style.
    const mathml =
      asTyped ?? (display ? undefined : cards.during(card, () => typeset(labelled, true)));
    if (mathml) {
      numbers.number(mathml);
      adaptColours(mathml, topScope(reading, 'html'));
      annotate(mathml, tex);
    }
    if (mathml && (display || !asTyped)) {
      node.properties = { className: ['card-math', 'display'], tabIndex: 0 };
    } else if (tex.length > MAY_SCROLL_FROM) node.properties.tabIndex = 0;
    const picture = { src: url, alt: tex, className: ['backed'], referrerPolicy: 'no-referrer' };
    node.children = mathml ?? [url ? element('img', picture) : element('code', {}, tex)];
  }
  numbers.fillReferences((fragment) => ownAddress(fragment, context));
}
