import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { test } from 'vitest';
import { agreesWithStock, joined } from './highlighting.js';

const require = createRequire(import.meta.url);
const FOLDER = dirname(require.resolve('highlight.js/lib/languages/xml'));
const GRAMMARS = readdirSync(FOLDER).flatMap((file) => /^([\w-]+)\.js$/.exec(file)?.[1] ?? []);
const SIGNS = [...' \n\t()[]{}<>"\'`.,;:=#$@%&*/\\|!?-_1a', '  ', '/*', '*/', '<<', '茶'];

test('every grammar highlights as it does in highlight.js itself', () => {
  // To us, `gradle` is another name for Groovy.
  for (const language of GRAMMARS.filter((name) => name !== 'gradle')) {
    // The words in a grammar's file include all those that its rules look for.
    const file = readFileSync(join(FOLDER, `${language}.js`), 'utf8');
    const words = joined([...new Set(file.match(/[a-z_]{2,12} ?/gi))], 1);
    const code = fc.string({ unit: fc.oneof(words, joined(SIGNS, 3)), maxLength: 40, size: 'max' });
    fc.assert(fc.property(code, fc.constant(language), agreesWithStock), { seed: 1 });
    agreesWithStock(file.slice(0, 5000), language);
  }
});
