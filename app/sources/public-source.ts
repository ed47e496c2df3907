import { z } from 'zod';
import type { BookInfo, DocInfo } from '../yuque.js';
import { webBody } from './body.js';
import { readBookPage, type BookPage } from './book-page.js';
import { Client, type ClientDeps, type JsonReply } from './client.js';
import { docAnswer } from './doc-answer.js';
import { listingOf, parseDoc } from './doc-info.js';
import { docUnreadable, readersRefused, unavailable } from './errors.js';
import { ifValid, integer, person } from './fields.js';
import type { DocAnswer, Listing, Source } from './source.js';

// These routes serve browsers, so the name starts like one's; it ends by saying who we are.
const USER_AGENT =
  'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/130.0.0.0 ' +
  'Safari/537.36 yuque-press';
const REFUSALS = [401, 403, 404];

const listAnswer = z.object({
  meta: ifValid(z.object({ total: integer })),
  data: z.array(z.unknown()),
});
const credits = z.object({ data: z.object({ contributors: z.array(person) }) });

/** What is shown to a reader with no account is public, unless it says otherwise. */
const defaultsOf = ({ book }: BookPage) => ({ bookId: book.id, public: 1 }) as const;
const isOpen = (doc: DocInfo) => doc.public === 1 && doc.publishedAt !== null;

/** A public book, read with no token through the web site's own, undocumented routes. */
export class PublicSource implements Source {
  readonly #client: Client;
  #page?: BookPage;
  #listed?: DocInfo[];

  constructor(
    private readonly url: string,
    deps: ClientDeps,
  ) {
    this.#client = new Client(url, { 'User-Agent': USER_AGENT }, deps);
  }

  async readBook(): Promise<BookInfo> {
    return (await this.#readPage()).book;
  }

  async listDocs(): Promise<Listing> {
    const page = this.#page ?? (await this.#readPage());
    const url = new URL(`/api/docs?book_id=${page.book.id}`, page.origin);
    const { status, json } = await this.#client.getJson(url);
    if (REFUSALS.includes(status)) throw readersRefused(this.url, status);
    const list = listAnswer.safeParse(json).data;
    if (!list) throw unavailable(this.url, `the answer is no list of documents (HTTP ${status})`);

    const entries = list.data.map((raw) => parseDoc(raw, defaultsOf(page)));
    const listing = listingOf(this.url, entries, true);
    this.#listed = listing.docs;
    const ids = new Set(listing.docs.map((doc) => doc.id));
    const named = page.book.toc.flatMap((item) => (item.type === 'doc' ? [item.docId] : []));
    const unlisted = [...new Set(named)].filter((id) => !ids.has(id));

    // The list may be capped without saying so. It is believed only if a count bears it out.
    const isCounted = ids.size >= (list.meta?.total ?? page.count ?? Infinity);
    return { ...listing, unlisted, complete: listing.complete && isCounted && !unlisted.length };
  }

  async readDoc(id: number): Promise<DocAnswer> {
    const page = this.#page ?? (await this.#readPage());
    const { status, json } = await this.#askFor(id, page);
    if (REFUSALS.includes(status)) {
      if (!(await this.#refusesOnly(id, page))) throw readersRefused(this.url, status);
      return { found: status === 404 ? 'nothing' : 'restricted' };
    }
    if (status !== 200) throw docUnreadable(this.url, id, `Yuque answered HTTP ${status}`);

    const answer = docAnswer(json, {
      book: this.url,
      id,
      defaults: defaultsOf(page),
      bodyOf: webBody,
    });
    if (answer.found !== 'doc') return answer;
    const contributor = credits.safeParse(json).data?.data.contributors[0];
    const author = answer.doc.author ?? contributor ?? page.owner;
    return author ? { ...answer, doc: { ...answer.doc, author } } : answer;
  }

  async #readPage(): Promise<BookPage> {
    const { url } = this;
    this.#listed = undefined;
    this.#page = await this.#client.get(new URL(url), (reply) => readBookPage(url, reply), {
      accept: 'text/html',
    });
    return this.#page;
  }

  #askFor(id: number, { book, origin }: BookPage): Promise<JsonReply> {
    const query = `book_id=${book.id}&merge_dynamic_data=false&include_contributors=true`;
    return this.#client.getJson(new URL(`/api/docs/${id}?${query}`, origin), id);
  }

  /**
   * A private document and a ban on this client look alike, and the first withdraws a post. So
   * another document must still answer, or else a fresh list must agree that both are closed.
   */
  async #refusesOnly(id: number, page: BookPage): Promise<boolean> {
    const earlier = this.#listed;
    const listed = earlier ?? (await this.listDocs()).docs;
    const witness = listed.find((doc) => doc.id !== id && isOpen(doc));
    if (witness && (await this.#askFor(witness.id, page)).status === 200) return true;

    const fresh = earlier ? (await this.listDocs()).docs : listed;
    return !fresh.some((doc) => isOpen(doc) && (doc.id === id || doc.id === witness?.id));
  }
}
