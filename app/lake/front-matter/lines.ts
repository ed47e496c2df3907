// Yuque has no front matter: authors type it as text, and the editor turns `---` into a rule and
// `- ` into bullets. These functions give back the lines that were typed, one at a time.
import { z } from 'zod';
import { field, valueOf } from '../cards/card.js';
import type { Markup, Tag } from '../parse.js';

export interface Line {
  /** Bullets are written as `- `, and a rule as `---`. */
  text: string;
  /** Where its first link points. */
  href?: string;
  /** Whether it is in a heading, which is what Markdown makes of lines above a `---`. */
  inHeading: boolean;
  /** Takes it out of the document. */
  remove(): void;
}

const cardSchema = z.object({
  src: field.text,
  name: field.text,
  label: field.text,
  date: field.text,
});

/** What a card stands for as a value: a pasted cover becomes a picture, and `@` a mention. */
function cardText(tag: Tag): string | undefined {
  const value = cardSchema.safeParse(valueOf(tag)).data;
  const name = tag.attributes.name ?? '';
  if (/^(image|bookmarkInline|yuqueinline)$/.test(name)) return value?.src;
  return /^(mention|label|dateCard)$/.test(name)
    ? (value?.label ?? value?.name ?? value?.date)
    : undefined;
}

const LINE_BLOCK = /^(p|div|h[1-6]|ul|ol|li)$/;
const NEVER_FRONT_MATTER = /^(table|blockquote|details|article|pre|img|iframe)$/;

type Piece =
  | { kind: 'text'; text: string; href?: string; inHeading: boolean; remove(): void }
  | { kind: 'card'; text: string; remove(): void }
  | { kind: 'rule' | 'break'; remove(): void }
  | { kind: 'edge' | 'bullet' | 'other' };

function* piecesOf(nodes: Markup[], inHeading: boolean, href?: string): Generator<Piece> {
  for (const [at, node] of nodes.entries()) {
    const remove = () => void (nodes[at] = '');
    if (typeof node === 'string') yield { kind: 'text', text: node, href, inHeading, remove };
    else if (node.name === 'br') yield { kind: 'break', remove };
    else if (node.name === 'hr' || (node.name === 'card' && node.attributes.name === 'hr')) {
      yield { kind: 'edge' };
      yield { kind: 'rule', remove };
    } else if (node.name === 'card') {
      const text = cardText(node);
      yield text ? { kind: 'card', text, remove } : { kind: 'other' };
    } else if (NEVER_FRONT_MATTER.test(node.name)) yield { kind: 'other' };
    else if (LINE_BLOCK.test(node.name)) {
      yield { kind: 'edge' };
      if (node.name === 'li') yield { kind: 'bullet' };
      yield* piecesOf(node.children, inHeading || node.name.startsWith('h'));
      yield { kind: 'edge' };
    } else yield* piecesOf(node.children, inHeading, node.attributes.href ?? href);
  }
}

/** The opening lines that are not blank, up to the first thing that cannot be front matter. */
export function* markupLines(nodes: Markup[]): Generator<Line> {
  let pieces: { remove(): void }[] = [];
  let line: Omit<Line, 'remove'> = { text: '', inHeading: false };
  let isBullet = false;

  function* close(): Generator<Line> {
    const [done, parts] = [line, pieces];
    [line, pieces] = [{ text: '', inHeading: false }, []];
    if (done.text.trim() === '') return;
    if (isBullet) done.text = `- ${done.text}`;
    isBullet = false;
    yield { ...done, remove: () => parts.forEach((part) => part.remove()) };
  }

  for (const piece of piecesOf(nodes, false)) {
    if ('remove' in piece) pieces.push(piece);
    if (piece.kind === 'text') {
      line.text += piece.text.replace(/[\r\n]/g, '');
      line.href ??= piece.href;
      line.inHeading = piece.inHeading;
    } else if (piece.kind === 'card' && /[:：]/.test(line.text)) line.text += ` ${piece.text}`;
    else if (piece.kind === 'card' || piece.kind === 'other') break;
    else if (piece.kind === 'bullet') isBullet = true;
    else {
      if (piece.kind === 'rule') [line.text, isBullet] = ['---', false];
      yield* close();
    }
  }
  yield* close();
}

/** Undoes what Yuque's export does to a typed line. */
function unmangle(line: string): string {
  return line
    .replace(/<\/?(a|span|font)\b[^<>]*>/g, '')
    .replace(/!?\[[^[\]]*\]\((https?:[^()\s]*)\)|<(https?:[^<>\s]*)>/g, '$1$2')
    .replace(/\\([-_*[\]#.!])/g, '$1')
    .replaceAll('&nbsp;', ' ')
    .replace(/^(\s*)[*+] /, '$1- ');
}

/** In a heading, the export drops the first line break. */
const GLUED_KEY =
  /(?<!up)(?=(?:date|updated|tags|categories|cover|sticky|abbrlink|author|description|password|draft|hidden|published): )/;

/** `cut` is told how much of the source has been removed. */
export function* markdownLines(source: string, cut: (length: number) => void): Generator<Line> {
  const ending = /\r?\n|<br ?\/?>|$/g;
  let inHeading = false;
  for (let start = 0; start < source.length;) {
    const match = ending.exec(source);
    if (!match) return;
    const end = match.index + match[0].length;
    const typed = unmangle(source.slice(start, match.index));
    const heading = /^## (?=[a-z]+:)/.exec(typed)?.[0] ?? '';
    inHeading ||= heading !== '';
    const text = typed.slice(heading.length);
    for (const part of heading ? text.split(GLUED_KEY) : [text]) {
      if (part.trim() !== '') yield { text: part, inHeading, remove: () => cut(end) };
    }
    inHeading &&= match[0].startsWith('<');
    start = end;
  }
}
