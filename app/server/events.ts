import type { BookSettings } from '../../config/settings.js';
import type { DocEvent } from '../http/deps.js';
import { rulingEntry } from '../site/publication.js';
import type { Content } from '../store/content.js';
import type { SyncRequest } from '../tasks/sync/request.js';

/** What to read again for a webhook. Undefined for a book that is not this blog's. */
export function requestFor(
  event: DocEvent,
  content: Content | undefined,
  entries: BookSettings[],
): SyncRequest | undefined {
  const books = content?.books ?? [];
  const online = books
    .filter((book) => rulingEntry(book, entries)?.kind === 'online')
    .map(({ id }) => id);
  // It may have moved into one of our books, or out of one. Asking the wrong book removes nothing.
  const stored = content?.docs.find(({ id }) => id === event.id);
  const candidates = [event.bookId, stored?.bookId, event.bookId ?? online[0]];
  const bookId = candidates.find((id) => id !== undefined && online.includes(id));
  if (bookId !== undefined)
    return { trigger: 'webhook', full: false, docs: [{ id: event.id, bookId }] };

  // During a book's first sync nothing of it is committed yet. Sync ignores it if it is another's.
  const isUnread = ({ kind, key }: BookSettings) =>
    kind === 'online' && !books.some(({ sources }) => sources.includes(key));
  if (event.bookId === undefined || !entries.some(isUnread)) return undefined;
  return { trigger: 'webhook', full: false, docs: [{ id: event.id, bookId: event.bookId }] };
}
