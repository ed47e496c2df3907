import { deepStrictEqual } from 'node:assert';
import { pathOf } from '../blog.js';
import { atLeast, atMost, row, spread } from '../figures.js';
import { ask, compareLoads, GZIP, rateRow } from '../load.js';
import { startNginx } from '../peers/nginx.js';

/** The options for a load of 304s, once the URL is seen to send the page and to answer so. */
async function revalidating(url, page) {
  const answer = await ask(url);
  deepStrictEqual(answer.body, page.body);
  const headers = { ...GZIP, 'If-None-Match': answer.headers.etag };
  await ask(url, headers, 304);
  return { headers };
}

export async function behindNginx(bench) {
  const server = await (await bench.blog()).serve();
  const { doc, url } = await server.typicalPost();
  const page = await ask(url);
  const { proxy, file } = await startNginx(bench, server.origin, page);
  const proxied = proxy + pathOf(doc);

  const runs = await compareLoads(bench, {
    ours: [proxied],
    file: [file],
    ours304: [proxied, await revalidating(proxied, page)],
    file304: [file, await revalidating(file, page)],
  });

  const [visible, added] = [[], []];
  for (let edit = 0; edit < 2 * bench.rounds; edit++) {
    // Each at another point of nginx's second, and just after it took a copy: the worst case.
    await server.afterPause(2100 + (edit * 1000) / (2 * bench.rounds));
    await ask(proxied, {});
    const [through, direct] = await server.edit(doc, [proxy, server.origin]);
    visible.push(through);
    added.push(Math.max(0, through - direct));
  }

  const [name, target] = ['nginx on a static file', atLeast(0.8)];
  return [
    rateRow('Behind nginx, 200 gzip', runs.ours, name, runs.file, { target }),
    rateRow('Behind nginx, 304', runs.ours304, name, runs.file304, { target }),
    row('Behind nginx, webhook to visible edit', {
      ours: { samples: visible, unit: 's' },
      target: atMost(2, 's'),
      faults: Math.max(...visible) > 2 ? ['the slowest is over 2 s'] : [],
      note: `nginx's cache accounts for ${spread(added, 's')}.`,
    }),
  ];
}
