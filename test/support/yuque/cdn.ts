import { extname } from 'node:path';
import { listen } from './listen.js';
import { file, html, send, sendPart } from './replies.js';

const TYPES = {
  '.gif': 'image/gif',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.pdf': 'application/pdf',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
};
export const typeFor = (path) => TYPES[extname(path)] ?? 'application/octet-stream';

/** Yuque's image host, on an origin of its own. */
export async function startCdn(yuqueOrigin) {
  const files = new Map();
  const cuts = new Map();
  const requests = [];
  const isForeign = (referer) => referer && !`${referer}/`.startsWith(`${yuqueOrigin}/`);

  const server = await listen(({ url, headers }, response) => {
    const path = url.split('?')[0];
    requests.push({ path, headers });
    const reply = files.get(path);
    const cut = cuts.get(path);
    if (isForeign(headers.referer)) send(response, html('Denied by Referer', 403));
    else if (!reply) send(response, html('No such key', 404));
    else if (cut && cut.times-- > 0) sendPart(response, reply, cut.after);
    else send(response, reply);
  });
  const pathOf = (pathOrUrl) => new URL(pathOrUrl, server.origin).pathname;

  return {
    ...server,
    requests,
    put(path, bytes, type = typeFor(path)) {
      files.set(pathOf(path), file(bytes, type));
      return server.origin + pathOf(path);
    },
    remove: (path) => files.delete(pathOf(path)),
    cut: (path, { after, times = Infinity } = {}) => cuts.set(pathOf(path), { after, times }),
    recover: () => cuts.clear(),
  };
}
