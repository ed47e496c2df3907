import { rmSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { SECOND } from '../clock.js';
import { jsonLog } from '../json-log.js';
import { speaking } from '../log.js';
import { COMMANDS } from '../messages/catalogue/commands.js';
import { drain, listen } from '../server/listen.js';
import { startBlogs } from '../server/start-blogs.js';
import { tuneForServing } from '../server/tuning.js';
import { originOf } from '../site/urls/urls.js';
import { settingsFor, untilSignal, type CommonOptions } from './options.js';
import { Terminal } from './terminal/terminal.js';

export async function serve(book: string | undefined, options: CommonOptions): Promise<void> {
  tuneForServing();
  const terminal = new Terminal(options.language);
  const log = process.stderr.isTTY ? terminal.log : speaking(terminal.language, jsonLog());
  const settings = settingsFor({ ...options, book, allowDemo: true }, log);
  const stopped = untilSignal();
  try {
    const { server, port } = await listen(settings.server);
    // A request that comes before the store has been read waits for it.
    const early: [IncomingMessage, ServerResponse][] = [];
    server.on('request', (req, res) => early.push([req, res]));

    const origin = originOf({ ...settings.server, port });
    const starting = startBlogs(settings, {
      origin,
      log,
      scheduled: true,
      onProgress: terminal.progress,
    });
    const running = await starting.catch((error: unknown) => {
      server.close().closeAllConnections();
      throw error;
    });
    server.removeAllListeners('request').on('request', running.handler);
    for (const [req, res] of early.splice(0)) running.handler(req, res);

    const url = `${origin}${settings.byHost ? '' : running.blogs[0]?.base}/`;
    if (!process.stderr.isTTY) log.info({ url, port }, COMMANDS.listening);
    terminal.print(settings.demo ? COMMANDS.servingDemo({ url }) : COMMANDS.serving({ url }));

    await stopped;
    log.info({}, COMMANDS.stoppingServer);
    await drain(server);
    await running.close();
    // A sync that was given up may still hold a connection to Yuque, which would keep us alive.
    setTimeout(() => process.exit(), SECOND).unref();
  } finally {
    for (const blog of settings.demo ? settings.blogs : [])
      rmSync(blog.data, { recursive: true, force: true });
  }
}
