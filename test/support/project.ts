// An owner's folder with a settings file, for commands run as real processes. No vitest here.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCli, startCli, startServer } from './cli.js';

export const SECRETS = { admin: 'admin-token-4be81d', webhook: 'hook-secret-c07f52' };

/** `settings` are laid over ones with nothing throttled or scheduled. Call `close` at the end. */
export function createProject(dir, { yuque, book, settings = {}, env = {} }) {
  const options = { cwd: dir, env: { YUQUE_TOKEN: yuque.token, ...env } };
  const data = join(dir, 'data');
  const servers = [];
  const read = (name) =>
    existsSync(join(data, name)) ? readFileSync(join(data, name), 'utf8') : undefined;

  function configure(changes) {
    const file = {
      books: [{ url: book.url }],
      site: { url: 'https://blog.example.test' },
      admin: { token: SECRETS.admin },
      media: { privateHosts: [yuque.cdn.host] },
      ...changes,
      sync: {
        schedule: 'off',
        callsPerDay: 1_000_000,
        callsPerSecond: 1000,
        webhookSecret: SECRETS.webhook,
        ...changes.sync,
      },
    };
    writeFileSync(join(dir, 'yuque-press.yaml'), JSON.stringify(file, null, 2));
  }
  mkdirSync(dir, { recursive: true });
  configure(settings);

  return {
    ...{ dir, data, yuque, book, options, configure, read },
    /** Newest first. */
    runs: () => JSON.parse(read('runs.json') ?? '{}').recent ?? [],
    run: (...args) => runCli(args, options),
    start: (...args) => startCli(args, options),
    async serve(args = [], { ready } = {}) {
      const server = withControls(await startServer(args, { ...options, ready }));
      servers.push(server);
      return server;
    },
    close: () => Promise.all(servers.map((server) => server.stop('SIGKILL'))),
  };
}

function withControls(server) {
  const headers = { authorization: `Bearer ${SECRETS.admin}`, accept: 'application/json' };
  const get = async (path, init) => {
    const answer = await fetch(server.origin + path, { redirect: 'manual', ...init });
    return { status: answer.status, headers: answer.headers, text: await answer.text() };
  };
  return {
    ...server,
    get,
    hook: `${server.origin}/hooks/yuque/${SECRETS.webhook}`,
    status: async () => JSON.parse((await get('/admin', { headers })).text),
    syncNow: () => get('/admin/sync', { method: 'POST', headers }),
    /** The process id, while it has one. */
    worker: () => childrenOf(server.child.pid)[0],
    /** `{ path: ETag }` of the sitemap's pages and the feeds. It throws unless each answers 200. */
    async etags() {
      const listed = (await get('/sitemap.xml')).text.matchAll(/<loc>(.*?)<\/loc>/g);
      const paths = [...listed].map(([, url]) => new URL(url).pathname);
      const etags = {};
      for (const path of [...paths, '/feed.xml', '/rss.xml', '/feed.json', '/sitemap.xml']) {
        const { status, headers } = await get(path);
        if (status !== 200 || !headers.has('etag')) throw new Error(`${path} answered ${status}`);
        etags[path] = headers.get('etag');
      }
      return etags;
    },
  };
}

function childrenOf(pid) {
  const listing = `/proc/${pid}/task/${pid}/children`;
  const text = existsSync(listing)
    ? readFileSync(listing, 'utf8')
    : execFileSync('sh', ['-c', `pgrep -P ${pid} || true`], { encoding: 'utf8' });
  return text.split(/\s+/).filter(Boolean).map(Number);
}

export function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}
