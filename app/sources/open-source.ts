import type { BookSettings } from '../../config/settings.js';
import type { ClientDeps } from './client.js';
import type { Source } from './source.js';

/** Loads only the kind that the book needs: a sync starts cold, and an edit should be live at once. */
export async function openSource(book: BookSettings, deps: ClientDeps): Promise<Source> {
  if (book.kind === 'archive') {
    const { ArchiveSource } = await import('./archive/archive-source.js');
    return new ArchiveSource(book.file);
  }
  if (book.token) {
    const { ApiSource } = await import('./api-source.js');
    return new ApiSource(book.url, book.token, deps);
  }
  const { PublicSource } = await import('./public-source.js');
  return new PublicSource(book.url, deps);
}
