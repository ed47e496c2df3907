// Users, books and documents as Yuque's answers spell them.
import { draftOf, excerptOf, htmlOf, markdownOf } from './bodies.js';

const TYPES = { lakesheet: 'Sheet', lakeboard: 'Board', laketable: 'Table', html: 'HtmlDoc' };
export const typeOf = (doc) => TYPES[doc.format] ?? 'Doc';

export const userShape = ({ id, login, name }) => ({
  id,
  type: 'User',
  login,
  name,
  avatar_url: '',
  description: `The private profile of ${login}`,
  followers_count: 0,
  following_count: 0,
  created_at: '2020-01-01T00:00:00.000Z',
  updated_at: '2020-01-01T00:00:00.000Z',
  _serializer: 'v2.user',
});

export const bookShape = (book) => ({
  id: book.id,
  type: 'Book',
  slug: book.slug,
  name: book.name,
  namespace: book.namespace,
  description: book.description,
  user_id: book.owner.id,
  creator_id: book.owner.id,
  public: book.public,
  items_count: book.docs.length,
  likes_count: 0,
  watches_count: 0,
  content_updated_at: book.contentUpdatedAt,
  created_at: book.createdAt,
  updated_at: book.contentUpdatedAt,
  user: userShape(book.owner),
  _serializer: 'v2.book',
});

/** What the API, the web routes, webhooks and archives have in common. */
export function docShape(book, doc, switches) {
  const shown = (key, side) =>
    (side === 'atOnce' && key in (doc.draft ?? {}) ? doc.draft : doc)[key];
  const description = excerptOf(doc);
  return {
    id: doc.id,
    slug: doc.slug,
    title: shown('title', switches.draftTitle),
    description,
    cover: shown('cover', switches.draftCover),
    user_id: doc.author.id,
    book_id: book.id,
    last_editor_id: doc.author.id,
    public: doc.public,
    status: switches.statusType === 'string' ? String(doc.status) : doc.status,
    likes_count: 0,
    comments_count: doc.comments,
    word_count: description.length,
    created_at: doc.createdAt,
    updated_at: doc.updatedAt,
    content_updated_at: doc.contentUpdatedAt,
    published_at: doc.publishedAt,
    first_published_at: doc.firstPublishedAt,
    ...(doc.deletedAt && { deleted_at: doc.deletedAt, deleted_slug: doc.deletedSlug }),
  };
}

export function tagsShape(book, doc, switches) {
  const tags = doc.tags.map((title, index) => ({
    id: index + 1,
    title,
    doc_id: doc.id,
    book_id: book.id,
    user_id: doc.author.id,
    created_at: doc.createdAt,
    updated_at: doc.createdAt,
  }));
  // As one object there is room for a single tag.
  return switches.tagsShape === 'object' && tags.length <= 1 ? (tags[0] ?? {}) : tags;
}

export function listedShape(book, doc, switches, asked) {
  const shape = {
    ...docShape(book, doc, switches),
    last_editor: userShape(doc.author),
    book: null,
    ...(asked.includes('hits') && { hits: 0, read_count: 0 }),
    _serializer: 'v2.doc',
  };
  if (switches.generation === '2023') {
    return { ...shape, format: doc.format, draft_version: 1, custom_description: null };
  }
  return {
    ...shape,
    type: typeOf(doc),
    user: userShape(doc.author),
    ...(asked.includes('tags') && { tags: tagsShape(book, doc, switches) }),
    ...(asked.includes('latest_version_id') && { latest_version_id: doc.version }),
    ...doc.raw,
  };
}

export function detailShape(book, doc, switches) {
  const body = markdownOf(doc);
  const shape = {
    ...docShape(book, doc, switches),
    format: doc.format,
    body,
    body_draft: doc.draft ? markdownOf(draftOf(doc)) : '',
    body_html: htmlOf(doc),
    body_lake: doc.lake,
    creator: userShape(doc.author),
    book: bookShape(book),
    _serializer: 'v2.doc_detail',
  };
  if (switches.generation === '2023') {
    const body_draft_lake = draftOf(doc).lake;
    return { ...shape, body_draft_lake, custom_description: null, deleted_at: doc.deletedAt };
  }
  return {
    ...shape,
    type: typeOf(doc),
    user: userShape(doc.author),
    tags: tagsShape(book, doc, switches),
    latest_version_id: doc.version,
    ...(doc.format === 'lakesheet' && { body_sheet: '{"version":"1.0","data":[]}' }),
    ...(doc.format === 'laketable' && { body_table: '{"totalCount":0,"records":[]}' }),
    ...doc.raw,
  };
}
