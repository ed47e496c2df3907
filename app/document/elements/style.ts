// The author's CSS is never copied to the page: a few properties are read, and new declarations are
// written.
import type { Properties } from 'hast';
import type { Tag } from '../parse.js';
import type { Scope } from '../scope.js';
import { backgroundColour, backgroundPair, textColour, textPair, toHex } from './colour.js';

export type Style = ReadonlyMap<string, string>;

const NO_STYLE: Style = new Map();
const MOST_INDENT_EM = 12;

export function styleOf({ attributes }: Tag): Style {
  if (!attributes.style && !attributes.color && !attributes.align) return NO_STYLE;
  const style = new Map<string, string>();
  if (attributes.color) style.set('color', attributes.color.toLowerCase());
  if (attributes.align) style.set('text-align', attributes.align.toLowerCase());
  for (const declaration of attributes.style?.toLowerCase().split(';') ?? []) {
    const colon = declaration.indexOf(':');
    const value = declaration.slice(colon + 1).replace('!important', '');
    if (colon > 0) style.set(declaration.slice(0, colon).trim(), value.trim());
  }
  const shorthand = style.get('background');
  if (shorthand && !style.has('background-color')) style.set('background-color', shorthand);
  return style;
}

export function lengthInEm(typed: string | undefined): number {
  if (!typed) return 0;
  const [, amount, unit] = /^(\d{1,4}(?:\.\d+)?)(em|px|pt)$/.exec(typed) ?? [];
  return Number(amount ?? 0) / (unit === 'px' ? 15 : unit === 'pt' ? 11 : 1);
}

/** Alignment and indents. */
export function layout(style: Style): string[] {
  if (style.size === 0) return [];
  const declarations = [];
  const align = style.get('text-align') ?? '';
  if (/^(center|right|justify)$/.test(align)) declarations.push(`text-align:${align}`);
  if (lengthInEm(style.get('text-indent')) >= 1) declarations.push('text-indent:2em');
  const indent = Math.min(Math.round(lengthInEm(style.get('padding-left'))), MOST_INDENT_EM);
  if (indent >= 2) declarations.push(`padding-left:${indent}em`);
  return declarations;
}

/**
 * Returns an element's properties, with its colours and the declarations in `others`, and the scope
 * for its children.
 */
export function paint(
  style: Style,
  scope: Scope,
  others: string[] = [],
  isCell = false,
): { properties: Properties; inner: Scope } {
  if (style.size === 0 && others.length === 0) return { properties: {}, inner: scope };
  const ownColour = textColour(style.get('color'));
  const ownBackground = backgroundColour(style.get('background-color'), isCell);
  if (!ownColour && !ownBackground) {
    return { properties: others.length > 0 ? { style: others.join(';') } : {}, inner: scope };
  }

  const colour = ownColour ?? scope.colour;
  const background = ownBackground ?? scope.background;
  const ground = background && backgroundPair(background);
  const ink = colour && textPair(colour, ground);
  const className = [];
  const declarations = [...others];
  if (scope.reading.standalone) {
    if (ownBackground && ground) declarations.push(`background-color:${toHex(ground.light)}`);
    declarations.push(`color:${ink ? toHex(ink.light) : '#222222'}`);
  } else {
    if (ownBackground && ground) {
      className.push('tinted');
      declarations.push(`--tint:${toHex(ground.light)};--tint-dark:${toHex(ground.dark)}`);
    }
    if (ink) {
      className.push('coloured');
      declarations.push(`--colour:${toHex(ink.light)};--colour-dark:${toHex(ink.dark)}`);
    }
  }
  const css = declarations.join(';');
  return {
    properties: className.length > 0 ? { className, style: css } : { style: css },
    inner: { ...scope, colour, background },
  };
}
