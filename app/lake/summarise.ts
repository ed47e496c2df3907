import type { Element } from 'hast';
import { mayNameDocument, splitFragment } from './addresses.js';
import { noFrontMatter, readFrontMatter, withholder } from './front-matter/index.js';
import type { Body, MediaReference, ReadingSettings, Summary } from './model.js';
import { excerptOf, plainText, readingMinutes, type PlainText } from './plain-text.js';
import { readBody, type Document } from './read.js';

const HEXO_TAG = /\{%\s{0,9}(?!end)([a-z]\w{0,30})[^{}]{0,500}?%\}/gi;

/** Such tags mean something only to Hexo's plugins; here they show as typed. */
function warnOfHexoTags({ content, reading }: Document, all: PlainText): void {
  if (!all.lines.some((line) => line.includes('{%'))) return;
  const { lines } = plainText(content, ({ tagName }) => tagName === 'pre' || tagName === 'code');
  for (const [, name] of lines.join('\n').matchAll(HEXO_TAG)) {
    reading.warn('hexo-tag', `{% ${name} %}`);
  }
}

function linksIn(elements: Element[]): string[] {
  const addresses = elements
    .filter(({ tagName, data }) => tagName === 'a' && !data?.attachment)
    .map(({ properties }) => splitFragment(properties.href ?? '')[0]);
  return [...new Set(addresses)].filter(mayNameDocument);
}

function mediaIn(elements: Element[], cover: string | undefined): MediaReference[] {
  const kinds = new Map<string, MediaReference['kind']>(cover ? [[cover, 'image']] : []);
  for (const { data } of elements) {
    if (data?.picture?.url.startsWith('http')) kinds.set(data.picture.url, 'image');
    if (data?.attachment && !kinds.has(data.attachment.url)) kinds.set(data.attachment.url, 'file');
  }
  return [...kinds].map(([url, kind]) => ({ url, kind }));
}

function firstImageIn(elements: Element[]): string | undefined {
  const pictures = elements.flatMap(({ data }) => data?.picture ?? []);
  const first = (wanted: string) =>
    pictures.find(({ role, url }) => role === wanted && url.startsWith('http'))?.url;
  return first('photo') ?? first('diagram');
}

/** All that lists and the status need of a body. Throws DOC_TOO_LARGE past a limit. */
export const summarise = (body: Body, settings: ReadingSettings): Summary =>
  summaryOf(readBody(body, settings));

export function summaryOf(document: Document): Summary {
  const withheldBy = withholder(document.entries);
  if (withheldBy) {
    const nothing = { excerpt: '', readingMinutes: 0, links: [], media: [], warnings: [] };
    return { withheldBy, frontMatter: noFrontMatter(), ...nothing };
  }

  const frontMatter = readFrontMatter(document.entries, document.reading);
  const text = plainText(document.content);
  warnOfHexoTags(document, text);
  return {
    frontMatter,
    excerpt: excerptOf(text),
    firstImage: firstImageIn(document.elements),
    readingMinutes: readingMinutes(text),
    links: linksIn(document.elements),
    media: mediaIn(document.elements, frontMatter.cover),
    warnings: document.warnings(),
  };
}
