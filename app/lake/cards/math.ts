import { mediaAddress } from '../addresses.js';
import { element } from '../tree.js';
import { defineCard, field } from './card.js';
import { pictureOf } from './image.js';

export const math = defineCard({ code: field.text, src: field.source }, ({ code, src }) => {
  const url = mediaAddress(src);
  if (!code) return url ? [pictureOf({ url, role: 'symbol' }, '', ['backed'])] : [];
  const formula = { tex: code, display: false, url };
  return [element('span', { className: ['card-math'] }, code, { formula })];
});
