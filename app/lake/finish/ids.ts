import type { Element } from 'hast';
import { cleanText } from '../characters.js';
import { isHeading, textOf } from '../tree.js';

/** The page's own ids start with `yp-`. */
function usable(typed: string): string {
  const id = cleanText(typed).trim().replace(/\s+/g, '-');
  return /^yp-/i.test(id) ? `doc-${id}` : id;
}

/** As GitHub makes them, since that is what links in imported Markdown expect. */
function slugOf(words: string): string {
  const letters = words.toLowerCase().replace(/[^\p{L}\p{N}\s_-]/gu, '');
  return usable(letters.slice(0, 80).toWellFormed());
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** Gives every heading an id, makes all ids unique, and points `#links` at them. */
export function assignIds(elements: Element[]): void {
  const links = elements.filter(({ properties }) => properties.href?.startsWith('#'));
  const targetOf = (link: Element) => decoded(link.properties.href?.slice(1) ?? '');
  const wanted = new Set(links.map((link) => usable(targetOf(link))));
  const headings = elements.filter(isHeading);
  const taken = new Map<string, number>();

  function claim(base: string): string {
    let id = base;
    for (let count = taken.get(base) ?? 0; taken.has(id);) {
      taken.set(base, ++count);
      id = `${base}-${count}`;
    }
    taken.set(id, 0);
    return id;
  }

  // Yuque's heading ids come first, since other documents link to them.
  const unnamed: Element[] = [];
  for (const heading of headings) {
    const id = usable(heading.properties.id ?? '');
    if (id && !taken.has(id)) heading.properties.id = claim(id);
    else unnamed.push(heading);
  }
  for (const node of elements) {
    if (node.properties.id === undefined || isHeading(node)) continue;
    const id = usable(node.properties.id);
    // Every paragraph has an id, which is worth its bytes only when a link uses it.
    const isKept = id && !taken.has(id) && (!/^(p|li)$/.test(node.tagName) || wanted.has(id));
    node.properties.id = isKept ? claim(id) : undefined;
  }
  for (const heading of unnamed) {
    heading.properties.id = claim(slugOf(textOf(heading.children)) || 'section');
  }

  if (links.length === 0) return;
  const bySlug = new Map(
    headings.toReversed().map((node) => [slugOf(textOf(node.children)), node.properties.id]),
  );
  for (const link of links) {
    const target = targetOf(link);
    const id = taken.has(usable(target)) ? usable(target) : bySlug.get(slugOf(target));
    if (id && id !== target) link.properties.href = `#${encodeURIComponent(id)}`;
  }
}
