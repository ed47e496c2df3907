import type { Agent } from 'node:http';
import { type LookupFunction, Socket } from 'node:net';
import { RequestFilteringHttpAgent, RequestFilteringHttpsAgent } from 'request-filtering-agent';
import { MediaFailure } from './failure.js';

export interface Guard {
  /** Each an exact `host:port` that may be on a private address. */
  privateHosts: string[];
  connectMs: number;
  /** In place of DNS. */
  lookup?: LookupFunction;
}

export const hostAndPort = (url: URL): string =>
  `${url.hostname}:${url.port || (url.protocol === 'https:' ? 443 : 80)}`;

/** The agent's errors have no code. A test fails if an upgrade changes their wording. */
export const isAddressRefusal = (error: unknown): boolean =>
  error instanceof Error && /^DNS lookup .* is not allowed/.test(error.message);

/**
 * An agent for one request. It checks the address that it dials, literal or resolved, so a name
 * cannot answer a check with one address and the connection with another.
 */
export function guardedAgent(url: URL, { privateHosts, connectMs, lookup }: Guard): Agent {
  const allowPrivateIPAddress = privateHosts.some((h) => h.toLowerCase() === hostAndPort(url));
  const options = { allowPrivateIPAddress, ...(lookup && { lookup }) };
  const secure = url.protocol === 'https:';
  const agent: Agent = secure
    ? new RequestFilteringHttpsAgent(options)
    : new RequestFilteringHttpAgent(options);

  const dial = agent.createConnection.bind(agent);
  agent.createConnection = (...args) => {
    const socket = dial(...args);
    if (socket instanceof Socket && socket.connecting) {
      const giveUp = () => socket.destroy(new MediaFailure(`${url.host} did not connect in time`));
      const timer = setTimeout(giveUp, connectMs).unref();
      socket.once(secure ? 'secureConnect' : 'connect', () => clearTimeout(timer));
    }
    return socket;
  };
  return agent;
}
