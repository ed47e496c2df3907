// npm run fidelity -- <folder of documents as Yuque's API gives them>
import { existsSync } from 'node:fs';
import { checkCorpus } from './checks.js';
import { readCorpus } from './corpus.js';

const MEANINGS = {
  documents: 'documents render',
  text: 'documents with no text lost, doubled or reordered',
  code: 'code blocks exact',
  images: 'images with a usable address present',
  'front matter': 'documents with front matter show none of it',
  cards: 'cards shown, not left to the unknown-card link',
};

const [folder] = process.argv.slice(2);
const docs = folder && existsSync(folder) ? readCorpus(folder) : [];
if (docs.length === 0) {
  console.error(
    'Usage: npm run fidelity -- <folder>. The folder must hold Yuque documents as JSON.',
  );
  process.exit(2);
}

for (const [name, { checked, failures }] of Object.entries(checkCorpus(docs))) {
  const passed = `${checked - failures.length} of ${checked}`;
  console.log(`${name.padEnd(13)}${passed.padStart(13)}  ${MEANINGS[name]}`);
  for (const failure of failures) console.log(`    FAILED ${failure}`);
  if (failures.length > 0) process.exitCode = 1;
}
