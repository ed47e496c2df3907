import type { Element } from 'hast';
import { oneLine, shorten } from '../characters.js';
import type { Heading } from '../model.js';
import { isHeading, text, textOf } from '../tree.js';

const LONGEST_ENTRY = 120;

/**
 * The page owns the `h1`, so the top level becomes `h2` and each level below it the next, with
 * none skipped. Gives the contents list.
 */
export function arrangeHeadings(elements: Element[]): Heading[] {
  const contents: Heading[] = [];
  let above: string[] = [];
  let numbers: number[] = [];

  for (const heading of elements.filter(isHeading)) {
    above = [...above.filter((name) => name < heading.tagName), heading.tagName];
    const depth = above.length;
    heading.tagName = `h${Math.min(depth + 1, 6)}`;

    if (heading.data?.numbered) {
      numbers = above.map((_, at) => (numbers[at] ?? 0) + (at === depth - 1 ? 1 : 0));
      heading.children.unshift(text(`${numbers.filter(Boolean).join('.')}. `));
    } else numbers = numbers.slice(0, depth);

    if (depth === 1 || depth === 2) {
      const words = shorten(oneLine(textOf(heading.children)), LONGEST_ENTRY);
      contents.push({ id: heading.properties.id ?? '', text: words, depth });
    }
  }
  return contents;
}
