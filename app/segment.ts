import { sha256 } from './hash.js';
import { remember } from './remember.js';

// Characters that are special in URL paths or on some file system, and `~`, our escape character.
const UNSAFE = /[\p{Cc}\p{Cf}/\\:*?"<>|~]|^[. ]|[. ]$/gu;
// Names that are reserved by our routes, static hosts or Windows.
const RESERVED = /^(page|index\.html?|con|prn|aux|nul|com\d|lpt\d)$/i;
const MAX_BYTES = 180;

const escape = (text: string) =>
  Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '~$&');

/**
 * Turns any name into a unique path segment that also works as a file name: `CI/CD` gives
 * `CI~2FCD`. Percent-encoding would not do, since static hosts decode it before finding the file.
 */
export const segment = remember(1000, (name: string): string => {
  const safe = name.toWellFormed().replace(UNSAFE, escape) || '~';
  if (RESERVED.test(safe)) return escape(safe.charAt(0)) + safe.slice(1);
  if (Buffer.byteLength(safe) <= MAX_BYTES) return safe;
  return `${[...safe].slice(0, 40).join('')}~~${sha256(name).slice(0, 12)}`;
});
