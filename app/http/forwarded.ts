import type { IncomingMessage } from 'node:http';
import { BlockList, isIPv6 } from 'node:net';

/** Who asked, and for which host. X-Forwarded- headers count only from a declared proxy. */
export class Forwarded {
  readonly #proxies = new BlockList();
  readonly #declared: boolean;

  constructor(proxies: string[]) {
    this.#declared = proxies.length > 0;
    for (const proxy of proxies) {
      const [address = '', bits] = proxy.split('/');
      const family = isIPv6(address) ? 'ipv6' : 'ipv4';
      if (bits === undefined) this.#proxies.addAddress(address, family);
      else this.#proxies.addSubnet(address, Number(bits), family);
    }
  }

  /** The nearest address that is not a proxy's: what stands before it, the client wrote. */
  client(req: IncomingMessage): string {
    const hops = listIn(req, 'x-forwarded-for');
    let address = req.socket.remoteAddress ?? '';
    while (hops.length > 0 && this.#isProxy(address)) address = hops.pop() ?? '';
    return address;
  }

  /** In lower case, with its port. */
  host(req: IncomingMessage): string {
    const isForwarded = this.#isProxy(req.socket.remoteAddress ?? '');
    const forwarded = isForwarded ? listIn(req, 'x-forwarded-host').at(-1) : undefined;
    return (forwarded ?? req.headers.host ?? '').toLowerCase();
  }

  #isProxy(address: string): boolean {
    return this.#declared && this.#proxies.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');
  }
}

const listIn = (req: IncomingMessage, header: string): string[] =>
  String(req.headers[header] ?? '')
    .split(',')
    .map((value) => value.trim())
    .filter(Boolean);
