import { atLeast, interleave, percentile, pluck, row, spread } from '../figures.js';
import { load, randomOf, rateRow } from '../load.js';
import { timed } from '../processes.js';

const HOT_PAGES = 100;
const COLD_PAGES = 100;

function renderAgain(blog) {
  blog.remove('data/cache');
  return timed(() => blog.start('warm'));
}

export async function reRender(bench) {
  const blog = await bench.blog();
  const server = await blog.serve();
  const hot = blog.paths.slice(0, Math.min(HOT_PAGES, blog.size / 2));
  const script = randomOf(bench, hot);
  await server.readAll(hot);
  await load(bench, server.origin, { script, seconds: 1 });

  const renders = [];
  const until = async () => renders.push(await renderAgain(blog));
  const { quiet, during } = await interleave(bench.slowRounds, {
    quiet: () => load(bench, server.origin, { script }),
    during: () => load(bench, server.origin, { script, seconds: 600, until }),
  });
  if (renders.some(({ stdout }) => !/Warmed: [1-9]/.test(stdout)))
    throw new Error('warm found nothing to render.');

  // The server has read none of these, so it has none in memory.
  const unread = blog.paths.slice(hot.length, hot.length + COLD_PAGES);
  const [, waits] = await Promise.all([renderAgain(blog), server.readAll(unread)]);

  return [
    rateRow('Readers during a full re-render', during, 'the quiet rate', quiet, {
      target: atLeast(0.4, 'and no error'),
      note:
        `the re-render took ${spread(pluck(renders, 'seconds'), 's')}, ` +
        `and the readers' p99 was ${spread(pluck(during, 'p99'), 'ms')}.`,
    }),
    row('Wait for a page that is not rendered yet', {
      ours: { samples: waits, unit: 'ms' },
      note: `${waits.length} pages, four readers, p95 ${spread([percentile(waits, 0.95)], 'ms')}.`,
    }),
  ];
}
