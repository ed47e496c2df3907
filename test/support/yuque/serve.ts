// npm run stand-in -- <folder> [--port n]
import { parseArgs } from 'node:util';
import { loadCorpus } from './corpus.js';
import { startYuque } from './index.js';

const USAGE = 'Usage: npm run stand-in -- <folder of documents as JSON> [--port n]';

try {
  const { values, positionals } = parseArgs({
    options: { port: { type: 'string', default: '0' } },
    allowPositionals: true,
  });
  if (positionals.length !== 1) throw new Error('Name one folder.');

  const yuque = await startYuque({ port: Number(values.port) });
  const book = yuque.addBook();
  const docs = loadCorpus(book, positionals[0]);
  console.log(`Serving ${docs.length} documents. Settings to use:

books:
  - url: ${book.url}
    token: ${yuque.token} # leave it out to read the book as a public one
sync:
  callsPerSecond: 1000
media:
  mirror: false # real documents name real hosts, so keep mirroring off`);
} catch (error) {
  console.error(`${error.message}\n${USAGE}`);
  process.exit(2);
}
