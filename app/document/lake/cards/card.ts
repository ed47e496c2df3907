// Helpers for defining cards. Any field of a card's value may be missing or of the wrong type.
import type { Element } from 'hast';
import * as z from 'zod';
import { ifValid } from '../../../if-valid.js';
import { lazy } from '../../../lazy.js';
import { xmlSafeText } from '../../text/characters.js';
import type { Allowance } from '../../limits.js';
import { parseJsonWithinLimits, type Tag } from '../../parse.js';
import type { Scope } from '../../scope.js';
import { element, text, type HtmlNode } from '../../tree.js';

export interface CardScope extends Scope {
  name: string;
  /** The card's fragment on Yuque's page. */
  id: string | undefined;
}

export function cardScope(scope: Scope, name: string, id: string | undefined): CardScope {
  // Spelt out, since V8 is many times slower to add fields to an object that starts with a spread.
  const { reading, dialect, inHeading, link, colour, background } = scope;
  return { reading, dialect, inHeading, link, colour, background, name, id };
}

/** Returns undefined if the value is unusable; the card is then reported as broken. */
export type Card = (value: unknown, scope: CardScope) => HtmlNode[] | undefined;

export const field = {
  /** Absent when blank. */
  text: ifValid(
    z
      .union([z.string(), z.number()])
      .transform((value) => xmlSafeText(`${value}`).trim() || undefined),
  ),
  /** Exactly as stored. */
  source: ifValid(z.string()),
  number: ifValid(
    z.union([
      z.number(),
      z
        .string()
        .regex(/^\d+(\.\d+)?$/)
        .transform(Number),
    ]),
  ),
  flag: ifValid(z.boolean()),
  /** An array with its invalid items left out. */
  list: <T extends z.ZodType>(item: T) =>
    z
      .array(ifValid(item))
      .catch([])
      .transform((items) => items.filter((value) => value !== undefined)),
};

export function defineCard<Shape extends z.ZodRawShape>(
  shape: Shape,
  render: (value: z.infer<z.ZodObject<Shape>>, scope: CardScope) => HtmlNode[] | undefined,
): Card {
  // A post can have hundreds of pictures, and a compiled schema is several times faster.
  const schema = lazy(() => z.compile(z.object(shape)));
  return (value, scope) => {
    const parsed = schema().safeParse(value);
    return parsed.success ? render(parsed.data, scope) : undefined;
  };
}

function decoded(value: string): string | undefined {
  try {
    return decodeURIComponent(value.replace(/^data:/, ''));
  } catch {
    return undefined;
  }
}

export const valueOf = ({ attributes }: Tag, allowance?: Allowance): unknown =>
  parseJsonWithinLimits(decoded(attributes.value ?? ''), allowance);

/** Text added by the renderer, which excerpts and search leave out. */
export const added = (words: string): Element => element('span', {}, words, { added: true });

export const yuqueLink = (scope: Scope, id = ''): Element =>
  scope.reading.isFile
    ? element('span', {}, [], { added: true })
    : element('a', {}, scope.reading.words.viewOnYuque, { added: true, onYuque: id });

/** A label followed by a link to the card on Yuque. It is inline, so it can replace any card. */
export const pointer = (label: HtmlNode[], scope: Scope, id?: string): Element =>
  element('span', { className: ['card-notice'] }, [...label, text(' '), yuqueLink(scope, id)], {});

/** The notice that replaces a card which cannot be shown. */
export function notShown(isBlock: boolean, scope: Scope, id?: string): Element {
  scope.reading.allowance.use('elements', 4);
  const notice = pointer([added(scope.reading.words.notShown)], scope, id);
  return isBlock ? element('p', {}, [notice]) : notice;
}

/** For a card that works only on Yuque. */
export function onlyOnYuque(kind: string, title: string | undefined, scope: CardScope): HtmlNode[] {
  scope.reading.warn('partly-shown', scope.name);
  const label = title ? [added(`${kind} · `), text(title)] : [added(kind)];
  return [element('p', {}, [pointer(label, scope, scope.id)])];
}

export function fileSize(bytes: number | undefined): string {
  if (!bytes || bytes < 0) return '';
  const step = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 3);
  return `${Number((bytes / 1024 ** step).toFixed(1))} ${['B', 'KB', 'MB', 'GB'][step]}`;
}
