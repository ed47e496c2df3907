// One nginx with two servers: deploy/nginx.conf before the blog, and a page as a static file.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../support/cli.js';
import { ownHeaders } from '../load.js';
import { freePort } from '../processes.js';
import { startTool } from '../tools.js';

const DEPLOYED = join(import.meta.dirname, '../../../deploy/nginx.conf');

/** The file that owners use, with other ports and paths and no TLS. */
export function onLoopback({ folder, upstream, port, redirectPort }) {
  const changes = [
    [/^ *(listen \[::\]|ssl_).*\n/gm, ''],
    [/listen 80;/, `listen 127.0.0.1:${redirectPort};`],
    [/listen 443 .*;/, `listen 127.0.0.1:${port};`],
    [/server 127\.0\.0\.1:3000;/, `server ${upstream};`],
    [/\/var\/(?:cache|log\/nginx)\/(\S+)/g, `"${folder}/$1"`],
  ];
  return changes.reduce(
    (text, [pattern, replacement]) => {
      if (text.search(pattern) < 0) throw new Error(`${DEPLOYED} no longer has ${pattern}.`);
      return text.replace(pattern, replacement);
    },
    readFileSync(DEPLOYED, 'utf8'),
  );
}

/** nginx writes its own validators, type and length. */
function addedHeaders(page) {
  const list = ownHeaders(page);
  return list
    .flatMap((name, at) => (at % 2 ? [] : `add_header ${name} ${JSON.stringify(list[at + 1])};`))
    .filter((line) => !/^add_header (etag|last-modified|content-type|content-length) /i.test(line));
}

export async function startNginx(bench, origin, page) {
  const folder = join(bench.scratch, 'nginx');
  const [port, redirectPort, filePort] = await Promise.all([freePort(), freePort(), freePort()]);
  const site = onLoopback({ folder, upstream: new URL(origin).host, port, redirectPort });
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  const main = `
    ${process.getuid() === 0 ? 'user root;' : ''}
    daemon off; pid nginx.pid; error_log stderr; worker_processes 1;
    events {}
    http {
      sendfile on; tcp_nopush on; access_log off;
      ${temporary.map((name) => `${name}_temp_path ${name};`).join(' ')}
      include site.conf;
      server {
        listen 127.0.0.1:${filePort};
        root www; default_type "${page.headers['content-type']}"; types {}
        ${/access_log ".*;/.exec(site)[0]}
        ${addedHeaders(page).join('\n')}
      }
    }`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'www'), { recursive: true });
  const files = { 'nginx.conf': main, 'site.conf': site, 'www/page': page.body };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const run = await startTool(bench, 'nginx', ['-p', `${folder}/`, '-c', `${folder}/nginx.conf`]);
  const [proxy, file] = [`http://127.0.0.1:${port}`, `http://127.0.0.1:${filePort}/page`];
  await until(() => {
    if (run.child.exitCode !== null) throw new Error(`nginx ended: ${run.output.stderr}`);
    return fetch(file, { method: 'HEAD' }).catch(() => false);
  }, 'nginx to listen');
  return { proxy, file };
}
