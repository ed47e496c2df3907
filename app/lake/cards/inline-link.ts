import { element } from '../tree.js';
import { linkShape, targetOf } from './bookmark.js';
import { defineCard } from './card.js';

export const inlineLink = defineCard(linkShape, (value) => {
  const target = targetOf(value);
  return target && [element('a', { href: target.href }, target.title, {})];
});
