// Values as Yuque spells them, which differs between routes and years.
import { z } from 'zod';
import { cleanText } from '../text.js';

export const MEGABYTE = 1024 * 1024;

/** Undefined when the text is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch {
    return undefined;
  }
}

/** For a field that we can do without: null and nonsense count as absent. */
export const ifValid = <T extends z.ZodType>(schema: T) => schema.optional().catch(undefined);

const digits = z.string().regex(/^\d{1,15}$/);
export const integer = z.union([z.int(), digits.transform(Number)]);

export const line = z.union([z.string(), z.number()]).transform((text) => cleanText(String(text)));

/** Without a zone, `Date` would read the time in the machine's. */
const inUtc = (text: string) => (/[T ]\d\d:[\d:.]+$/.test(text) ? `${text}Z` : text);

export const time = z
  .string()
  .regex(/^\d{4}-\d\d-\d\d/)
  .transform((text) => new Date(inUtc(text)))
  .pipe(z.date())
  .transform((date) => date.toISOString());

export const person = z.object({ name: line, login: line.catch('') });

/** The API's book, and the one in a book's page. */
export const bookFields = z.object({
  id: integer,
  name: line.catch(''),
  description: line.catch(''),
  public: ifValid(integer),
  items_count: ifValid(integer),
});
