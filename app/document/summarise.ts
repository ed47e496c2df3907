import type { Element } from 'hast';
import { mayNameDocument, splitFragment } from './addresses.js';
import { mediaOfPlayer, playersIn } from './finish/players.js';
import { noFrontMatter, readFrontMatter } from './front-matter/index.js';
import { ignoredKey } from './front-matter/withholding.js';
import type { Body, MediaReference, ReadingSettings, Summary } from './model.js';
import { shorten } from './text/characters.js';
import { Prose } from './text/prose.js';
import { plainText, readingMinutes, type PlainText } from './text/plain-text.js';
import { readDocument, type Document } from './read.js';

/** No file system takes a longer one. */
const LONGEST_NAME = 255;
const HEXO_TAG = /\{%\s{0,9}(?!end)([a-z]\w{0,30})[^{}]{0,500}?%\}/gi;

/** Without `markup: hexo`, such tags show as typed. */
function warnOfHexoTags({ content, reading }: Document, all: PlainText): void {
  if (reading.markup === 'hexo' || !all.lines.some((line) => line.includes('{%'))) return;
  const { lines } = plainText(content, ({ tagName }) =>
    /^(pre|code)$/.test(tagName) ? ' ' : undefined,
  );
  for (const [, name] of lines.join('\n').matchAll(HEXO_TAG)) {
    reading.warn('hexo-tag', `{% ${name} %}`);
  }
}

function warnOfIgnoredKey({ reading }: Document, { lines }: PlainText): void {
  const key = ignoredKey(lines);
  if (key) reading.warn('unread-value', `${key}: not in front matter, so the post is live`);
}

function linksIn(elements: Element[]): string[] {
  const addresses = elements
    .filter(({ tagName, data }) => tagName === 'a' && !data?.attachment)
    .map(({ properties }) => splitFragment(properties.href ?? '')[0]);
  return [...new Set(addresses)].filter(mayNameDocument);
}

function mediaIn(elements: Element[], cover: string | undefined): MediaReference[] {
  const kinds = new Map<string, MediaReference['kind']>(cover ? [[cover, 'image']] : []);
  const noted = elements.filter(({ data }) => data);
  for (const { data } of noted) {
    if (data?.picture && !data.picture.url.startsWith('data:'))
      kinds.set(data.picture.url, 'image');
    if (data?.attachment && !kinds.has(data.attachment.url)) kinds.set(data.attachment.url, 'file');
  }
  for (const { url, kind } of [...playersIn(elements).values()].flatMap(mediaOfPlayer)) {
    if (!kinds.has(url)) kinds.set(url, kind);
  }
  const attachments = noted.flatMap(({ data }) => data?.attachment ?? []);
  const names = new Map(attachments.map(({ url, name }) => [url, shorten(name, LONGEST_NAME)]));
  return [...kinds].map(([url, kind]) => {
    const fileName = names.get(url);
    return { url, kind, ...(fileName && { fileName }) };
  });
}

function firstImageIn(elements: Element[]): string | undefined {
  const pictures = elements.filter(({ data }) => data).flatMap(({ data }) => data?.picture ?? []);
  const first = (wanted: string) =>
    pictures.find(({ role, url }) => role === wanted && !url.startsWith('data:'))?.url;
  return first('photo') ?? first('diagram');
}

/** Everything that lists and the status need from a body. Throws DOC_TOO_LARGE past a limit. */
export const summarise = (body: Body, settings: ReadingSettings): Summary =>
  summaryOf(readDocument(body, settings));

export function summaryOf(document: Document): Summary {
  const { withheldBy } = document;
  const readAs = document.reading.markup === 'hexo' && { markup: 'hexo' as const };
  if (withheldBy) {
    const nothing = { excerpt: '', readingMinutes: 0, links: [], media: [], warnings: [] };
    return { withheldBy, frontMatter: noFrontMatter(), ...nothing, ...readAs };
  }

  const text = plainText(document.content);
  warnOfIgnoredKey(document, text);
  const frontMatter = readFrontMatter(document.entries, document.reading);
  warnOfHexoTags(document, text);
  const { cards, cardLinks } = document.reading;
  const prose = new Prose(cards);
  frontMatter.description &&= prose.ofText(frontMatter.description);
  return {
    frontMatter,
    excerpt: prose.excerptOf(document.content),
    firstImage: firstImageIn(document.elements),
    readingMinutes: readingMinutes(text),
    links: linksIn(document.elements),
    media: mediaIn(document.elements, frontMatter.cover),
    warnings: document.warnings(),
    ...readAs,
    ...(cardLinks.size > 0 && { cardLinks: [...cardLinks] }),
    ...(cards.lost.length > 0 && { lostCards: cards.lost }),
  };
}
