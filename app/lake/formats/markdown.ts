import { createRequire } from 'node:module';
import type markdownIt from 'markdown-it';
import { checkLimit } from '../limits.js';

type Parser = ReturnType<typeof markdownIt>;
type Plugin = (parser: Parser) => void;

const require = createRequire(import.meta.url);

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

/** The result is as untrusted as its source, and is read like any other HTML. */
export function markdownToHtml(source: string): string {
  // The bundle loads in a fraction of the time, and only when a document is Markdown.
  const create = require('markdown-it/browser') as typeof markdownIt;
  // It drops what is nested deeper than this, so our own limit has to be met first.
  const parser = create({ html: true, linkify: true, maxNesting: 120 });
  parser.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  const footnotes = require('markdown-it-footnote') as Plugin;
  for (const plugin of [footnotes, chineseEmphasis, singleBreaks, tasks, alerts]) plugin(parser);

  const html = parser.render(source);
  checkLimit('size', html.length);
  return html;
}
