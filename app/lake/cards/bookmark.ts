import { z } from 'zod';
import { hostOf, linkAddress } from '../addresses.js';
import { oneLine, shorten } from '../characters.js';
import { element } from '../tree.js';
import { defineCard, field, maybe } from './card.js';

export const linkShape = {
  src: field.source,
  url: field.source,
  text: field.text,
  detail: maybe(
    z.object({ title: field.text, desc: field.text, belong: field.text, url: field.source }),
  ),
};

export function targetOf({ src, url, text, detail }: z.infer<z.ZodObject<typeof linkShape>>) {
  const href = linkAddress(src) ?? linkAddress(detail?.url) ?? linkAddress(url);
  return href ? { href, title: detail?.title ?? text ?? href } : undefined;
}

/** A link preview, of a web page or of another Yuque document. */
export const bookmark = defineCard(linkShape, (value, scope) => {
  const target = targetOf(value);
  if (!target) return undefined;

  // Yuque's preview of a document repeats its first lines, which may be front matter or withheld.
  const description = scope.name === 'yuque' ? undefined : value.detail?.desc;
  const notes = [description, value.detail?.belong ?? hostOf(target.href)].flatMap((note) =>
    note ? [element('p', {}, shorten(oneLine(note), 140), { added: true })] : [],
  );
  return [
    element('div', { className: ['card-link'] }, [
      element('a', { href: target.href }, target.title),
      ...notes,
    ]),
  ];
});
