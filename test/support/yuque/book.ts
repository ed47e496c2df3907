import { packArchive, unpackArchive } from './archive.js';
import { flattenToc } from './toc.js';
import { deliverWebhook, webhookPayload } from './webhook.js';

const DOCTYPE = '<!doctype lake>';
const BODY_FIELDS = ['lake', 'body', 'html'];

const pick = (from, keys) =>
  Object.fromEntries(Object.entries(from).filter(([key]) => keys.includes(key)));

/** A new `lake` or `body` replaces every form of the old text. */
function withText(changes) {
  if (changes.lake === undefined && changes.body === undefined) return changes;
  const { lake } = changes;
  const needsDoctype = lake && !/^<!doctype/i.test(lake);
  return {
    body: undefined,
    html: undefined,
    ...changes,
    lake: needsDoctype ? DOCTYPE + lake : lake,
  };
}

/** A book, and what its editors can do to it. `index.ts` describes the methods. */
export class Book {
  #world;
  #docs = new Map();
  #toc = [];
  #memo = new Map();

  constructor(world, { namespace = 'acme/notes', ...options } = {}) {
    this.#world = world;
    const [login, slug] = namespace.split('/');
    this.id = options.id ?? world.nextBookId();
    this.namespace = namespace;
    this.slug = slug;
    this.url = `${world.origin}/${namespace}`;
    this.name = options.name ?? 'Notes';
    this.description = options.description ?? '';
    this.public = Number(options.public ?? 1);
    this.password = options.password;
    this.autoPublish = options.autoPublish ?? false;
    this.owner = world.user(options.owner ?? { name: 'Acme', login });
    this.createdAt = this.contentUpdatedAt = world.tick();
  }

  /** Those not deleted, highest id first. */
  get docs() {
    return this.memo('docs', () =>
      [...this.#docs.values()].filter((doc) => !doc.deletedAt).sort((a, b) => b.id - a.id),
    );
  }

  get deletedDocs() {
    return [...this.#docs.values()].filter((doc) => doc.deletedAt);
  }

  get toc() {
    return this.memo('toc', () => flattenToc(this.#toc));
  }

  /** A deleted document is found by its id alone. */
  find(idOrSlug) {
    return this.#docs.get(Number(idOrSlug)) ?? this.docs.find((doc) => doc.slug === idOrSlug);
  }

  add({ published = true, inToc = true, author, ...fields } = {}) {
    const id = this.#world.takeDocId(fields.id);
    const given = Object.entries(fields).filter(([, value]) => value !== undefined);
    const createdAt = fields.createdAt ?? fields.firstPublishedAt ?? this.#world.tick();
    const publishedAt = fields.publishedAt ?? fields.firstPublishedAt ?? createdAt;
    const bookUrl = this.url;
    const doc = {
      id,
      slug: `doc-${id}`,
      title: fields.slug ?? `Document ${id}`,
      format: 'lake',
      status: 1,
      tags: [],
      cover: null,
      comments: 0,
      author: author ? this.#world.user(author) : this.owner,
      createdAt,
      updatedAt: publishedAt,
      contentUpdatedAt: publishedAt,
      publishedAt,
      firstPublishedAt: publishedAt,
      version: this.#world.nextVersion(),
      deletedAt: null,
      ...(fields.body === undefined && { lake: `${DOCTYPE}<p>Text of document ${id}.</p>` }),
      ...withText(Object.fromEntries(given)),
      public: Number(fields.public ?? this.public),
      get url() {
        return `${bookUrl}/${this.slug}`;
      },
    };
    if (!published || fields.publishedAt === null) {
      doc.draft = pick(doc, BODY_FIELDS);
      Object.assign(doc, { lake: '', body: '', html: '', status: 0, version: null });
      doc.publishedAt = doc.firstPublishedAt = null;
    }
    this.#docs.set(id, doc);
    if (inToc) this.#toc.push(doc);
    this.#memo.clear();
    return doc;
  }

  publish(doc, changes = {}) {
    const now = this.#world.tick(doc.updatedAt, doc.publishedAt);
    if (!doc.publishedAt) doc.firstPublishedAt = now;
    this.contentUpdatedAt = now;
    return this.#change(doc, {
      ...doc.draft,
      draft: undefined,
      status: 1,
      version: this.#world.nextVersion(),
      publishedAt: now,
      contentUpdatedAt: now,
      updatedAt: now,
      ...withText(changes),
    });
  }

  saveDraft(doc, changes = {}) {
    const now = this.#world.tick(doc.updatedAt);
    const draft = { ...doc.draft, ...withText(changes) };
    return this.#change(doc, { draft, status: 0, contentUpdatedAt: now, updatedAt: now });
  }

  update(doc, changes) {
    return this.#change(doc, { updatedAt: this.#world.tick(doc.updatedAt), ...changes });
  }

  comment(doc) {
    return this.update(doc, { comments: doc.comments + 1 });
  }

  remove(doc) {
    if (doc.deletedAt) return doc;
    const slug = `trash-${String(doc.id).padStart(8, 'x').slice(-8)}`;
    return this.#change(doc, { deletedAt: this.#world.tick(), deletedSlug: doc.slug, slug });
  }

  /** Back from the bin with its old slug and times. */
  restore(doc) {
    if (!doc.deletedAt) return doc;
    return this.#change(doc, { deletedAt: null, slug: doc.deletedSlug, deletedSlug: undefined });
  }

  setToc(nested) {
    this.#toc = [...nested];
    this.#memo.clear();
  }

  webhook(action, doc) {
    return webhookPayload(this, action, doc, this.#world.switches);
  }

  deliver(url, action, doc, options) {
    return deliverWebhook(this, { url, action, doc, ...options }, this.#world.switches);
  }

  archive(options = {}) {
    return packArchive(this, options, this.#world.switches);
  }

  unpack(dir) {
    return unpackArchive(this, dir, this.#world.switches);
  }

  /** Keeps a derived value until the book changes, so that a long book lists quickly. */
  memo(key, make) {
    if (!this.#memo.has(key)) this.#memo.set(key, make());
    return this.#memo.get(key);
  }

  #change(doc, changes) {
    // A new text alters no list and no TOC, and benchmarks publish many.
    const renames = (key) => key in changes && changes[key] !== doc[key];
    if (['slug', 'title', 'deletedAt'].some(renames)) this.#memo.clear();
    Object.assign(doc, changes);
    doc.public = Number(doc.public);
    return doc;
  }
}
