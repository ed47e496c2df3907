// Runs a highlight.js grammar over some code. The result is that of `hljs.highlight`, which a test
// checks for every grammar. That function takes twice as long: it makes a new kind of object for
// each token, and scores the code in case its language has to be guessed.
import type { Grammar, Mode, Rule } from './mode.js';
import { Spans } from './spans.js';

/** A mode that has begun and not ended. */
interface Frame {
  mode: Mode;
  parent: Frame | undefined;
}

interface Match {
  rule: Rule;
  /** The rule's place among those that were tried. */
  place: number;
  at: number;
  text: string;
  found: RegExpExecArray;
}

export type FindGrammar = (name: string) => Grammar | undefined;

/** A grammar that takes this many steps, and several for each character, is going round in circles. */
const MANY_STEPS = 100_000;

function find(mode: Mode, firstRule: number, code: string, from: number): Match | undefined {
  const { pattern, rules } = mode.rulesFrom(firstRule);
  pattern.lastIndex = from;
  const found = pattern.exec(code);
  if (!found) return undefined;
  let place = 0;
  for (const rule of rules) {
    if (found[rule.group] !== undefined) {
      return { rule, place, at: found.index, text: found[0], found };
    }
    place++;
  }
  return undefined;
}

/** A grammar's callbacks can refuse a match for what is around it, as for `if` in `a.if`. */
function isRefused(mode: Mode, callbacks: Mode['onBegin'], { found, rule }: Match): boolean {
  if (callbacks.length === 0) return false;
  const groups = found.slice(rule.group) as RegExpMatchArray;
  groups.index = found.index;
  groups.input = found.input;
  const response = {
    data: mode.data,
    isMatchIgnored: false,
    ignoreMatch: () => void (response.isMatchIgnored = true),
  };
  for (const callback of callbacks) {
    callback(groups, response);
    if (response.isMatchIgnored) return true;
  }
  return false;
}

class Scan {
  readonly spans = new Spans();
  /** Code that has been passed, but not written yet. */
  #pending = '';
  /** Where each embedded language was left, since its code may come in pieces. */
  #embedded: Map<string, Frame> | undefined;

  constructor(
    private readonly code: string,
    public top: Frame,
    private readonly findGrammar: FindGrammar,
  ) {
    this.#reopen(top);
  }

  run(): this {
    const { code } = this;
    let [at, firstRule, lastBeginAt] = [0, 0, -1];
    for (let steps = 1; ; steps++) {
      const { mode } = this.top;
      let match = find(mode, firstRule, code, at);
      // After a refusal the later rules are tried in the same place, and then all rules further on.
      if (firstRule > 0 && match?.at !== at) match = find(mode, 0, code, at + 1);
      if (!match) break;
      if (steps > MANY_STEPS && steps > match.at * 3) throw new Error('The grammar is stuck.');
      const { rule, text } = match;
      const nextRule = firstRule + match.place + 1;
      this.#pending += code.slice(at, match.at);
      at = match.at;
      firstRule = 0;

      // A mode that ends where it began takes one character, or it would begin there again.
      if (rule.type === 'end' && text === '' && at === lastBeginAt) {
        this.#pending += code.charAt(at++);
        continue;
      }
      lastBeginAt = rule.mode ? at : -1;
      if (rule.type === 'end') {
        at += this.#end(match) ?? this.#pass(match);
      } else if (!rule.mode) {
        at += this.#pass(match);
      } else if (!isRefused(rule.mode, rule.mode.onBegin, match)) {
        at += this.#begin(rule.mode, match);
      } else if (nextRule !== mode.beginRules) {
        firstRule = nextRule;
      } else {
        // The last rule was refused, so nothing begins at this character.
        this.#pending += code.charAt(at++);
      }
    }
    this.#pending += code.slice(at);
    this.#flush();
    return this;
  }

  #reopen({ mode, parent }: Frame): void {
    if (!parent) return;
    this.#reopen(parent);
    if (mode.scope) this.spans.open(mode.scope);
  }

  /** Like `#end` and `#pass`, it returns how many characters it has taken. */
  #begin(mode: Mode, match: Match): number {
    const { skip, excludeBegin, returnBegin } = mode.is;
    if (skip || excludeBegin) this.#pending += match.text;
    if (!skip) this.#flush();
    if (!skip && !excludeBegin && !returnBegin) this.#pending = match.text;
    this.#enter(mode, match);
    return returnBegin ? 0 : match.text.length;
  }

  #enter(mode: Mode, match: Match): void {
    const { scope, beginScope, grammar } = mode;
    if (scope) this.spans.open(grammar.standardScope(scope));
    if (beginScope?._wrap) this.spans.token(this.#take(), grammar.standardScope(beginScope._wrap));
    else if (beginScope?._multi) this.#writeGroups(beginScope, match);
    this.top = { mode, parent: this.top };
  }

  /** The outermost frame that this match ends, if any. */
  #endedBy(match: Match): Frame | undefined {
    const rest = this.code.slice(match.at);
    for (let frame: Frame | undefined = this.top; frame; frame = frame.parent) {
      const { mode } = frame;
      if (mode.end) mode.end.lastIndex = 0;
      if (mode.end?.test(rest) && !isRefused(mode, mode.onEnd, match)) {
        while (frame.mode.is.endsParent && frame.parent) frame = frame.parent;
        return frame;
      }
      if (!mode.is.endsWithParent) break;
    }
    return undefined;
  }

  /** Undefined if the match ends no mode after all. */
  #end(match: Match): number | undefined {
    const ended = this.#endedBy(match);
    if (!ended) return undefined;
    if (!ended.parent) throw new Error('The grammar has ended itself.');
    const { text } = match;
    const { endScope, is } = this.top.mode;
    if (endScope) {
      this.#flush();
      if (endScope._wrap) this.spans.token(text, endScope._wrap);
      else this.#writeGroups(endScope, match);
    } else {
      if (is.skip || !(is.returnEnd || is.excludeEnd)) this.#pending += text;
      if (!is.skip) this.#flush();
      if (!is.skip && is.excludeEnd) this.#pending = text;
    }

    for (let frame = this.top; frame !== ended.parent && frame.parent; frame = frame.parent) {
      if (frame.mode.scope) this.spans.close();
    }
    this.top = ended.parent;
    const { next } = ended.mode;
    if (next) this.#enter(next, match);
    return is.returnEnd ? 0 : text.length;
  }

  /** For an end that was refused, and for what the grammar calls illegal: it is shown anyway. */
  #pass({ rule, text, at }: Match): number {
    // An illegal match with no text is the end of a line.
    const length = rule.type === 'illegal' && text === '' ? 1 : text.length;
    this.#pending += this.code.slice(at, at + length);
    return length;
  }

  #take(): string {
    const pending = this.#pending;
    this.#pending = '';
    return pending;
  }

  #flush(): void {
    const text = this.#take();
    if (text === '') return;
    const { embeds } = this.top.mode;
    if (embeds === undefined) this.#writeWords(text);
    else this.#writeEmbedded(text, embeds);
  }

  #writeWords(text: string): void {
    const { keywords, wordPattern, grammar } = this.top.mode;
    let done = 0;
    wordPattern.lastIndex = 0;
    for (let word; keywords && (word = wordPattern.exec(text));) {
      const scope = keywords[grammar.ignoresCase ? word[0].toLowerCase() : word[0]]?.[0];
      // A scope that starts with `_` only helps highlight.js to guess the language.
      if (!scope || scope.startsWith('_')) continue;
      this.spans.text(text.slice(done, word.index));
      this.spans.token(word[0], grammar.standardScope(scope));
      done = wordPattern.lastIndex;
    }
    this.spans.text(text.slice(done));
  }

  #writeEmbedded(text: string, language: string): void {
    const grammar = this.findGrammar(language);
    if (!grammar) return this.spans.text(text);
    this.#embedded ??= new Map();
    const top = this.#embedded.get(language) ?? { mode: grammar.top, parent: undefined };
    const inner = new Scan(text, top, this.findGrammar).run();
    this.#embedded.set(language, inner.top);
    this.spans.embed(inner.spans, language);
  }

  /** The groups take the place of the pending text. */
  #writeGroups(scopes: NonNullable<Mode['beginScope']>, { found, rule }: Match): void {
    this.#pending = '';
    for (const key in scopes._emit) {
      const [scope, text = ''] = [scopes[Number(key)], found[rule.group + Number(key)]];
      if (scope) this.spans.token(text, this.top.mode.grammar.standardScope(scope));
      else this.#writeWords(text);
    }
  }
}

/** The code as escaped HTML. Throws if the grammar cannot get through it. */
export const highlight = (code: string, grammar: Grammar, findGrammar: FindGrammar): string =>
  new Scan(code, { mode: grammar.top, parent: undefined }, findGrammar).run().spans.html;
