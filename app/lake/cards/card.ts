// What cards are made of. Any field of a card's value may be missing or of the wrong type.
import type { Element } from 'hast';
import { z } from 'zod';
import { cleanText } from '../characters.js';
import type { Tag } from '../parse.js';
import type { Scope } from '../scope.js';
import { element, text, type Content } from '../tree.js';

export interface CardScope extends Scope {
  name: string;
  /** The card's fragment on Yuque's page. */
  id: string | undefined;
}

/** Gives nothing when the value is of no use; the card is then reported as broken. */
export type Card = (value: unknown, scope: CardScope) => Content[] | undefined;

/** A field that is absent when it does not fit. */
export const maybe = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);

export const field = {
  /** Absent when blank. */
  text: maybe(
    z
      .union([z.string(), z.number()])
      .transform((value) => cleanText(`${value}`).trim() || undefined),
  ),
  /** Exactly as stored. */
  source: maybe(z.string()),
  number: maybe(
    z.union([
      z.number(),
      z
        .string()
        .regex(/^\d+(\.\d+)?$/)
        .transform(Number),
    ]),
  ),
  flag: maybe(z.boolean()),
  /** The items that fit. */
  list: <T extends z.ZodType>(item: T) =>
    z
      .array(maybe(item))
      .catch([])
      .transform((items) => items.filter((value) => value !== undefined)),
};

export function defineCard<Shape extends z.ZodRawShape>(
  shape: Shape,
  render: (value: z.infer<z.ZodObject<Shape>>, scope: CardScope) => Content[] | undefined,
): Card {
  const schema = z.object(shape);
  return (value, scope) => {
    const parsed = schema.safeParse(value);
    return parsed.success ? render(parsed.data, scope) : undefined;
  };
}

export function valueOf({ attributes }: Tag): unknown {
  if (!attributes.value) return undefined;
  try {
    return JSON.parse(decodeURIComponent(attributes.value.replace(/^data:/, '')));
  } catch {
    return undefined;
  }
}

/** Words of ours among the author's. */
export const added = (words: string): Element => element('span', {}, words, { added: true });

export const yuqueLink = (scope: Scope, id = ''): Element =>
  element('a', {}, scope.reading.words.viewOnYuque, { added: true, onYuque: id });

/** Says what is here, and points to it on Yuque. It is inline, so it fits wherever a card can. */
export const pointer = (label: Content[], scope: Scope, id?: string): Element =>
  element('span', { className: ['card-notice'] }, [...label, text(' '), yuqueLink(scope, id)], {});

/** For a card that works only on Yuque. */
export function onlyOnYuque(kind: string, title: string | undefined, scope: CardScope): Content[] {
  scope.reading.warn('partly-shown', scope.name);
  const label = title ? [added(`${kind} · `), text(title)] : [added(kind)];
  return [element('p', {}, [pointer(label, scope, scope.id)])];
}

export function fileSize(bytes: number | undefined): string {
  if (!bytes || bytes < 0) return '';
  const step = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 3);
  return `${Number((bytes / 1024 ** step).toFixed(1))} ${['B', 'KB', 'MB', 'GB'][step]}`;
}
