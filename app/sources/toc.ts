import { createHash } from 'node:crypto';
import * as z from 'zod';
import { ifValid } from '../if-valid.js';
import { plainLine } from '../text.js';
import { docIdsIn, type TocItem } from '../yuque.js';
import { integer, line } from './fields.js';
import type { Listing } from './source.js';
import { webUrl } from './urls.js';

const nodeFields = z.object({
  type: z.string(),
  title: line.catch(''),
  url: line.catch(''),
  level: integer.pipe(z.number().min(0)).catch(0),
  doc_id: ifValid(integer),
  id: ifValid(integer),
});

/**
 * Builds the table of contents from the flat list that every source gives. Skips META and unknown
 * nodes.
 */
export function tocOf(nodes: unknown[], bookUrl: string): TocItem[] {
  return nodes.flatMap((raw): TocItem[] => {
    const node = nodeFields.safeParse(raw).data;
    if (!node) return [];
    const { type, level, title } = node;
    const docId = node.doc_id ?? node.id;
    if (type === 'DOC') return docId === undefined ? [] : [{ type: 'doc', level, docId }];
    if (type !== 'TITLE' && type !== 'LINK') return [];

    // A link with no valid web address becomes a group, so that its children keep their parent.
    const url = type === 'LINK' && node.url ? webUrl(node.url, `${bookUrl}/`)?.href : undefined;
    return [url ? { type: 'link', level, title, url } : { type: 'group', level, title }];
  });
}

/** Matches a plain YAML title: unquoted, and on a single line. */
const PLAIN_TITLE = /\n {2}title: ([\p{L}\p{N}][^\n:#]*)\n {2}\w/u;

/**
 * Reads the common kinds of node without the YAML library. Yuque writes each value unquoted, on its
 * own line.
 */
function quickItem(node: string): TocItem | undefined {
  const level = Number(/\n {2}level: (\d{1,9})\n/.exec(node)?.[1]);
  if (Number.isNaN(level)) return undefined;
  if (node.startsWith('- type: DOC\n')) {
    const docId = /\n {2}doc_id: (\d{1,15})\n/.exec(node)?.[1];
    return docId ? { type: 'doc', level, docId: Number(docId) } : undefined;
  }
  const title = node.startsWith('- type: TITLE\n') && PLAIN_TITLE.exec(node)?.[1];
  return title ? { type: 'group', level, title: plainLine(title) } : undefined;
}

async function yamlNodes(text: string): Promise<unknown[]> {
  const { parseDocument } = await import('yaml');
  try {
    // The failsafe schema keeps a title such as 007, null or 2024-01-01 as text.
    const nodes: unknown = parseDocument(text, { schema: 'failsafe', logLevel: 'silent' }).toJS();
    return Array.isArray(nodes) ? (nodes as unknown[]) : [];
  } catch {
    // An unresolved YAML alias drops only this node, not the whole book.
    return [];
  }
}

/**
 * The YAML library needs 3 s for 10,000 nodes, and this runs before every sync. So it is loaded
 * only for the nodes that need it: links, and titles that are quoted or folded.
 */
async function readYaml(yaml: string, bookUrl: string): Promise<TocItem[]> {
  const items: TocItem[] = [];
  for (let start = 0, end; start < yaml.length; start = end) {
    end = yaml.indexOf('\n- ', start) + 1 || yaml.length;
    const node = yaml.slice(start, end);
    if (node.startsWith('- type: META\n')) continue;
    const quick = quickItem(node);
    for (const item of quick ? [quick] : tocOf(await yamlNodes(node), bookUrl)) items.push(item);
  }
  return items;
}

/** By book. A long one is megabytes, and most syncs find it unchanged. */
const lastRead = new Map<string, { hash: string; toc: TocItem[] }>();

export async function tocOfYaml(yaml: string, bookUrl: string): Promise<TocItem[]> {
  // UTF-16 is how the text is held, so it is hashed without being converted.
  const hash = createHash('sha256').update(yaml, 'utf16le').digest('hex');
  const last = lastRead.get(bookUrl);
  const toc = last?.hash === hash ? last.toc : await readYaml(yaml, bookUrl);
  lastRead.set(bookUrl, { hash, toc });
  return toc;
}

/** The documents that the table of contents names and a listing lacks. */
export function unlistedIn(toc: TocItem[], { docs, unreadable }: Listing): number[] {
  const listed = new Set([...docs, ...unreadable].map(({ id }) => id));
  return docIdsIn(toc).filter((id) => !listed.has(id));
}
