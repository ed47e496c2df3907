import { atMost, digits, row, spread } from '../figures.js';
import { ask } from '../load.js';
import { memoryOf, settled } from '../processes.js';

/** Reads every page of the sitemap and the feeds, and searches. Gives the resident MB after it. */
export async function afterReadingAll(server) {
  const { body } = await ask(`${server.origin}/sitemap.xml`, {});
  const listed = [...String(body).matchAll(/<loc>https:\/\/[^/]+([^<]*)/g)]
    .map(([, path]) => path)
    // These have XML's entities in them.
    .filter((path) => !path.includes('&'));
  await server.readAll([...new Set([...server.blog.paths, ...listed, '/feed.xml'])]);
  await server.search();
  await settled(server);
  return memoryOf(server.pid);
}

async function residentRow(blog, rounds, limit) {
  const [samples, peaks] = [[], []];
  for (let round = 0; round < rounds; round++) {
    const server = await blog.serve();
    samples.push(await afterReadingAll(server));
    peaks.push(memoryOf(server.pid, 'VmHWM'));
    await server.stop();
  }
  return row(`Resident memory, ${digits(blog.size)} posts`, {
    ours: { samples, unit: 'MB' },
    target: atMost(limit, 'MB'),
    note: `its peak was ${spread(peaks, 'MB')}.`,
  });
}

export const memory = async (bench) => [
  await residentRow(await bench.blog(), bench.rounds, 150),
  await residentRow(await bench.blog(bench.manyPosts), 1, 400),
];
