import { cleanText } from './characters.js';

export const LINK_SCHEMES = ['http', 'https', 'mailto', 'tel', 'ftp'];

/** Stands in for the document's address, which a summary does not know. */
const SOME_BASE = 'https://relative.invalid/group/book/doc';

export function parseUrl(address: string, base?: string): URL | undefined {
  try {
    return new URL(address, base);
  } catch {
    return undefined;
  }
}

export function splitFragment(href: string): [address: string, fragment: string] {
  const at = href.indexOf('#');
  return at < 0 ? [href, ''] : [href.slice(0, at), href.slice(at)];
}

const tidy = (typed: string): string =>
  cleanText(typed)
    .replace(/[\t\n\r]/g, '')
    .trim();

/** The address as typed, if a link may have it. */
export function linkAddress(typed: string | undefined): string | undefined {
  const href = tidy(typed ?? '');
  if (href === '' || href === '#') return undefined;
  const scheme = parseUrl(href, SOME_BASE)?.protocol.slice(0, -1);
  return scheme && LINK_SCHEMES.includes(scheme) ? href : undefined;
}

/** An absolute http(s) address without its fragment: the key of a picture or an attachment. */
export function mediaAddress(typed: string | undefined): string | undefined {
  const [address] = splitFragment(tidy(typed ?? ''));
  const absolute = address
    .replace(/^(?=\/\/)/, 'https:')
    .replace(/^https?:/i, (s) => s.toLowerCase());
  return /^https?:\/\//.test(absolute) && parseUrl(absolute) ? absolute : undefined;
}

/** Whether it is relative, or has the shape of `/group/book/doc` or `/go/doc/<id>`. */
export function mayNameDocument(address: string): boolean {
  if (address === '') return false;
  if (!/^([a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return true;
  const url = parseUrl(address, SOME_BASE);
  if (!url?.protocol.startsWith('http')) return false;
  return url.pathname.split('/').filter(Boolean).length === 3;
}

export const hostOf = (address: string): string => parseUrl(address)?.host ?? '';
