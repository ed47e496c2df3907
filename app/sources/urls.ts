/** Undefined for anything but an http(s) URL. */
export function webUrl(text: string, base?: string | URL): URL | undefined {
  if (!URL.canParse(text, base?.toString())) return undefined;
  const url = new URL(text, base);
  return ['http:', 'https:'].includes(url.protocol) ? url : undefined;
}

export const isOnYuque = (url: URL): boolean => /(^|\.)yuque\.com$/.test(url.host);

/** The same origin, or two of yuque.com's: a book can be on a space's subdomain. */
export const isSameSite = (from: URL, to: URL): boolean =>
  from.origin === to.origin || (isOnYuque(from) && isOnYuque(to) && to.protocol === 'https:');
