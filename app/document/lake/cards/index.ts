import { xmlSafeText, shorten } from '../../text/characters.js';
import type { Tag } from '../../parse.js';
import type { Scope } from '../../scope.js';
import { element, isBlock, type HtmlNode } from '../../tree.js';
import { audio } from './audio.js';
import { board } from './board.js';
import { bookmark } from './bookmark.js';
import { calendarCard } from './calendar.js';
import { cardScope, notShown, valueOf, type Card } from './card.js';
import { checkIn } from './check-in.js';
import { checkbox } from './checkbox.js';
import { codeblock } from './codeblock.js';
import { dataTable } from './data-table.js';
import { date } from './date.js';
import { diagram } from './diagram.js';
import { embed } from './embed.js';
import { emoji } from './emoji.js';
import { file } from './file.js';
import { gallery } from './gallery.js';
import { image } from './image.js';
import { inlineLink } from './inline-link.js';
import { label } from './label.js';
import { lockedText } from './locked-text.js';
import { markdown } from './markdown.js';
import { math } from './math.js';
import { mention } from './mention.js';
import { mindmap } from './mindmap.js';
import { tableCard } from './table.js';
import { video } from './video.js';
import { vote } from './vote.js';

/** Keyed by Yuque's card name, in lower case. */
const CARDS = new Map<string, Card>(
  Object.entries({
    audio,
    board,
    bookmarkinline: inlineLink,
    bookmarklink: bookmark,
    calendar: calendarCard,
    checkbox,
    checkin: checkIn,
    codeblock,
    datatable: dataTable,
    datecard: date,
    diagram,
    emoji,
    file,
    flowchart: diagram,
    flowchart2: diagram,
    graphviz: diagram,
    hr: () => [element('hr')],
    image,
    imagegallery: gallery,
    label,
    localdoc: file,
    lockedtext: lockedText,
    markdown,
    math,
    mention,
    mermaid: diagram,
    mindmap,
    puml: diagram,
    table: tableCard,
    thirdparty: embed,
    video,
    vote,
    youku: embed,
    yuque: bookmark,
    yuqueinline: inlineLink,
  }),
);

function idOf(value: unknown): string | undefined {
  const id = typeof value === 'object' && value !== null && 'id' in value ? value.id : undefined;
  return typeof id === 'string' && /^[\w-]{1,64}$/.test(id) ? id : undefined;
}

/** An unknown or broken card becomes a link to it on Yuque. Its value is never printed. */
export function card(tag: Tag, scope: Scope): HtmlNode[] {
  const name = shorten(xmlSafeText(tag.attributes.name ?? ''), 40) || 'unnamed';
  const { reading } = scope;
  const render = CARDS.get(name.toLowerCase());
  let id: string | undefined;
  const content = reading.cards.convert(`${name} ${tag.attributes.value}`, reading, () => {
    const value = valueOf(tag, reading.allowance);
    id = idOf(value);
    return render?.(value, cardScope(scope, name, id));
  });
  if (!content) {
    reading.warn(render ? 'broken-card' : 'unknown-card', name);
    return [notShown(tag.attributes.type === 'block', scope, id)];
  }

  const [first] = content;
  if (first?.type === 'element' && (isBlock(first) || first.data?.picture))
    first.properties.id ??= id;
  return content;
}
