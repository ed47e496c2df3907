// The API's list has no promised order, and the book can change between two pages.
import { idOf, type ParsedDoc } from './doc-info.js';

export const PAGE_SIZE = 100;
const EXTRA_PASSES = 2;
/** A longer book waits for the next sync rather than spend the quota on being listed again. */
const MAX_PAGES_TO_REPEAT = 10;

export interface Page {
  entries: ParsedDoc[];
  /** Older answers do not give it. */
  total?: number;
}
type ReadPage = (offset: number) => Promise<Page>;

interface Pass {
  byId: Map<number, ParsedDoc>;
  nameless: ParsedDoc[];
  /** Undefined when the pages disagree on it. */
  total?: number;
  hasRepeats: boolean;
  pages: number;
}

async function readPass(readPage: ReadPage, expected: number): Promise<Pass> {
  const byId = new Map<number, ParsedDoc>();
  const nameless: ParsedDoc[] = [];
  const totals = new Set<number | undefined>();
  let [rows, pages] = [0, 0];

  for (let isLast = false; !isLast; pages++) {
    const { entries, total } = await readPage(rows);
    const known = byId.size;
    for (const entry of entries) {
      const id = idOf(entry);
      if (id === undefined) nameless.push(entry);
      else byId.set(id, entry);
    }
    rows += entries.length;
    totals.add(total);
    const isEnd = total === undefined ? entries.length !== PAGE_SIZE : rows >= total;
    // A page with nothing new also ends it, or a server that ignores `offset` never would.
    isLast = isEnd || byId.size === known;
  }

  // A deletion between pages hides a live document and lowers the total to match. So the total
  // counts only if it held still; where none is given, the book's earlier count stands in.
  const [given] = totals;
  const total = totals.size === 1 ? (given ?? Math.max(rows, expected)) : undefined;
  return { byId, nameless, total, hasRepeats: byId.size + nameless.length < rows, pages };
}

/** `expected` is the book's own count of its documents, read before the list. */
export async function readAllPages(
  readPage: ReadPage,
  expected: number,
): Promise<{ entries: ParsedDoc[]; isWhole: boolean }> {
  let pass = await readPass(readPage, expected);
  const isWhole = () => pass.byId.size === pass.total;
  const hasShifted = () => pass.hasRepeats || pass.total === undefined;

  for (let extra = 0; extra < EXTRA_PASSES; extra++) {
    if (isWhole() || !hasShifted() || pass.pages > MAX_PAGES_TO_REPEAT) break;
    const next = await readPass(readPage, expected);
    const isSameBook = next.total !== undefined && next.total === pass.total;
    const needsEarlier = isSameBook && next.byId.size !== next.total;
    pass = needsEarlier ? { ...next, byId: new Map([...pass.byId, ...next.byId]) } : next;
  }
  return { entries: [...pass.byId.values(), ...pass.nameless], isWhole: isWhole() };
}
