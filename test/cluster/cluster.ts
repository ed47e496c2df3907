// Several `serve` processes on one bucket, each with its own folder and its own reader.
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { Bucket } from '../../app/store/s3/bucket.js';
import { Editors, seeded } from '../faults/editors.js';
import { Reader } from '../faults/reader.js';
import { tempDir } from '../support/basics.js';
import { until } from '../support/cli.js';
import { createProject } from '../support/project.js';
import { freshS3, s3Proxy } from '../support/s3.js';
import { startYuque } from '../support/yuque/index.js';

/** Nodes reach the bucket through `proxy`. */
export async function startCluster() {
  const yuque = await startYuque({ quota: { hourly: 1e6 } });
  onTestFinished(() => yuque.close());
  const book = yuque.addBook();
  const editors = new Editors(yuque, book, seeded('cluster'));
  for (let count = 0; count < 12; count++) await editors.add({ picture: count === 0 });
  const proxy = await s3Proxy();
  const { credentials, ...bucket } = freshS3({ endpoint: proxy.endpoint });
  const dir = tempDir();
  const readers = [];

  /** The folder and settings of a node. With `s3: false` its store is on disk. */
  function project(node, { s3, ...settings } = {}) {
    const store = s3 === false ? undefined : { s3: { ...bucket, node, ...s3 } };
    const made = createProject(join(dir, node), { yuque, book, settings: { store, ...settings } });
    onTestFinished(() => made.close());
    return made;
  }

  async function startNode(name, settings) {
    const own = project(name, settings);
    const server = await own.serve();
    const reader = new Reader(server, editors, seeded(name));
    readers.push(reader);
    onTestFinished(() => reader.stop());
    return { ...server, name, project: own, reader: await reader.start() };
  }

  /** Waits until each node shows exactly the book, and all give the same ETags. */
  async function agree(nodes) {
    const patience = { timeout: 60_000, interval: 200 };
    for (const { reader } of nodes)
      await expect.poll(() => reader.differences(), patience).toEqual([]);
    const versions = async () =>
      new Set(await Promise.all(nodes.map(async (node) => JSON.stringify(await node.etags()))))
        .size;
    await expect.poll(versions, patience).toBe(1);
  }

  /** When each node first showed the post's newest version. */
  const whenShown = (nodes, post) =>
    Promise.all(
      nodes.map(async ({ get }) => {
        const text = `Version ${post.version} ends.`;
        await until(async () => (await get(`/article/${post.doc.slug}`)).text.includes(text));
        return Date.now();
      }),
    );

  return {
    ...{ yuque, book, editors, proxy, project, startNode, agree, whenShown },
    startNodes: (names, settings) => Promise.all(names.map((name) => startNode(name, settings))),
    leaseHolder: async () =>
      JSON.parse((await new Bucket({ ...bucket, credentials }).get('lease.json')).bytes).node,
    complaints: () => readers.flatMap((reader) => reader.complaints),
  };
}

export const syncsOf = ({ output }) =>
  output.stderr.match(/"msg":"Sync(ed| incomplete| failed):/g)?.length ?? 0;
