import { z } from 'zod';
import type { BookInfo } from '../yuque.js';
import { apiBody } from './body.js';
import { Client, type ClientDeps, type JsonReply } from './client.js';
import { docAnswer } from './doc-answer.js';
import { listingOf, parseDoc } from './doc-info.js';
import {
  bookNotFound,
  docUnreadable,
  tokenForbidden,
  tokenRejected,
  unavailable,
} from './errors.js';
import { bookFields, ifValid, integer } from './fields.js';
import { PAGE_SIZE, readAllPages } from './paging.js';
import type { DocAnswer, Listing, Source } from './source.js';
import { tocOfYaml } from './toc.js';
import { isOnYuque, webUrl } from './urls.js';

const bookAnswer = z.object({ data: bookFields.extend({ toc_yml: z.string().nullish() }) });
const listAnswer = z.object({
  meta: ifValid(z.object({ total: integer })),
  data: z.array(z.unknown()),
});
const noSuchBook = z.object({ message: z.string().regex(/book not found/i) });

/** A book read through Yuque's Open API, with a token. */
export class ApiSource implements Source {
  readonly #token: string;
  readonly #client: Client;
  readonly #base: string;
  #book?: { id: number; count: number };

  constructor(
    private readonly url: string,
    token: string,
    deps: ClientDeps,
  ) {
    const { origin, pathname } = new URL(url);
    this.#token = token.trim();
    this.#base = `${origin}/api/v2/repos${pathname}`;
    const headers = { 'X-Auth-Token': this.#token, 'User-Agent': 'yuque-press' };
    this.#client = new Client(url, headers, deps);
  }

  async readBook(): Promise<BookInfo> {
    const { url } = this;
    if (!/^[!-~]+$/.test(this.#token)) {
      throw tokenRejected(url, 'the token has a space or another character that no token has');
    }
    const { data } = await this.#get('', bookAnswer);
    this.#book = { id: data.id, count: data.items_count ?? 0 };
    const toc = await tocOfYaml(data.toc_yml ?? '', url);
    const { id, name, description } = data;
    return { id, url, name, description, public: data.public ?? 0, toc };
  }

  async listDocs(): Promise<Listing> {
    const defaults = await this.#defaults();
    const { entries, isWhole } = await readAllPages(async (offset) => {
      const query = `offset=${offset}&limit=${PAGE_SIZE}&optional_properties=tags,latest_version_id`;
      const { meta, data } = await this.#get(`/docs?${query}`, listAnswer);
      return { entries: data.map((raw) => parseDoc(raw, defaults)), total: meta?.total };
    }, this.#book?.count ?? 0);
    return listingOf(this.url, entries, isWhole);
  }

  async readDoc(id: number): Promise<DocAnswer> {
    const defaults = await this.#defaults();
    const reply = await this.#client.getJson(new URL(`${this.#base}/docs/${id}`), id);
    const { status, json } = reply;
    if (status === 401 || noSuchBook.safeParse(json).success) throw this.#refusal(reply);
    if (status === 403) return { found: 'restricted' };
    if (status === 404) return { found: 'nothing' };
    if (status !== 200) throw docUnreadable(this.url, id, `Yuque answered HTTP ${status}`);
    return docAnswer(json, { book: this.url, id, defaults, bodyOf: apiBody });
  }

  attachmentRequest(address: string) {
    const [url, home] = [webUrl(address), new URL(this.url)];
    if (!url || !(url.origin === home.origin || (isOnYuque(url) && isOnYuque(home)))) {
      return undefined;
    }
    // An encoded slash could lead out of /attachments/, to a route that the token also opens.
    if (!url.pathname.startsWith('/attachments/') || /%(2f|5c|25)/i.test(url.pathname)) {
      return undefined;
    }
    return {
      url: `${home.origin}/api/v2${url.pathname}`,
      headers: { 'X-Auth-Token': this.#token },
    };
  }

  async #defaults() {
    return { bookId: this.#book?.id ?? (await this.readBook()).id, public: 0 } as const;
  }

  async #get<T>(path: string, schema: z.ZodType<T>): Promise<T> {
    const reply = await this.#client.getJson(new URL(this.#base + path));
    if (reply.status !== 200) throw this.#refusal(reply);
    const { data } = schema.safeParse(reply.json);
    if (!data) throw unavailable(this.url, "the answer is not in the form of Yuque's API");
    return data;
  }

  #refusal({ status }: JsonReply): Error {
    if (status === 401) return tokenRejected(this.url);
    if (status === 403) return tokenForbidden(this.url);
    if (status === 404) return bookNotFound(this.url);
    return unavailable(this.url, `Yuque answered HTTP ${status}`);
  }
}
