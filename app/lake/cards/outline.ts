import { z } from 'zod';
import { oneLine } from '../characters.js';
import { checkLimit } from '../limits.js';
import type { Markup } from '../parse.js';
import type { Scope } from '../scope.js';
import { element, text, type Content } from '../tree.js';
import { field, maybe, pointer, added, type CardScope } from './card.js';

/** A board's shapes have `html`; a mind map's have `label`. */
const shapeSchema = z.object({
  html: field.source,
  label: field.text,
  children: maybe(z.array(z.unknown())),
});

export const shapesField = maybe(z.array(z.unknown()));

function wordsIn(nodes: Markup[]): string {
  const parts = nodes.map((node) => {
    if (typeof node === 'string') return node;
    if (/^(script|style)$/.test(node.name)) return '';
    return /^(div|p|br|li)$/.test(node.name)
      ? ` ${wordsIn(node.children)} `
      : wordsIn(node.children);
  });
  return parts.join('');
}

function itemsOf(shapes: unknown[], scope: Scope, depth = 0): Content[] {
  checkLimit('depth', depth);
  return shapes.flatMap((shape) => {
    const { html, label, children = [] } = shapeSchema.safeParse(shape).data ?? {};
    const words = oneLine(html ? wordsIn(scope.reading.parse(html)) : (label ?? ''));
    const items = itemsOf(children, scope, depth + 1);
    if (words === '') return items;
    const branches = items.length > 0 ? [element('ul', {}, items)] : [];
    return [element('li', {}, [text(words), ...branches])];
  });
}

/** The words on the shapes, as a nested list. */
export function outlineOf(shapes: unknown[] | undefined, scope: Scope): Content[] {
  const items = itemsOf(shapes ?? [], scope);
  return items.length > 0 ? [element('ul', {}, items)] : [];
}

/** Stands in for a drawing of which Yuque made no picture. */
export function outlineCard(kind: string, shapes: unknown[] | undefined, scope: CardScope) {
  scope.reading.warn('partly-shown', scope.name);
  const notice = element('p', {}, [pointer([added(kind)], scope, scope.id)]);
  const outline = outlineOf(shapes, scope);
  if (outline.length === 0) return [notice];
  return [element('figure', { className: ['card-outline'] }, [...outline, notice])];
}
