import type { IncomingMessage } from 'node:http';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { DomUtils, parseDocument } from 'htmlparser2';
import type { S3Settings } from '../../../config/settings.js';
import { codeOf, messageOf, PressError } from '../../errors.js';
import { bucketAway, BucketRefusal, locationOf } from './bucket-errors.js';
import { type Payload, type S3Request, send } from './send.js';

const ATTEMPTS = 3;
/** 409 is what AWS answers when two conditional writes overlap. */
const PASSING = new Set([408, 409, 429, 500, 502, 503, 504]);

export interface ObjectInfo {
  etag: string;
  /** Both by the bucket's clock, in ms; 0 if it does not tell. */
  writtenAt: number;
  seenAt: number;
}

const infoOf = ({ headers }: IncomingMessage): ObjectInfo => ({
  etag: headers.etag ?? '',
  writtenAt: Date.parse(headers['last-modified'] ?? '') || 0,
  seenAt: Date.parse(headers.date ?? '') || 0,
});

async function readXml(response: IncomingMessage) {
  const document = parseDocument(await text(response), { xmlMode: true });
  return (tag: string) => DomUtils.getElementsByTagName(tag, document).map(DomUtils.textContent);
}

async function drain(response: IncomingMessage): Promise<ObjectInfo> {
  await buffer(response);
  return infoOf(response);
}

const isMissing = (error: unknown) =>
  error instanceof BucketRefusal && error.status === 404 && error.s3Code !== 'NoSuchBucket';

/** The objects under one prefix. Every failure is STORE_UNAVAILABLE. */
export class Bucket {
  readonly location: string;
  private readonly signingKeys = new Map<string, ArrayBuffer>();
  /** During an outage each call tries once, so that callers soon fall back on what they hold. */
  private away = false;

  constructor(private readonly s3: S3Settings) {
    this.location = locationOf(s3);
  }

  async head(key: string): Promise<ObjectInfo | undefined> {
    try {
      return await this.call({ method: 'HEAD', key }, drain);
    } catch (error) {
      // A HEAD has no body to tell a missing object from a missing bucket.
      if (error instanceof BucketRefusal) return this.stream(key, drain);
      throw error;
    }
  }

  get(key: string): Promise<(ObjectInfo & { bytes: Buffer }) | undefined> {
    return this.stream(key, async (body) => ({ ...infoOf(body), bytes: await buffer(body) }));
  }

  /** `consume` starts afresh if the download is cut. */
  async stream<T>(key: string, consume: (body: IncomingMessage) => Promise<T>) {
    try {
      return await this.call({ method: 'GET', key }, consume);
    } catch (error) {
      if (isMissing(error)) return undefined;
      throw error;
    }
  }

  async put(key: string, body: Payload): Promise<void> {
    await this.call({ method: 'PUT', key, body }, drain);
  }

  /** Writes only if the object still has `etag`, or with none is still absent. Gives the new ETag. */
  async putIf(key: string, body: Buffer, etag: string | undefined): Promise<string | undefined> {
    const headers: S3Request['headers'] =
      etag === undefined ? { 'if-none-match': '*' } : { 'if-match': etag };
    try {
      return (await this.call({ method: 'PUT', key, body, headers }, drain)).etag;
    } catch (error) {
      const unmet = isMissing(error) || (error instanceof BucketRefusal && error.status === 412);
      if (!unmet) throw error;
      // An earlier attempt whose answer was lost may be what changed the object.
      const found = await this.get(key);
      return found?.bytes.equals(body) ? found.etag : undefined;
    }
  }

  async delete(key: string): Promise<void> {
    await this.call({ method: 'DELETE', key }, drain).catch((error: unknown) => {
      if (!isMissing(error)) throw error;
    });
  }

  /** The names in `folder`, which ends in a slash. */
  async list(folder: string): Promise<string[]> {
    const prefix = this.s3.prefix + folder;
    const names: string[] = [];
    let token: string | undefined;
    do {
      const query = { 'list-type': '2', prefix, ...(token && { 'continuation-token': token }) };
      const texts = await this.call({ method: 'GET', query }, readXml);
      names.push(...texts('Key').map((key) => key.slice(prefix.length)));
      token = texts('IsTruncated')[0] === 'true' ? texts('NextContinuationToken')[0] : undefined;
    } while (token);
    return names;
  }

  private async call<T>(request: S3Request, consume: (body: IncomingMessage) => Promise<T>) {
    for (let attempt = this.away ? ATTEMPTS : 1; ; attempt++) {
      try {
        const result = await consume(await this.accepted(request));
        this.away = false;
        return result;
      } catch (error) {
        this.away = !(error instanceof PressError) && attempt === ATTEMPTS;
        if (error instanceof PressError) throw error;
        if (this.away) throw bucketAway(this.s3, codeOf(error) ?? messageOf(error));
      }
      await setTimeout(attempt * 100 * (1 + Math.random()));
    }
  }

  private async accepted(request: S3Request): Promise<IncomingMessage> {
    const response = await send(this.s3, this.signingKeys, request);
    const status = response.statusCode ?? 0;
    if (status < 300) return response;
    const s3Code = /^\w{1,60}$/.exec((await readXml(response))('Code')[0] ?? '')?.[0] ?? '';
    if (PASSING.has(status)) throw new Error(`HTTP ${status} ${s3Code}`.trim());
    throw new BucketRefusal(this.s3, status, s3Code);
  }
}
