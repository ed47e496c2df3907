// The web site's own routes, as a reader with no account meets them.
import { draftOf, markdownOf } from './bodies.js';
import { html, json, refusal, toLogin } from './replies.js';
import { bookShape, docShape, typeOf } from './shapes.js';
import { tocJson } from './toc.js';

const COOKIE = 'yuque_ctoken=stand-in';

const isOpen = (doc) => doc.public === 1 && doc.publishedAt !== null && !doc.deletedAt;

function page(world, appData, status) {
  const all = { me: {}, space: { id: 0, host: world.spaceHost ?? world.origin }, ...appData };
  const encoded = encodeURIComponent(JSON.stringify(all));
  const script = `window.appData = JSON.parse(decodeURIComponent("${encoded}"));`;
  const reply = html(`<script>${script}</script>`, status);
  reply.headers['set-cookie'] = [`${COOKIE}; path=/; secure`, 'lang=zh-cn; path=/'];
  return reply;
}

function bookPage(world, path) {
  const { switches } = world;
  const [login, slug, docSlug] = path.split('/').filter(Boolean);
  const book = world.books.find((each) => each.namespace === `${login}/${slug}`);
  const without = (side) =>
    page(world, { matchCondition: { page: '404' } }, side === '404' ? 404 : 200);

  if (!book) return without(switches.missingBook);
  if (book.password) {
    const matchCondition = { page: 'verify', targetType: 'Book', needVerifyTargetId: book.id };
    return page(world, { matchCondition });
  }
  if (book.public !== 1) {
    return switches.privateBook === 'loginPage' ? toLogin(path) : without(switches.privateBook);
  }
  const { namespace, ...shape } = bookShape(book);
  const doc = docSlug && book.find(docSlug);
  return page(world, {
    matchCondition: { page: docSlug ? 'doc' : 'book' },
    imageServiceDomains: [],
    group: { ...book.owner, type: 'Group', description: '', avatar: '', avatar_url: '' },
    book: {
      ...shape,
      toc: tocJson(book, switches),
      enable_auto_publish: book.autoPublish,
      enable_webhook: true,
      user: null,
      _serializer: 'web.book_detail',
    },
    ...(doc && (isOpen(doc) ? { doc: webShape(world, book, doc) } : { status: 403 })),
  });
}

const webShape = ({ switches }, book, doc) => ({
  ...docShape(book, doc, switches),
  type: typeOf(doc),
  format: doc.format,
  title_draft: draftOf(doc).title,
  custom_description: null,
  draft_version: 1,
  ...doc.raw,
});

function list(world, book) {
  const shown = {
    published: () => book.docs.filter(isOpen),
    withDrafts: () => book.docs.filter((doc) => doc.public === 1),
    withPrivate: () => book.docs.filter((doc) => doc.publishedAt !== null),
    capped: () => book.docs.filter(isOpen).slice(0, world.anonymousCap),
  }[world.switches.anonymousList]();
  return json({ data: shown.map((doc) => webShape(world, book, doc)) });
}

function detail(world, book, doc, query) {
  const { deletedDetail, jsonRefusal } = world.switches;
  if (!doc || (doc.deletedAt && deletedDetail === '404')) return refusal(404);
  if (doc.public !== 1 || !doc.publishedAt) return refusal(Number(jsonRefusal));
  return json({
    meta: { abilities: { read: true, update: false }, latestReviewStatus: -1 },
    data: {
      ...webShape(world, book, doc),
      ...(query.mode === 'markdown'
        ? { sourcecode: markdownOf(doc) }
        : { content: doc.lake || (doc.body ?? '') }),
      ...(query.include_contributors === 'true' && { contributors: [{ name: doc.author.name }] }),
    },
  });
}

function jsonRoute(world, { path, query, headers }) {
  const { anonymousCookie, jsonRefusal } = world.switches;
  const book = world.books.find((each) => String(each.id) === query.book_id);
  const hasCookie = anonymousCookie === 'unneeded' || headers.cookie?.includes(COOKIE);
  const of = (answer) => () =>
    book?.public === 1 && !book.password && hasCookie ? answer() : refusal(Number(jsonRefusal));

  const key = path.split('/')[3];
  if (!key) return { route: 'list', answer: of(() => list(world, book)) };
  const doc = book?.find(key);
  const answer = of(() => detail(world, book, doc, query));
  return { route: 'doc', docId: doc?.id ?? Number(key), answer };
}

/** Names the route, and gives a function that answers it. */
export function webRoute(world, request) {
  const { path } = request;
  if (/^\/api\/docs(\/|$)/.test(path)) return jsonRoute(world, request);
  if (path.startsWith('/api/')) return { route: 'unknown', answer: () => refusal(404) };
  if (path.startsWith('/attachments/')) return { route: 'attachment', answer: () => toLogin(path) };
  if (path === '/login') {
    return { route: 'login', answer: () => page(world, { matchCondition: { page: 'login' } }) };
  }
  return { route: 'book', answer: () => bookPage(world, path) };
}
