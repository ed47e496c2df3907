import { stringify } from 'yaml';

function fieldsOf(node) {
  const doc = node.doc ?? (node.id === undefined ? undefined : node);
  if (doc) return { type: 'DOC', title: doc.title, url: doc.slug, id: doc.id, gone: doc.deletedAt };
  return { type: node.url ? 'LINK' : 'TITLE', title: node.title, url: node.url ?? '', id: '' };
}

/** A node is a doc, `{ doc, children }`, a group `{ title, children }` or a link `{ title, url }`. */
export function flattenToc(nested) {
  const items = [];
  function visit(nodes, parent) {
    let previous;
    for (const node of nodes) {
      const { type, title, url, id, gone } = fieldsOf(node);
      if (gone) {
        visit(node.children ?? [], parent);
        continue;
      }
      const item = {
        type,
        title,
        uuid: `${items.length % 2 ? 'u' : '-'}node${items.length}`,
        url,
        prev_uuid: (previous ?? parent)?.uuid ?? '',
        sibling_uuid: '',
        child_uuid: '',
        parent_uuid: parent?.uuid ?? '',
        doc_id: id,
        level: parent ? parent.level + 1 : 0,
        id,
        open_window: 1,
        visible: node.visible ?? 1,
      };
      if (previous) previous.sibling_uuid = item.uuid;
      else if (parent) parent.child_uuid ||= item.uuid;
      items.push((previous = item));
      visit(node.children ?? [], item);
    }
  }
  visit(nested);
  return items;
}

export function tocJson(book, switches) {
  if (switches.emptyTocValue === 'empty') return book.toc;
  const nulled = ([key, value]) => [key, value === '' ? null : value];
  return book.toc.map((item) => Object.fromEntries(Object.entries(item).map(nulled)));
}

/** The library takes seconds over a long book, so it gets only the values that need it. */
function scalar(value) {
  if (typeof value !== 'string') return String(value);
  if (value === '' || /^-\w+$/.test(value)) return `'${value}'`;
  if (/^\p{L}[\p{L}\d -]{4,60}[\p{L}\d]$/u.test(value)) return value;
  const field = stringify({ v: value }, { singleQuote: true });
  return field.slice('v: '.length, -1).replaceAll('\n', '\n  ');
}

export function tocYml(book, switches) {
  if (book.toc.length === 0 && switches.emptyTocYml !== 'meta') {
    return switches.emptyTocYml === 'null' ? null : '';
  }
  const meta = { type: 'META', count: book.toc.length, display_level: 1, tail_type: 'SLUG' };
  const lines = (item) => Object.entries(item).map(([key, value]) => `${key}: ${scalar(value)}`);
  return book.memo('tocYml', () =>
    [{ ...meta, published: true }, ...book.toc]
      .map((item) => `- ${lines(item).join('\n  ')}\n`)
      .join(''),
  );
}
