import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { onTestFinished } from 'vitest';

const TYPES = {
  '.css': 'text/css',
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
  '.webp': 'image/webp',
  '.xml': 'application/xml',
};

/** Serves a folder as static hosts do, with no rewriting and no headers but the type. */
export async function serveFolder(root) {
  const server = createServer((req, res) => {
    const { pathname, search } = new URL(req.url, 'http://127.0.0.1');
    const path = join(root, decodeURIComponent(pathname).replace(/\/$/, '/index.html'));
    try {
      if (statSync(path).isDirectory())
        return res.writeHead(301, { Location: `${pathname}/${search}` }).end();
      const bytes = readFileSync(path);
      res.writeHead(200, { 'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream' });
      res.end(bytes);
    } catch {
      res.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
