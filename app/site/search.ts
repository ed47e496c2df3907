// A plain substring scan: exact for Chinese down to one character, with no index to build.
import type { Post } from './posts.js';
import type { SearchResult } from './views.js';

export const MAX_QUERY_LENGTH = 100;
const SNIPPET = { before: 24, length: 120 };
/** Mentions of a word in one text that still add to its rank. */
const COUNTED = 8;

// All but ASCII's lower case and the CJK ideographs, which folding never changes.
const FOLDABLE = /[A-Z]+|[^\0-\x7f\u3400-\u9fff]/g;

/** Drops case and full-width forms. Keeps the length, so a match's place holds in the original. */
export const fold = (text: string): string =>
  text.replace(FOLDABLE, (found) => {
    const folded = found.normalize('NFKC').toLowerCase();
    return folded.length === found.length ? folded : found;
  });

export const wordsOf = (query: string): string[] =>
  [...new Set(fold(query).split(/\s+/))].filter(Boolean);

/** A post's folded fields. The text is UTF-8 outside the JavaScript heap. */
export interface Searchable {
  post: Post;
  title: string;
  tags: string;
  text: Buffer;
}

function mentions(text: Buffer, word: Buffer): number {
  let count = 0;
  for (let at = text.indexOf(word); at >= 0 && ++count < COUNTED;) {
    at = text.indexOf(word, at + word.length);
  }
  return count;
}

/** The posts that have every word: title before tags before text; ties keep their order. */
export function rank(entries: Searchable[], words: string[]): Post[] {
  const needles = words.map((word) => ({ word, bytes: Buffer.from(word) }));
  const scoreOf = ({ title, tags, text }: Searchable) => {
    let total = 0;
    for (const { word, bytes } of needles) {
      const inTitle = title.includes(word) ? 100 + (50 * word.length) / title.length : 0;
      const score = inTitle + (tags.includes(word) ? 20 : 0) + mentions(text, bytes);
      if (score === 0) return 0;
      total += score;
    }
    return total;
  };
  return entries
    .map((entry) => ({ post: entry.post, score: scoreOf(entry) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ post }) => post);
}

function runsOf(text: string, words: string[]): SearchResult['titleRuns'] {
  const folded = fold(text);
  const marks = new Array<boolean>(text.length).fill(false);
  for (const word of words) {
    for (let at = folded.indexOf(word); at >= 0; at = folded.indexOf(word, at + 1)) {
      marks.fill(true, at, at + word.length);
    }
  }
  const runs: SearchResult['titleRuns'] = [];
  marks.forEach((marked, at) => {
    const last = runs.at(-1);
    if (last?.marked === marked) last.text += text.charAt(at);
    else runs.push({ text: text.charAt(at), marked });
  });
  return runs;
}

/** `folded` is the post's `Searchable.text`, and `text` what it was folded from. */
export function resultOf(post: Post, text: string, folded: Buffer, words: string[]): SearchResult {
  const places = words.map((word) => folded.indexOf(word)).filter((at) => at >= 0);
  const first = places.length > 0 ? folded.toString('utf8', 0, Math.min(...places)).length : 0;
  const start = Math.max(0, first - SNIPPET.before);
  const end = start + SNIPPET.length + Math.max(0, ...words.map((word) => word.length));
  const snippet = text
    .slice(start, end)
    .replace(/\p{Cs}/gu, '')
    .replace(/\s+/g, ' ');
  return {
    ...{ title: post.title, href: post.href, date: post.date },
    titleRuns: runsOf(post.title, words),
    snippetRuns: runsOf(`${start > 0 ? '…' : ''}${snippet}${end < text.length ? '…' : ''}`, words),
  };
}
