// A public book's web page carries the book as JSON, in a script that is read and never run.
import { z } from 'zod';
import type { BookInfo, DocInfo } from '../yuque.js';
import type { Reply } from './client.js';
import { bookHasPassword, bookPrivate, publicBookNotFound, readersRefused } from './errors.js';
import { bookFields, ifValid, parseJson, person } from './fields.js';
import { tocOf } from './toc.js';
import { isSameSite, webUrl } from './urls.js';

const APP_DATA = /window\.appData\s*=\s*JSON\.parse\(\s*decodeURIComponent\(\s*"([^"]*)"/;

const appDataFields = z.object({
  book: bookFields.extend({ toc: z.array(z.unknown()).nullish() }).nullish(),
  group: ifValid(person),
  space: ifValid(z.object({ host: z.string() })),
  matchCondition: ifValid(z.object({ page: z.string() })),
});

export interface BookPage {
  book: BookInfo;
  /** Where the JSON routes are. */
  origin: string;
  owner?: DocInfo['author'];
  /** How many documents the book says it has. */
  count?: number;
}

function appDataOf(html: string) {
  try {
    const encoded = APP_DATA.exec(html)?.[1] ?? '';
    return appDataFields.safeParse(parseJson(decodeURIComponent(encoded))).data;
  } catch {
    // A broken percent escape: the page is garbled like any other without its data.
    return undefined;
  }
}

/** Throws when Yuque refuses the book; undefined when the page is not Yuque's, or is cut short. */
export function readBookPage(url: string, reply: Reply): BookPage | undefined {
  const { status } = reply;
  const appData = appDataOf(reply.text);
  if (appData?.matchCondition?.page === 'verify') throw bookHasPassword(url);
  if (status === 404) throw publicBookNotFound(url);
  if (status === 401 || (appData && !appData.book)) throw bookPrivate(url);
  if (status === 403) throw readersRefused(url, status);
  if (status !== 200 || !appData?.book) return undefined;

  const { id, name, description, toc, ...book } = appData.book;
  const host = webUrl(appData.space?.host ?? '');
  return {
    book: { id, url, name, description, public: book.public ?? 1, toc: tocOf(toc ?? [], url) },
    origin: (host && isSameSite(reply.url, host) ? host : reply.url).origin,
    owner: appData.group,
    count: book.items_count,
  };
}
