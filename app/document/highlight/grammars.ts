// highlight.js takes a third of a second to load whole, so each grammar is loaded when first used.
import { createRequire } from 'node:module';
import type { HLJSApi, LanguageFn } from 'highlight.js';
import { Grammar, type CompiledLanguage } from './mode.js';
import { highlight } from './scan.js';

const require = createRequire(import.meta.url);

/** Each grammar's other names, Yuque's among them. */
const NAMES = {
  bash: 'sh shell zsh git shellscript',
  c: 'h',
  clojure: 'clj',
  coffeescript: 'coffee',
  cpp: 'c++ cc hpp cuda',
  csharp: 'c# cs',
  css: 'wxss',
  delphi: 'pascal',
  diff: 'patch',
  django: 'jinja jinja2 nunjucks njk',
  dockerfile: 'docker',
  dos: 'bat batch cmd',
  erlang: 'erl',
  fsharp: 'f# fs',
  go: 'golang',
  graphql: 'gql',
  groovy: 'gradle',
  handlebars: 'hbs',
  haskell: 'hs',
  ini: 'toml conf',
  javascript: 'js jsx mjs cjs node',
  json: 'json5 jsonc',
  kotlin: 'kt',
  latex: 'tex stex katex',
  makefile: 'make',
  markdown: 'md makedown',
  matlab: 'octave',
  objectivec: 'objc objective-c',
  perl: 'pl',
  pgsql: 'postgresql postgres',
  powershell: 'ps ps1',
  protobuf: 'proto',
  python: 'py python3',
  ruby: 'rb',
  rust: 'rs',
  scss: 'sass',
  shell: 'console',
  sql: 'mysql plsql pl/sql sqlite hive',
  typescript: 'ts tsx',
  vbnet: 'vb vba vb.net',
  vbscript: 'vbs',
  verilog: 'systemverilog',
  x86asm: 'asm assembly z80',
  xml: 'html htm xhtml svg vue wxml svelte ejs jsp plist',
  yaml: 'yml',
};

const GRAMMARS = new Map(
  Object.entries(NAMES).flatMap(([grammar, names]) =>
    names.split(' ').map((name) => [name, grammar] as const),
  ),
);

let core: HLJSApi | undefined;
/** Only grammars that exist are kept, so the names that authors type cannot fill it. */
const loaded = new Map<string, Grammar>();

function grammarNamed(name: string): Grammar | undefined {
  if (loaded.has(name) || !/^[a-z\d-]+$/.test(name)) return loaded.get(name);
  let define: LanguageFn;
  try {
    define = require(`highlight.js/lib/languages/${name}`) as LanguageFn;
  } catch {
    return undefined;
  }
  core ??= require('highlight.js/lib/core') as HLJSApi;
  core.registerLanguage(name, define);
  // highlight.js compiles a grammar in place when it is first used.
  core.highlight('', { language: name });
  const grammar = new Grammar(core.getLanguage(name) as unknown as CompiledLanguage);
  loaded.set(name, grammar);
  return grammar;
}

/** A function from code to escaped HTML, if there is a grammar of that name. It never guesses. */
export function highlighterFor(name: string): ((code: string) => string) | undefined {
  const grammar = grammarNamed(GRAMMARS.get(name) ?? name);
  return grammar && ((code) => highlight(code, grammar, grammarNamed));
}
