import { once } from 'node:events';
import { createServer } from 'node:http';

/** A server on loopback, whose `close` also ends the answers that hang. */
export async function listen(handle, port = 0) {
  const server = createServer(handle).listen(port, '127.0.0.1');
  server.keepAliveTimeout = 60_000;
  await once(server, 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  const close = () =>
    new Promise((resolve) => {
      server.close(() => resolve(undefined));
      server.closeAllConnections();
    });
  return { host, origin: `http://${host}`, port: server.address().port, close };
}
