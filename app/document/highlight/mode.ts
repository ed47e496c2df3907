// A mode is a state of a highlight.js grammar, such as "in a string". highlight.js compiles the
// grammars, and this file copies what `scan.ts` needs into objects of one shape.
import type { CallbackResponse } from 'highlight.js';

/** The groups of one rule's match, as a grammar's callbacks expect them. */
type Callback = (groups: RegExpMatchArray, response: CallbackResponse) => void;

/** One scope for a whole match, or one for each group. */
type EdgeScope = { _wrap?: string; _multi?: boolean; _emit?: Record<number, boolean> } & Record<
  number,
  string | undefined
>;

interface CompiledRule {
  type: 'begin' | 'end' | 'illegal';
  rule?: CompiledMode;
}

/** The part of a compiled mode that is used here. highlight.js's own types leave most of it out. */
export interface CompiledMode extends Partial<Record<Flag, boolean>> {
  scope?: string;
  beginScope?: EdgeScope;
  endScope?: EdgeScope;
  keywords?: Record<string, [scope: string, relevance: number]>;
  keywordPatternRe: RegExp;
  subLanguage?: string | string[];
  endRe?: RegExp;
  starts?: CompiledMode;
  __beforeBegin?: Callback | null;
  'on:begin'?: Callback;
  'on:end'?: Callback;
  matcher: {
    /** How many of the rules begin a mode. They come first. */
    count: number;
    getMatcher(firstRule: number): {
      matcherRe: RegExp;
      /** By the number of the rule's group in `matcherRe`. */
      matchIndexes: Record<number, CompiledRule>;
    };
  };
}

type Flag =
  | 'skip'
  | 'excludeBegin'
  | 'excludeEnd'
  | 'returnBegin'
  | 'returnEnd'
  | 'endsParent'
  | 'endsWithParent';

export interface CompiledLanguage extends CompiledMode {
  case_insensitive?: boolean;
  classNameAliases: Record<string, string | undefined>;
}

export interface Rule {
  type: CompiledRule['type'];
  /** The number of its group in the pattern. */
  group: number;
  /** The mode that it begins. */
  mode: Mode | undefined;
}

/** One pattern that finds the next match of any of the rules. */
export interface Rules {
  pattern: RegExp;
  rules: Rule[];
}

export class Mode {
  readonly scope: string | undefined;
  readonly beginScope: EdgeScope | undefined;
  readonly endScope: EdgeScope | undefined;
  readonly keywords: CompiledMode['keywords'];
  readonly wordPattern: RegExp;
  readonly embeds: string | undefined;
  /** Matches only at the start of a text. */
  readonly end: RegExp | undefined;
  readonly onBegin: Callback[];
  readonly onEnd: Callback[];
  /** Callbacks keep notes here, such as the word that must end a heredoc. */
  readonly data = {};
  readonly is: Record<Flag, boolean>;
  readonly beginRules: number;
  readonly #rules: Rules[] = [];

  constructor(
    private readonly compiled: CompiledMode,
    readonly grammar: Grammar,
  ) {
    const { keywords, endRe } = compiled;
    this.scope = compiled.scope;
    this.beginScope = compiled.beginScope;
    this.endScope = compiled.endScope;
    this.keywords = keywords;
    this.wordPattern = compiled.keywordPatternRe;
    // Where highlight.js would guess among several languages, the first is used: guessing is slow.
    this.embeds = [compiled.subLanguage ?? []].flat()[0];
    this.end = endRe && new RegExp(endRe, `${endRe.flags}y`);
    this.onBegin = [compiled.__beforeBegin, compiled['on:begin']].filter((each) => !!each);
    this.onEnd = [compiled['on:end']].filter((each) => !!each);
    this.is = {
      skip: !!compiled.skip,
      excludeBegin: !!compiled.excludeBegin,
      excludeEnd: !!compiled.excludeEnd,
      returnBegin: !!compiled.returnBegin,
      returnEnd: !!compiled.returnEnd,
      endsParent: !!compiled.endsParent,
      endsWithParent: !!compiled.endsWithParent,
    };
    this.beginRules = compiled.matcher.count;
  }

  /** The mode that begins where this one ends. */
  get next(): Mode | undefined {
    return this.compiled.starts && this.grammar.modeOf(this.compiled.starts);
  }

  rulesFrom(first: number): Rules {
    return (this.#rules[first] ??= this.#joinRules(first));
  }

  #joinRules(first: number): Rules {
    const { matcherRe, matchIndexes } = this.compiled.matcher.getMatcher(first);
    const rules = Object.entries(matchIndexes).map(([group, { type, rule }]) => ({
      type,
      group: Number(group),
      mode: rule && this.grammar.modeOf(rule),
    }));
    return { pattern: matcherRe, rules };
  }
}

export class Grammar {
  readonly #modes = new Map<CompiledMode, Mode>();
  readonly #aliases: Map<string, string | undefined>;
  readonly ignoresCase: boolean;
  readonly top: Mode;

  constructor(language: CompiledLanguage) {
    this.#aliases = new Map(Object.entries(language.classNameAliases));
    this.ignoresCase = !!language.case_insensitive;
    this.top = this.modeOf(language);
  }

  /** A grammar may have names of its own for the standard scopes. */
  standardScope(scope: string): string {
    return this.#aliases.get(scope) ?? scope;
  }

  modeOf(compiled: CompiledMode): Mode {
    const mode = this.#modes.get(compiled) ?? new Mode(compiled, this);
    this.#modes.set(compiled, mode);
    return mode;
  }
}
