import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { packagePath } from '../package-root.js';

/** Names the running code. package.json stands for the dependencies, whose versions are exact. */
export function codeFingerprint(): string {
  const app = dirname(import.meta.dirname);
  const files = readdirSync(app, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => /(?<!\.d)\.[jt]s$/.test(file));
  const hash = createHash('sha256').update(readFileSync(packagePath('package.json')));
  for (const file of files.sort()) hash.update(file).update(readFileSync(join(app, file)));
  return hash.digest('hex').slice(0, 32);
}
