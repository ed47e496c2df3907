// Elements that Lake writes as cards, but Markdown and HTML documents as tags.
import { linkAddress, splitFragment } from '../addresses.js';
import { added } from '../cards/card.js';
import { checkboxOf } from '../cards/checkbox.js';
import { codeBlock } from '../cards/codeblock.js';
import { embedOf } from '../cards/embed.js';
import { imageOf } from '../cards/image.js';
import { cleanText } from '../characters.js';
import { findTags, sourceText, type Tag } from '../parse.js';
import type { Scope } from '../scope.js';
import type { Content } from '../tree.js';
import { linkTo } from './inline.js';

export function img({ attributes }: Tag, scope: Scope): Content[] {
  const { src, alt, title } = attributes;
  if (!src) return [];
  // Yuque's Markdown keeps a picture's size in its fragment.
  const hints = new URLSearchParams(splitFragment(src)[1].slice(1));
  const size = (name: string) => Number(attributes[name] ?? hints.get(name)) || undefined;
  const image = {
    src,
    alt: cleanText(alt ?? ''),
    title: cleanText(title ?? ''),
    showTitle: hints.get('showTitle') === 'true',
    width: size('width'),
    height: size('height'),
    originWidth: size('originWidth'),
    originHeight: size('originHeight'),
  };
  return imageOf(image, scope);
}

export function pre(tag: Tag, scope: Scope): Content[] {
  const cards = findTags(tag.children, ({ name }) => name === 'card');
  if (cards.length > 0) return scope.reading.convert(tag.children, scope);

  const [inner] = findTags(tag.children, ({ name }) => name === 'code');
  const mode =
    /\blang(?:uage)?-(\S+)/.exec(inner?.attributes.class ?? '')?.[1] ??
    tag.attributes['data-language'] ??
    tag.attributes['data-lang'];
  return codeBlock({ code: sourceText(tag.children).replace(/\n$/, ''), mode }, scope);
}

export const input = ({ attributes }: Tag, scope: Scope): Content[] =>
  attributes.type === 'checkbox' ? [checkboxOf(attributes.checked !== undefined, scope)] : [];

export const iframe = ({ attributes }: Tag, scope: Scope): Content[] =>
  embedOf({ url: attributes.src }, scope) ?? [];

export function player(tag: Tag, scope: Scope): Content[] {
  const [source] = findTags([tag], ({ attributes }) => Boolean(attributes.src));
  const href = linkAddress(source?.attributes.src);
  const label = scope.reading.words[tag.name === 'video' ? 'video' : 'audio'];
  return href ? [linkTo(href, [added(label)], scope)] : scope.reading.convert(tag.children, scope);
}
