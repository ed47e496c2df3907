import type { BookRecord, DocRecord } from '../store/content.js';

const namespaceOf = (url: URL) => url.pathname.split('/').slice(1, 3).join('/').toLowerCase();
// A book is reached on www and on its space's subdomain alike.
const isYuque = (url: URL) => /(^|\.)yuque\.com$/.test(url.hostname);
const parse = (href: string, base?: string) =>
  URL.canParse(href, base) ? new URL(href, base) : undefined;

export type DocFinder = (href: string, base: string) => DocRecord | undefined;

/** Finds the stored document that a link to Yuque names: by its slug, an earlier one, or its id. */
export function docFinder(books: BookRecord[], docs: DocRecord[]): DocFinder {
  const bookUrls = books.flatMap(({ id, url, sources }) =>
    [url, ...sources].flatMap((address) => {
      const parsed = address.startsWith('http') ? parse(address) : undefined;
      return parsed ? [{ id, host: parsed.host, namespace: namespaceOf(parsed) }] : [];
    }),
  );
  const byId = new Map(docs.map((doc) => [String(doc.id), doc]));
  const bySlug = new Map<string, DocRecord>();
  // Later entries win, so a present slug beats an earlier one, and a deleted document's.
  for (const doc of docs) {
    const past = [...(doc.formerSlugs ?? []), ...(doc.removed ? [doc.slug] : [])];
    for (const slug of past) bySlug.set(`${doc.bookId}/${slug}`, doc);
  }
  for (const doc of docs) if (!doc.removed) bySlug.set(`${doc.bookId}/${doc.slug}`, doc);

  return (href, base) => {
    const url = parse(href, base);
    const [, , , name, ...rest] = url?.pathname.replace(/\/(edit)?$/, '').split('/') ?? [];
    if (!url || !name || rest.length > 0) return undefined;
    const reachable = bookUrls.filter(({ host }) => isYuque(url) || host === url.host);
    if (reachable.length > 0 && namespaceOf(url) === 'go/doc') return byId.get(name);
    const book = reachable.find(({ namespace }) => namespace === namespaceOf(url));
    return book && (bySlug.get(`${book.id}/${name}`) ?? byId.get(name));
  };
}

export const yuqueUrlOf = (doc: DocRecord, books: BookRecord[]): string =>
  `${books.find(({ id }) => id === doc.bookId)?.url}/${encodeURIComponent(doc.slug)}`;
