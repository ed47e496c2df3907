import type { Element } from 'hast';
import { parseUrl, splitFragment } from '../addresses.js';
import type { RenderContext } from '../model.js';

/** Keys are typed by authors, so `constructor` must find nothing. */
export const lookUp = <T>(record: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(record, key) ? record[key] : undefined;

/** An address on the blog. In a feed it has to be absolute. */
export const ownAddress = (href: string, { standaloneUrl }: RenderContext): string =>
  standaloneUrl === undefined ? href : (parseUrl(href, standaloneUrl)?.href ?? href);

function resolve(href: string, context: RenderContext): string | undefined {
  const [address, fragment] = splitFragment(href);
  const post = address === '' ? '' : lookUp(context.links, address);
  if (post !== undefined) return ownAddress(post + fragment, context);
  return /^https?:\/\//.test(href) ? href : parseUrl(href, context.yuqueUrl)?.href;
}

export function resolveLinks(elements: Element[], context: RenderContext): void {
  for (const { tagName, properties, data } of elements) {
    if (tagName !== 'a') continue;
    const copy = data?.attachment && lookUp(context.media, data.attachment.url);
    if (copy) {
      properties.href = ownAddress(copy.href, context);
      properties.download = data.attachment?.name;
    } else if (data?.onYuque !== undefined) {
      properties.href = context.yuqueUrl + (data.onYuque && `#${data.onYuque}`);
    } else {
      properties.href = resolve(properties.href ?? '', context);
      if (data?.attachment) properties.referrerPolicy = 'no-referrer';
    }
  }
}
