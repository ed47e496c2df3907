import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Adds each `*.json` under `folder`, at any depth, to the book as a published document. A file has
 * the fields of Yuque's API; ids are supplied, and slugs and dates where it lacks them.
 * Each returned doc has `file`, its path within the folder.
 */
export function loadCorpus(book, folder) {
  const slugs = new Set(book.docs.map((doc) => doc.slug));
  const files = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.json'))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

  return files.map((file, index) => {
    const saved = JSON.parse(readFileSync(join(folder, file), 'utf8'));
    // Slugs are unique in a book, and these files can come from many.
    let slug = saved.slug ?? `doc-${index + 1}`;
    while (slugs.has(slug)) slug += `-${index + 1}`;
    slugs.add(slug);
    return book.add({
      file,
      slug,
      title: saved.title ?? undefined,
      format: saved.format ?? undefined,
      lake: saved.body_lake ?? undefined,
      body: saved.body ?? (saved.body_lake ? undefined : ''),
      html: saved.body_html ?? '',
      createdAt: saved.created_at ?? undefined,
      updatedAt: saved.updated_at ?? undefined,
      publishedAt: saved.published_at ?? undefined,
      firstPublishedAt: saved.created_at ? saved.first_published_at : undefined,
    });
  });
}
