import { draftOf, htmlOf, markdownOf } from './bodies.js';
import { bookShape, docShape, tagsShape, userShape } from './shapes.js';

const TEST_BUTTON = { msgtype: 'markdown', markdown: { title: '这是一条测试消息', text: '测试' } };

function docEvent(book, action, doc, switches) {
  const { public: visibility, status, ...shape } = docShape(book, doc, switches);
  const event = {
    ...shape,
    publish: action === 'publish',
    actor_id: doc.author.id,
    format: doc.format,
    body: markdownOf(doc),
    body_draft: doc.draft ? markdownOf(draftOf(doc)) : '',
    body_html: htmlOf(doc),
    deleted_at: doc.deletedAt,
    user: userShape(doc.author),
    book: { ...bookShape(book), namespace: undefined, user: null },
    path: `${book.namespace}/${doc.slug}`,
    _serializer: 'webhook.doc_detail',
  };
  if (switches.webhookShape !== '2024') return { ...event, public: visibility, status };
  const tags = tagsShape(book, doc, switches);
  return { ...event, url: doc.url, actor: userShape(doc.author), tags };
}

/** In these `id` is a comment's or a review's. Here it is some other document's, as a trap. */
function sideEvent(book, action, doc, switches) {
  const id = book.docs.find((other) => other !== doc)?.id ?? 1;
  const subject = { ...docShape(book, doc, switches), book: bookShape(book) };
  const user = userShape(doc.author);
  if (action.endsWith('_review')) return { id, user, target: subject };
  const path = `${book.namespace}/${doc.slug}#reply-${id}`;
  return { id, user, commentable: subject, body_html: '<p>Nice</p>', parent_id: null, path };
}

export function webhookPayload(book, action, doc, switches) {
  if (action === 'test') return TEST_BUTTON;
  const event = ['publish', 'update', 'delete'].includes(action) ? docEvent : sideEvent;
  const subject = switches.webhookShape === '2019' ? {} : { webhook_subject_type: action };
  return { data: { action_type: action, ...subject, ...event(book, action, doc, switches) } };
}

/** Posts the event if Yuque would. Gives the answer's status, or undefined if none was sent. */
export async function deliverWebhook(book, { url, action, doc, major }, switches) {
  const isSilent = book.autoPublish || (switches.webhookDelivery === 'majorOnly' && !major);
  if (isSilent && ['publish', 'update'].includes(action)) return undefined;
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(webhookPayload(book, action, doc, switches)),
  });
  await response.arrayBuffer();
  return response.status;
}
