import type { z } from 'zod';

/** For files that can be done without: undefined if missing or damaged. */
export function parseIfSound<T>(schema: z.ZodType<T>, bytes: Buffer | undefined): T | undefined {
  try {
    return bytes && schema.parse(JSON.parse(bytes.toString()));
  } catch {
    return undefined;
  }
}
