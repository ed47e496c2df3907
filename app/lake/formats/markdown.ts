import { createRequire } from 'node:module';
import type markdownIt from 'markdown-it';
import { checkLimit } from '../limits.js';
import { names } from '../tree.js';

type Parser = ReturnType<typeof markdownIt>;
type Plugin = (parser: Parser) => void;

const require = createRequire(import.meta.url);

const HTML_TAGS = names(
  'a abbr address article aside audio b big blockquote br button caption card center cite code col ' +
    'colgroup dd del details div dl dt em embed figcaption figure font footer form h1 h2 h3 h4 h5 ' +
    'h6 header hr i iframe img input ins kbd label li link main mark meta nav noscript object ol p ' +
    'picture pre q rp rt ruby s samp script section small source span strike strong style sub ' +
    'summary sup svg table tbody td tfoot th thead time tr tt u ul var video wbr circle g path rect',
);

const CJK = /[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef“”‘’]/;

/** CommonMark leaves `**注意：**中文` unbolded, because Chinese has no spaces to flank it. */
function chineseEmphasis(parser: Parser): void {
  parser.inline.State = class extends parser.inline.State {
    override scanDelims(start: number, canSplitWord: boolean) {
      const run = super.scanDelims(start, canSplitWord);
      const before = this.src[start - 1] ?? ' ';
      const after = this.src[start + run.length] ?? ' ';
      if (!canSplitWord || !CJK.test(before + after)) return run;
      return { ...run, can_open: /\S/.test(after), can_close: /\S/.test(before) };
    }
  };
}

/** A newline is a break, as on Yuque, unless the line already ends in one. */
function singleBreaks(parser: Parser): void {
  parser.renderer.rules.softbreak = (tokens, at) => {
    const last = tokens[at - 1];
    return last?.type === 'html_inline' && /^<br\b/i.test(last.content) ? '' : '<br>';
  };
}

function tasks(parser: Parser): void {
  parser.core.ruler.after('block', 'tasks', ({ tokens }) => {
    tokens.forEach((token, at) => {
      if (token.type !== 'inline' || tokens[at - 2]?.type !== 'list_item_open') return;
      token.content = token.content.replace(/^\[([ xX])\] /, (_, state) =>
        state === ' ' ? '<input type="checkbox">' : '<input type="checkbox" checked>',
      );
    });
  });
}

/** Yuque writes an alert between `:::info` and `:::`. */
function alerts(parser: Parser): void {
  parser.block.ruler.before(
    'fence',
    'alerts',
    (state, line, _end, isTrial) => {
      const typed = state.src.slice(state.bMarks[line], state.eMarks[line]);
      const match = /^:::(\w*)\s*$/.exec(typed);
      if (!match || isTrial) return match !== null;
      state.push('html_block', '', 0).content = match[1]
        ? `<blockquote class="lake-alert lake-alert-${match[1]}">`
        : '</blockquote>';
      state.line = line + 1;
      return true;
    },
    { alt: ['paragraph', 'list', 'blockquote'] },
  );
}

/** `List<String>` and `<your name>` are text, though Markdown takes them for tags. */
function unknownTagsAsText(parser: Parser): void {
  const { rules } = parser.renderer;
  rules.html_inline = rules.html_block = (tokens, at) => {
    const typed = tokens[at]?.content ?? '';
    const name = /^ *<\/?([a-z][\w-]*)/i.exec(typed)?.[1]?.toLowerCase();
    return name && !HTML_TAGS.has(name) ? parser.utils.escapeHtml(typed) : typed;
  };
}

function createParser(): Parser {
  // The bundle loads in a fraction of the time that the package's main entry takes.
  const create = require('markdown-it/browser') as typeof markdownIt;
  // It drops what is nested deeper than this, so our own limit has to be met first.
  const parser = create({ html: true, linkify: true, maxNesting: 110 });
  parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  const footnotes = require('markdown-it-footnote') as Plugin;
  const plugins = [footnotes, chineseEmphasis, singleBreaks, tasks, alerts, unknownTagsAsText];
  for (const plugin of plugins) plugin(parser);
  // `^[…]` is more often a regular expression than a note.
  return parser.disable('footnote_inline');
}

/** Made when the first Markdown document needs it. */
let shared: Parser | undefined;

/** The result is as untrusted as its source, and is read like any other HTML. */
export function markdownToHtml(source: string): string {
  checkLimit('markdown', source.length);
  const html = (shared ??= createParser()).render(source);
  checkLimit('size', html.length);
  return html;
}
