import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const SHARED = resolve(import.meta.dirname, '../../../shared');

export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((dir) => join(dir, name))).find(existsSync);
}

/** For `test.skipIf`. Says why tests are skipped; under CI a missing part is a failure. */
export function lacks(what, found) {
  if (found) return false;
  if (process.env.CI) throw new Error(`CI needs ${what}`);
  process.stderr.write(`Skipping the tests that need ${what}.\n`);
  return true;
}

export const lacksShared = () => lacks('../shared', existsSync(join(SHARED, 'corpus')));
