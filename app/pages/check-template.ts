// Finds at start what nunjucks would only find when a reader asks for the page.
import { posix } from 'node:path';
import type { Environment } from 'nunjucks';
import { messageOf, PressError } from '../errors.js';
import { nunjucks } from './nunjucks.js';
import { textOf, type ThemeFile } from './theme-files.js';

/** The part of nunjucks's syntax tree that we read; its types leave the parser out. */
interface Node {
  typename: string;
  /** From 0. */
  lineno: number;
  value?: unknown;
  name?: Node;
  template?: Node;
  ignoreMissing?: boolean;
  args?: { children: Node[] };
}
const { parser } = nunjucks as unknown as { parser: { parse(source: string): Node } };

const IMPLICIT = ['super', 'caller'];

function* walk(value: unknown): Generator<Node> {
  if (typeof value !== 'object' || value === null) return;
  if ('typename' in value) yield value as Node;
  for (const child of Object.values(value)) yield* walk(child);
}

const literal = (node: Node | undefined) =>
  node?.typename === 'Literal' && typeof node.value === 'string' ? node.value : undefined;

/** Throws what rendering `node` would. `isDefined` tells of names that templates bind themselves. */
function tryOut(
  node: Node,
  env: Environment,
  templateName: string,
  isDefined: (name: string) => boolean,
) {
  const included = literal(node.template);
  if (included === templateName && node.typename === 'Extends') {
    throw new Error(`it extends itself; the built-in one is "default/${included}"`);
  }
  if (included && !node.ignoreMissing) {
    env.getTemplate(included.startsWith('.') ? posix.join(templateName, '..', included) : included);
  }

  const called = node.name?.typename === 'Symbol' ? String(node.name.value) : undefined;
  if (called && node.typename === 'Filter') env.getFilter(called);
  if (called && node.typename === 'FunCall' && !isDefined(called)) {
    const global = env.getGlobal(called) as (argument: string) => unknown;
    const argument = literal(node.args?.children[0]);
    if (argument && (called === 't' || called === 'asset')) global(argument);
  }
}

/** Names that appear other than as a call's: macros, imports and variables. */
function boundNames(nodes: Node[]): string[] {
  const called = new Set(
    nodes.filter((node) => node.typename === 'FunCall').map((node) => node.name),
  );
  return nodes
    .filter((node) => node.typename === 'Symbol' && !called.has(node))
    .map((node) => String(node.value));
}

/** `all` is every template that the owner's could inherit a macro from. */
export function checkTemplates(
  own: [string, ThemeFile][],
  all: ThemeFile[],
  env: Environment,
): void {
  if (own.length === 0) return;
  const broken = (file: ThemeFile, line: number, error: unknown) =>
    new PressError(
      'BAD_THEME',
      `${file.path}:${line}: ${messageOf(error).split('\n').at(-1)?.trim()}. Mend the template, or remove it to use the built-in one.`,
    );
  const nodesOf = (file: ThemeFile) => {
    try {
      return [...walk(parser.parse(textOf(file)))];
    } catch (error) {
      // An unclosed tag is only missed at the end of the file, and then has no line.
      const { lineno } = error as { lineno?: number };
      throw broken(file, lineno || textOf(file).trimEnd().split('\n').length, error);
    }
  };

  const parsed = new Map(all.map((file) => [file, nodesOf(file)]));
  const bound = new Set([...IMPLICIT, ...[...parsed.values()].flatMap(boundNames)]);
  for (const [name, file] of own) {
    let line = 1;
    try {
      for (const node of parsed.get(file) ?? []) {
        line = node.lineno + 1;
        tryOut(node, env, name, (called) => bound.has(called));
      }
      env.getTemplate(name, true);
    } catch (error) {
      throw broken(file, line, error);
    }
  }
}
