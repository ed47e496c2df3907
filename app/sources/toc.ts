import { z } from 'zod';
import type { TocItem } from '../yuque.js';
import { ifValid, integer, line } from './fields.js';
import { webUrl } from './urls.js';

const nodeFields = z.object({
  type: z.string(),
  title: line.catch(''),
  url: line.catch(''),
  level: integer.pipe(z.number().min(0)).catch(0),
  doc_id: ifValid(integer),
  id: ifValid(integer),
});

/** From the flat list that every source gives. META and unknown nodes are left out. */
export function tocOf(nodes: unknown[], bookUrl: string): TocItem[] {
  return nodes.flatMap((raw): TocItem[] => {
    const node = nodeFields.safeParse(raw).data;
    if (!node) return [];
    const { type, level, title } = node;
    const docId = node.doc_id ?? node.id;
    if (type === 'DOC') return docId === undefined ? [] : [{ type: 'doc', level, docId }];
    if (type !== 'TITLE' && type !== 'LINK') return [];

    // A link that leads to no web page still holds its children.
    const url = type === 'LINK' && node.url ? webUrl(node.url, `${bookUrl}/`)?.href : undefined;
    return [url ? { type: 'link', level, title, url } : { type: 'group', level, title }];
  });
}

/** A document's node needs only these, and Yuque writes each bare, on a line of its own. */
function quickNode(item: string): object | undefined {
  if (item.startsWith('- type: META\n')) return {};
  if (!item.startsWith('- type: DOC\n')) return undefined;
  const docId = /\n {2}doc_id: (\d+)\n/.exec(item)?.[1];
  const level = /\n {2}level: (\d+)\n/.exec(item)?.[1];
  return docId && level ? { type: 'DOC', doc_id: docId, level } : undefined;
}

async function yamlNodes(text: string): Promise<unknown[]> {
  const { parseDocument } = await import('yaml');
  try {
    // The failsafe schema keeps a title such as 007, null or 2024-01-01 as text.
    const nodes: unknown = parseDocument(text, { schema: 'failsafe', logLevel: 'silent' }).toJS();
    return Array.isArray(nodes) ? (nodes as unknown[]) : [];
  } catch {
    // An alias that leads nowhere costs this node, not the book.
    return [];
  }
}

/**
 * The YAML library needs seconds for 10,000 nodes, and this runs before every sync. So it gets
 * only the nodes that hold text: groups and links.
 */
export async function tocOfYaml(yaml: string, bookUrl: string): Promise<TocItem[]> {
  const nodes: unknown[] = [];
  for (const item of yaml.split(/(?<=\n)(?=- )/)) {
    const quick = quickNode(item);
    for (const node of quick ? [quick] : await yamlNodes(item)) nodes.push(node);
  }
  return tocOf(nodes, bookUrl);
}
