import { checkLimit } from './limits.js';
import type { Body } from './model.js';
import { parseMarkup, type Markup } from './parse.js';

const textOf = (node: Markup): string =>
  typeof node === 'string' ? node : node.children.map(textOf).join('');

/** The text of each block. */
export function readBody(body: Body): string[] {
  const source = body.lake ?? body.text ?? '';
  checkLimit('size', source.length);
  return parseMarkup(source).map(textOf).filter(Boolean);
}
