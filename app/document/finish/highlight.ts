import type { Element } from 'hast';
import type { CardGuard } from '../lake/cards/guard.js';
import { textOf, type HtmlNode } from '../tree.js';
import { highlighterFor } from '../highlight/grammars.js';

// Some grammars take quadratic time, so code past these sizes is shown plain.
const LONGEST_BLOCK = 20_000;
const LONGEST_LINE = 2000;
/** Enough for about a thousand ordinary blocks, or four of the longest. */
const WORK_IN_DOCUMENT = 2e9;

const workOf = (code: string): number => (code.length + 1000) ** 2;

function codeBlocksIn(nodes: HtmlNode[], found: Element[] = []): Element[] {
  for (const node of nodes) {
    if (node.type !== 'element') continue;
    if (node.tagName === 'code' && node.properties.className) found.push(node);
    else codeBlocksIn(node.children, found);
  }
  return found;
}

function colour(node: Element, highlight: (code: string) => string): void {
  node.children = node.children.map((child) => {
    if (child.type === 'element') colour(child, highlight);
    return child.type === 'text'
      ? { ...child, data: { highlighted: highlight(child.value) } }
      : child;
  });
}

function highlightBlock(block: Element): void {
  try {
    const highlight = highlighterFor(String(block.properties.className).replace('language-', ''));
    if (highlight) colour(block, highlight);
  } catch {
    // The code is still shown, without highlighting.
  }
}

export function highlightCode(content: HtmlNode[], cards: CardGuard): void {
  let room = WORK_IN_DOCUMENT;
  for (const block of codeBlocksIn(content)) {
    const code = textOf(block.children);
    if (code.length > LONGEST_BLOCK || workOf(code) > room) continue;
    if (code.length > LONGEST_LINE && code.split('\n').some((line) => line.length > LONGEST_LINE))
      continue;
    room -= workOf(code);
    cards.during(block.data?.card, () => highlightBlock(block));
  }
}
