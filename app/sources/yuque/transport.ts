// Sends one HTTP request. Axios's errors contain the request's headers, token included, so they
// must never leave this file.
import { Agent as HttpAgent } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { addAbortSignal, type Readable } from 'node:stream';
import { axios } from '../../axios.js';
import { SECOND } from '../../clock.js';
import { codeOf } from '../../errors.js';
import { YUQUE_SOURCE } from '../../messages/catalogue/yuque-source.js';
import type { Phrase } from '../../messages/phrase.js';
import { MEGABYTE } from '../../sizes.js';
import { decodeUtf8 } from '../../utf8.js';

export const MAX_ANSWER_MEGABYTES = 32;

export interface Answer {
  status: number;
  headers: Record<string, string | undefined>;
  cookies: string[];
  text: string;
}

export interface Failure {
  failed: 'timeout' | 'size' | 'network';
  why: Phrase;
}

export type Transport = (url: URL, headers: Record<string, string>) => Promise<Answer | Failure>;

/** Undefined when the body passes the cap, which counts bytes after decompression. */
async function readCapped(body: AsyncIterable<Buffer>): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > MAX_ANSWER_MEGABYTES * MEGABYTE) return undefined;
    chunks.push(chunk);
  }
  return decodeUtf8(Buffer.concat(chunks));
}

export function createTransport(timeoutMs: number): Transport {
  // `timeout` closes an idle connection. Each sync has agents of its own, so a server would otherwise
  // collect connections for as long as the other end keeps them open.
  const pooling = { keepAlive: true, timeout: timeoutMs };
  const http = axios.create({
    httpAgent: new HttpAgent(pooling),
    httpsAgent: new HttpsAgent(pooling),
    maxRedirects: 0,
    responseType: 'stream',
    validateStatus: null,
    // Nothing is sent and a stream comes back, so the default steps would only cost time.
    adapter: 'http',
    transformRequest: [],
    transformResponse: [],
  });

  return async (url, headers) => {
    // Axios's own timeout measures only inactivity, so it would never stop a response that trickles
    // in.
    const late = new AbortController();
    const { signal } = late;
    const deadline = setTimeout(() => late.abort(), timeoutMs);
    try {
      const response = await http.get<Readable>(url.href, { headers, signal });
      const text = await readCapped(addAbortSignal(signal, response.data));
      if (text === undefined) {
        const why = YUQUE_SOURCE.answerTooLarge({ megabytes: MAX_ANSWER_MEGABYTES });
        return { failed: 'size', why };
      }
      const { 'set-cookie': cookies = [], ...others } = response.headers;
      const asText = Object.entries(others).map(([name, value]) => [name, String(value)] as const);
      return { status: response.status, headers: Object.fromEntries(asText), cookies, text };
    } catch (error) {
      const code = codeOf(error) ?? YUQUE_SOURCE.noReason;
      return signal.aborted
        ? { failed: 'timeout', why: YUQUE_SOURCE.timedOut({ seconds: timeoutMs / SECOND }) }
        : { failed: 'network', why: YUQUE_SOURCE.connectionFailed({ code }) };
    } finally {
      clearTimeout(deadline);
    }
  };
}
