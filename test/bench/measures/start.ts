import { join } from 'node:path';
import { atMost, digits, interleave, ratios, row } from '../figures.js';
import { ask } from '../load.js';
import { originOf, settled } from '../processes.js';

const BARE_KOA = join(import.meta.dirname, '../peers/bare-koa.js');

/** Seconds from spawning a server to the last byte of its first page. */
async function firstPage(spawn, path) {
  const startedAt = performance.now();
  const run = spawn();
  await ask((await originOf(run)) + path);
  const seconds = (performance.now() - startedAt) / 1000;
  // A sync that is cut short would leave work for the next start.
  await settled(run);
  await run.stop();
  return seconds;
}

export const startOf = (blog) => firstPage(() => blog.start('serve', '--port', '0'), '/');

export async function start(bench) {
  const blog = await (await bench.blog()).synced();
  const { ours, koa } = await interleave(bench.rounds, {
    ours: () => startOf(blog),
    koa: () => firstPage(() => bench.processes.start(process.execPath, [BARE_KOA]), '/'),
  });
  const allowed = koa.map((seconds) => 4 * seconds + 0.5);
  return [
    row(`Start to first page, ${digits(blog.size)} posts`, {
      ours: { samples: ours, unit: 's' },
      peer: { name: '4 × bare Koa + 0.5 s', samples: allowed, unit: 's' },
      ratio: ratios(ours, allowed),
      target: atMost(1),
    }),
  ];
}
