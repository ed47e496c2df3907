import { atLeast, digits } from '../figures.js';
import { compareLoads, load, randomOf, rateRow } from '../load.js';

export async function randomPages(bench) {
  const blog = await bench.blog(bench.manyPosts);
  const server = await blog.serve();
  const { url } = await server.typicalPost();
  await server.readAll(blog.paths);

  const random = { script: randomOf(bench, blog.paths) };
  const runs = await compareLoads(bench, { random: [url, random], cached: [url] });

  const before = await server.hits();
  await load(bench, url, { ...random, seconds: 1 });
  const after = await server.hits();
  const [disk, memory] = [after.disk - before.disk, after.memory - before.memory];
  return [
    rateRow(`Random pages of ${digits(blog.size)}`, runs.random, 'one cached page', runs.cached, {
      target: atLeast(0.4),
      note: `${digits((100 * disk) / (disk + memory))}% came from the cache's files.`,
      ...(disk === 0 && { faults: ['all pages fit in memory'] }),
    }),
  ];
}
