// The plain semantic tree that reading a document gives, and the notes that it carries for the
// finishing steps.
import type { Element, ElementContent, Properties } from 'hast';
import { checkLimit } from './limits.js';

export interface Picture {
  /** Without a fragment. */
  url: string;
  /** Only a photo can be a cover. */
  role: 'photo' | 'diagram' | 'symbol';
  /** The width that the author chose, after cropping and rotation. */
  width?: number;
  /** The file's own size, or at least its shape. */
  natural?: { width: number; height: number };
  /** Left, top, right and bottom, in fractions of the file. */
  crop?: [number, number, number, number];
  rotation?: number;
}

declare module 'hast' {
  interface ElementData {
    /** Its words are ours, not the author's, so they are in no excerpt and no search. */
    added?: boolean;
    picture?: Picture;
    formula?: { tex: string; display: boolean; url?: string };
    attachment?: { url: string; name: string };
    /** A link to this fragment of the document on Yuque. */
    onYuque?: string;
    /** The depth of a flat Lake list, or of the list item that this block sits under. */
    indent?: number;
    /** A heading whose number Yuque supplies. */
    numbered?: boolean;
    /** A bare link target. */
    anchor?: boolean;
  }
}

export type Content = ElementContent;

export const text = (value: string): Content => ({ type: 'text', value });

export function element(
  tagName: string,
  properties: Properties = {},
  children: Content[] | string = [],
  data?: Element['data'],
): Element {
  const content = typeof children === 'string' ? [text(children)] : children;
  return { type: 'element', tagName, properties, children: content, data };
}

export const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));

const BLOCKS = names(
  'p h1 h2 h3 h4 h5 h6 blockquote ul ol li dl dt dd hr pre figure figcaption div details summary ' +
    'table caption colgroup thead tbody tr td th',
);

const WORDLESS = names('img input hr iframe');

export const isBlock = (node: Content): boolean =>
  node.type === 'element' && BLOCKS.has(node.tagName);

export const isTag = (node: Content | undefined, name: string): boolean =>
  node?.type === 'element' && node.tagName === name;

export const isHeading = (node: Element): boolean => /^h[1-6]$/.test(node.tagName);

/** Whether a reader would see nothing of it but space. */
export function isBlank(node: Content): boolean {
  if (node.type !== 'element') return node.type === 'comment' || !/\S/.test(node.value);
  // Underlined spaces are a gap to fill in.
  if (node.tagName === 'u' && node.children.some((child) => child.type === 'text')) return false;
  return !WORDLESS.has(node.tagName) && node.children.every(isBlank);
}

export function textOf(nodes: Content[]): string {
  let result = '';
  for (const node of nodes) {
    if (node.type === 'text') result += node.value;
    else if (node.type === 'element') result += node.tagName === 'br' ? ' ' : textOf(node.children);
  }
  return result;
}

/** Every element, in reading order. */
export function elementsOf(nodes: Content[], found: Element[] = [], depth = 0): Element[] {
  // Rebuilt lists nest deeper than their source, so the limit is checked again here.
  checkLimit('depth', depth);
  for (const node of nodes) {
    if (node.type !== 'element') continue;
    found.push(node);
    elementsOf(node.children, found, depth + 1);
  }
  return found;
}

export function addStyle(node: Element, style: string): void {
  const before = node.properties.style;
  node.properties.style = typeof before === 'string' && before ? `${before};${style}` : style;
}
