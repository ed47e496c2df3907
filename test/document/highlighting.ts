// highlight.js's own engine, to compare ours with.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import core from 'highlight.js/lib/core';
import { expect } from 'vitest';
import { highlighterFor } from '../../app/document/highlight/grammars.js';

const require = createRequire(import.meta.url);
const stock = core.newInstance();

export const joined = (pieces, maxLength) =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: 'max' });

/** Loads the grammars that `rule` embeds. Like ours, it takes the first where there is a choice. */
function loadEmbedded(rule, seen = new Set()) {
  if (typeof rule !== 'object' || rule === null || seen.has(rule)) return;
  seen.add(rule);
  if ('subLanguage' in rule) [rule.subLanguage] = [rule.subLanguage].flat();
  if (rule.subLanguage) load(rule.subLanguage);
  for (const part of Object.values(rule)) loadEmbedded(part, seen);
}

function load(name) {
  if (stock.listLanguages().includes(name)) return;
  const definition = require(`highlight.js/lib/languages/${name}`)(stock);
  stock.registerLanguage(name, () => definition);
  loadEmbedded(definition);
}

export function agreesWithStock(code, language) {
  // Yuque's `shell` is a script, and highlight.js's is a session at a terminal.
  const ours = highlighterFor(language === 'shell' ? 'console' : language);
  load(language);
  const { value, errorRaised } = stock.highlight(code, { language, ignoreIllegals: true });
  if (errorRaised) expect(() => ours(code)).toThrow();
  else expect(ours(code), `${language}: ${code}`).toBe(value);
}
