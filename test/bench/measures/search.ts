import { atMost, digits, interleave, pluck, row, spread } from '../figures.js';
import { ask } from '../load.js';

export async function search(bench) {
  const blog = await bench.blog();
  const server = await blog.serve();
  const { doc } = await server.typicalPost();

  const { atRest, afterSync } = await interleave(bench.rounds, {
    atRest: () => server.afterPause().then(() => server.search()),
    async afterSync() {
      await server.afterPause();
      await server.edit(doc);
      return server.search();
    },
  });

  const lastEdit = /Edit number (\d+)/.exec(doc.body)[1];
  const { body } = await ask(`${server.origin}/search?q=${lastEdit}`, {});
  if (!new RegExp(`/${doc.slug}[#"]`).test(body))
    throw new Error('Search does not find the last edit.');

  const searchRow = (when, runs) =>
    row(`Search p95, ${digits(blog.size)} posts, ${when}`, {
      ours: { samples: pluck(runs, 'p95'), unit: 'ms' },
      target: atMost(50, 'ms'),
      note:
        `the first query took ${spread(pluck(runs, 'first'), 'ms')}, ` +
        `and the slowest ${spread(pluck(runs, 'slowest'), 'ms')}.`,
    });
  return [searchRow('at rest', atRest), searchRow('straight after a sync', afterSync)];
}
