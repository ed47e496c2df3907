import { startYuque } from '../support/yuque/index.js';
import { postAt } from './content.js';

/** A stand-in for Yuque with one book of `size` posts. */
export async function startBook(texts, size) {
  const yuque = await startYuque();
  const book = yuque.addBook();
  const endings = new Map();
  const docs = Array.from({ length: size }, (_, index) => {
    const doc = book.add(postAt(texts, index));
    // Put together when asked for: 10,000 real posts would not fit in the heap.
    for (const form of ['lake', 'body', 'html'])
      Object.defineProperty(doc, form, { get: () => postAt(texts, index, endings.get(doc))[form] });
    return doc;
  });

  /** Publishes a new last paragraph, and gives its text. No two runs share a time or a version. */
  function edit(doc) {
    const [version, now] = [Date.now(), new Date().toISOString()];
    endings.set(doc, `Edit number ${version}`);
    book.publish(doc, { version, updatedAt: now, contentUpdatedAt: now, publishedAt: now });
    return endings.get(doc);
  }
  return { yuque, book, docs, edit };
}
