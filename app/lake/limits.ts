import { PressError } from '../errors.js';

/** Each is far above what real documents reach; docs/documents.md has the figures. */
const LIMITS = {
  size: { most: 5_000_000, unit: 'characters of source' },
  markdown: { most: 1_000_000, unit: 'characters of Markdown' },
  depth: { most: 100, unit: 'levels of nesting' },
  inflated: { most: 20_000_000, unit: 'bytes of sheet data once unpacked' },
  cells: { most: 200_000, unit: 'sheet cells' },
  span: { most: 1000, unit: 'rows or columns merged into one cell' },
} as const;

type Limit = keyof typeof LIMITS;

export const MOST_INFLATED_BYTES = LIMITS.inflated.most;

export function tooLarge(limit: Limit): PressError {
  const { most, unit } = LIMITS[limit];
  return new PressError(
    'DOC_TOO_LARGE',
    `The document has more than ${most.toLocaleString('en')} ${unit}. ` +
      'Split or simplify it in Yuque, then publish it again.',
  );
}

export function checkLimit(limit: Limit, found: number): void {
  if (found > LIMITS[limit].most) throw tooLarge(limit);
}
