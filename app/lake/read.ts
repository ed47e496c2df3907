// The one reading of a document, which its summary and its article share.
import type { Element } from 'hast';
import { cleanText, shorten } from './characters.js';
import { convert } from './elements/index.js';
import { asBlocks } from './elements/runs.js';
import { EMBED_HOSTS } from './embed-hosts.js';
import { readJson } from './formats/json.js';
import { markdownToHtml } from './formats/markdown.js';
import { takeEntries, type Entry } from './front-matter/entries.js';
import { withholder } from './front-matter/index.js';
import { markdownLines, markupLines } from './front-matter/lines.js';
import { checkLimit } from './limits.js';
import type { Body, ReadingSettings, Warning } from './model.js';
import { findTags, hasClass, parseMarkup, type Markup, type Tag } from './parse.js';
import type { Reading, ReadingOptions, Scope } from './scope.js';
import { elementsOf, type Content } from './tree.js';
import { WORDS } from './words.js';

export interface Document {
  /** The front matter, not yet interpreted. */
  entries: Entry[];
  /** Empty when the front matter withholds the post. */
  content: Content[];
  /** Every element of the content, in reading order. */
  elements: Element[];
  reading: Reading;
  /** Distinct warnings so far. */
  warnings(): Warning[];
}

const MOST_WARNINGS = 50;

function dataTablesIn(html: string): Reading['dataTable'] {
  let tables: Tag[] | undefined;
  let next = 0;
  return (id) => {
    tables ??= findTags(parseMarkup(html), (tag) => hasClass(tag, 'ne-dataTable'));
    const table = tables[next];
    // Yuque leaves out a table that it cannot export, and the next one is not this card's.
    if (id && table?.attributes.id && table.attributes.id !== id) return undefined;
    next++;
    return table;
  };
}

function startReading(
  body: Body,
  options: ReadingOptions,
  warnings: Map<string, Warning>,
): Reading {
  let parsedInCards = 0;
  return {
    ...options,
    convert,
    afterBreak: true,
    depth: 0,
    dataTable: dataTablesIn(body.html ?? ''),
    parse(source) {
      checkLimit('size', (parsedInCards += source.length));
      return parseMarkup(source, this.depth);
    },
    warn(code, detail) {
      if (warnings.size < MOST_WARNINGS) warnings.set(`${code} ${detail}`, { code, detail });
    },
  };
}

/** `format` is not always right, so the source has a say. */
function sourceOf({ format, lake, text, html }: Body) {
  const source = lake || text || '';
  const isRich = !/^(lake|markdown|asl|html)$/.test(format);
  if (/^\s*\{\s*"format"\s*:\s*"lake/.test(source)) return { kind: 'json', source } as const;
  if (isRich && (source.trimStart().startsWith('{') || (!lake && format.startsWith('lake')))) {
    return { kind: 'json', source } as const;
  }
  if (lake || /^<!doctype lake>/i.test(source)) return { kind: 'lake', source } as const;
  if (format === 'html' || !source) return { kind: 'html', source: html || source } as const;
  return { kind: 'markdown', source } as const;
}

function readMarkdown(source: string): { entries: Entry[]; nodes: Markup[] } {
  let start = 0;
  const entries = takeEntries(markdownLines(source, (length) => (start = length)));
  return { entries, nodes: parseMarkup(markdownToHtml(source.slice(start))) };
}

function readMarkup(source: string): { entries: Entry[]; nodes: Markup[] } {
  const nodes = parseMarkup(source);
  return { entries: takeEntries(markupLines(nodes)), nodes };
}

export function readBody(body: Body, settings: ReadingSettings, standalone = false): Document {
  const options: ReadingOptions = {
    timezone: settings.timezone,
    words: WORDS[settings.language],
    embedHosts: [...EMBED_HOSTS, ...settings.embedHosts],
    standalone,
  };
  for (const part of [body.lake, body.text, body.html]) checkLimit('size', part?.length ?? 0);
  const warnings = new Map<string, Warning>();
  const reading = startReading(body, options, warnings);
  const { kind, source } = sourceOf(body);
  const scope: Scope = { reading, dialect: kind === 'lake' ? 'lake' : 'html' };

  const document = (entries: Entry[], content: Content[]): Document => ({
    entries,
    content,
    elements: elementsOf(content),
    reading,
    warnings: () => [...warnings.values()],
  });
  if (kind === 'json') {
    return document([], readJson(shorten(cleanText(body.format), 40), source, scope));
  }
  const { entries, nodes } = kind === 'markdown' ? readMarkdown(source) : readMarkup(source);
  return document(entries, withholder(entries) ? [] : asBlocks(convert(nodes, scope)));
}
