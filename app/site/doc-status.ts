import type { BlogSettings } from '../../config/settings.js';
import type { Content, DocRecord } from '../store/content.js';
import type { Catalogue } from './catalogue.js';
import { mediaOf } from './media.js';
import { withId } from './addresses.js';
import type { Post } from './posts.js';
import { hasNewestBody, Publication } from './publication.js';
import type { DocStatus, DocWarning } from './status-view.js';
import { yuqueUrlOf } from './yuque-links.js';

function warningsOf(post: Post, catalogue: Catalogue): DocWarning[] {
  const { doc, summary } = post;
  const warnings: DocWarning[] = [...summary.warnings];

  if (doc.failure) warnings.push({ code: 'update-failed', detail: doc.failure.message });
  else if (!hasNewestBody(doc)) warnings.push({ code: 'update-waiting', detail: '' });
  if (doc.status === 0) warnings.push({ code: 'unpublished-edits', detail: '' });
  if (post.slug === withId(doc.slug, doc.id))
    warnings.push({ code: 'address-taken', detail: post.href });

  const linked = new Set(summary.links.map((href) => catalogue.findDoc(href, post.yuqueUrl)));
  for (const target of linked) {
    if (target && !catalogue.byId.has(target.id)) {
      warnings.push({ code: 'link-to-withheld', detail: target.title });
    }
  }
  for (const { url } of mediaOf(doc)) {
    const record = catalogue.media[url];
    if (record?.state === 'failed') {
      warnings.push({ code: 'media-failed', detail: `${url}: ${record.reason}` });
    }
  }
  return warnings;
}

/** Each document: live at which URL, or why not. The most recently changed comes first. */
export function docStatuses(
  content: Content,
  blog: BlogSettings,
  catalogue: Catalogue,
): DocStatus[] {
  const publication = new Publication(content.books, blog.books);

  function statusOf(doc: DocRecord): DocStatus[] {
    const { id, title, body, failure } = doc;
    const post = catalogue.byId.get(id);
    if (post) {
      const url = catalogue.urls.canonical(post.href);
      const warnings = warningsOf(post, catalogue);
      return [{ id, title: post.title, yuqueUrl: post.yuqueUrl, live: true, url, warnings }];
    }
    const reason = publication.whyNotLive(doc) ?? 'waiting';
    // Long gone: the record is only kept for its URLs.
    if (!body && (reason === 'deleted' || reason === 'book-dropped')) return [];
    const details = { 'front-matter': body?.summary.withheldBy, unreadable: failure?.message };
    const detail =
      reason === 'front-matter' || reason === 'unreadable' ? details[reason] : undefined;
    const yuqueUrl = yuqueUrlOf(doc, content.books);
    return [{ id, title, yuqueUrl, live: false, reason, detail, warnings: [] }];
  }

  return content.docs.toSorted((a, b) => b.updatedAt.localeCompare(a.updatedAt)).flatMap(statusOf);
}
