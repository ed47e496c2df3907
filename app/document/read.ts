// Parses and converts a document once, for both its summary and its article.
import type { Element } from 'hast';
import { CardGuard, type CardTrace } from './lake/cards/guard.js';
import { xmlSafeText, shorten } from './text/characters.js';
import { convert } from './elements/index.js';
import { asBlocks } from './elements/runs.js';
import { EMBED_HOSTS } from './embed-hosts.js';
import { expandHexo } from './hexo/expand.js';
import { readJson } from './lake/json.js';
import { markdownToHtml } from './markdown/markdown.js';
import { takeEntries, type Entry } from './front-matter/entries.js';
import { takeHeadingAsTitle } from './front-matter/heading-title.js';
import { yamlFrontMatter, type YamlFrontMatter } from './front-matter/yaml.js';
import { markdownLines, markupLines } from './front-matter/lines.js';
import {
  passwordEntry,
  passwordKey,
  withholdingEntry,
  withholdingKey,
} from './front-matter/withholding.js';
import { Allowance, checkLimit } from './limits.js';
import type { Body, ReadingSettings, RenderContext, Summary, Warning } from './model.js';
import { findTags, hasClass, parseMarkup, type Markup, type Tag } from './parse.js';
import { topScope, type Reading, type ReadingOptions } from './scope.js';
import { checkedElements, type HtmlNode } from './tree.js';
import { WORDS } from './text/words.js';

export interface Document {
  withheldBy: Summary['withheldBy'];
  /** The front matter, not yet interpreted. */
  entries: Entry[];
  /** Empty when the front matter withholds the post. */
  content: HtmlNode[];
  /** Every element of the content, in reading order. */
  elements: Element[];
  reading: Reading;
  /** Distinct warnings so far. */
  warnings(): Warning[];
}

const MOST_WARNINGS = 50;
/** The base of relative links for a summary that is made without the document's address. */
const SOME_DOCUMENT = 'https://www.yuque.com/group/book/doc';

function dataTablesIn(html: string, allowance: Allowance): Reading['dataTable'] {
  let tables: Tag[] | undefined;
  let places = new Map<string | undefined, number>();
  let next = 0;
  return (id) => {
    if (!tables) {
      // If the HTML passes a limit, the next card must not parse it again.
      tables = [];
      tables = findTags(parseMarkup(html, 0, allowance), (tag) => hasClass(tag, 'ne-dataTable'));
      places = new Map(tables.map((table, at) => [table.attributes.id, at] as const).reverse());
    }
    // Jump to this card's table: a skipped card before it did not advance `next`.
    if (id) next = Math.max(next, places.get(id) ?? 0);
    const table = tables[next];
    // Yuque omits a table that it cannot export, so the next table may belong to another card.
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
  const allowance = new Allowance();
  return {
    allowance,
    // Not first, or V8 would give each document's reading a shape of its own, which slows every step.
    ...options,
    convert,
    afterBreak: true,
    depth: 0,
    cardLinks: new Set(),
    dataTable: dataTablesIn(body.html ?? '', allowance),
    parse(source) {
      allowance.use('size', source.length);
      return parseMarkup(source, this.depth, allowance);
    },
    warn(code, detail) {
      if (warnings.size < MOST_WARNINGS) warnings.set(`${code} ${detail}`, { code, detail });
    },
  };
}

/** `format` is not always right, so the source text is inspected too. */
function sourceOf({ format, lake, text, html, isFile }: Body) {
  const source = lake || text || '';
  if (isFile) return { kind: 'markdown', source } as const;
  const isRich = !/^(lake|markdown|asl|html)$/.test(format);
  if (/^\s*\{\s*"format"\s*:\s*"lake/.test(source)) return { kind: 'json', source } as const;
  if (isRich && (source.trimStart().startsWith('{') || (!lake && format.startsWith('lake')))) {
    return { kind: 'json', source } as const;
  }
  if (lake || /^<!doctype lake>/i.test(source)) return { kind: 'lake', source } as const;
  if (format === 'html' || !source) return { kind: 'html', source: html || source } as const;
  return { kind: 'markdown', source } as const;
}

function readMarkdown(
  source: string,
  reading: Reading,
  yaml?: YamlFrontMatter,
): { entries: Entry[]; nodes: Markup[] } {
  let start = yaml ? source.length - yaml.rest.length : 0;
  const entries = yaml?.entries ?? takeEntries(markdownLines(source, (length) => (start = length)));
  return {
    entries,
    nodes: parseMarkup(markdownToHtml(source.slice(start), reading), 0, reading.allowance),
  };
}

function readMarkup(source: string, reading: Reading): { entries: Entry[]; nodes: Markup[] } {
  const nodes = parseMarkup(source, 0, reading.allowance);
  return { entries: takeEntries(markupLines(nodes)), nodes };
}

/** A summary needs only the settings. */
export function readDocument(
  body: Body,
  settings: ReadingSettings & Partial<RenderContext>,
  trace?: CardTrace,
): Document {
  const options: ReadingOptions = {
    timezone: settings.timezone,
    markup: settings.markup ?? 'text',
    words: WORDS[settings.language],
    embedHosts: [...EMBED_HOSTS, ...settings.embedHosts],
    standalone: settings.standaloneUrl !== undefined,
    cards: new CardGuard(settings.lostCards, trace),
    yuqueUrl: settings.yuqueUrl ?? SOME_DOCUMENT,
    isFile: body.isFile,
    hiddenLinks: new Set(settings.hiddenLinks),
  };
  const warnings = new Map<string, Warning>();
  const reading = startReading(body, options, warnings);
  const { kind, source } = sourceOf(body);
  const keyIn = settings.preview ? passwordKey : withholdingKey;
  let withheldBy = kind === 'json' ? undefined : keyIn(kind, source);
  const scope = topScope(reading, kind === 'lake' ? 'lake' : 'html');

  const document = (entries: Entry[], content: HtmlNode[]): Document => ({
    withheldBy,
    entries,
    content,
    elements: checkedElements(content),
    reading,
    warnings: () => [...warnings.values()],
  });
  // Check this before any limit, so that a post too large to render can still be withheld.
  if (withheldBy) return document([], []);
  for (const part of [body.lake, body.text, body.html]) checkLimit('size', part?.length ?? 0);
  if (kind === 'json') {
    return document([], readJson(shorten(xmlSafeText(body.format), 40), source, scope));
  }
  const yaml = body.isFile ? yamlFrontMatter(source) : undefined;
  const { entries, nodes } =
    kind === 'markdown' ? readMarkdown(source, reading, yaml) : readMarkup(source, reading);
  withheldBy = (settings.preview ? passwordEntry : withholdingEntry)(entries);
  if (withheldBy) return document([], []);
  if (body.isFile) takeHeadingAsTitle(entries, nodes);

  const expanded = expandHexo(nodes, kind === 'markdown' ? kind : 'lake', reading);
  return document(entries, asBlocks(convert(expanded, scope)));
}
