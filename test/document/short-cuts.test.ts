// Each short cut around a library must give what the library gives.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRegular } from '../../app/document/lake/regular-markup.js';
import { Allowance } from '../../app/document/limits.js';
import { parseMarkup } from '../../app/document/parse.js';
import { agreesWithStock, joined } from './highlighting.js';

// A comment shows nothing, and makes a source irregular.
const irregular = (source) => `${source}<!---->`;

test('regular markup is parsed as htmlparser2 would', () => {
  const name = fc.constantFrom(
    ...'p h1 h2 ul ol li a span card cursor br hr col img meta mark summary details div pre'.split(
      ' ',
    ),
    ...'table thead tbody colgroup tr td th blockquote article'.split(' '),
  );
  const attributes = joined([' id="a"', ' id="b"', ' style=""', ' href="/><\'=&amp;&copy=1"'], 3);
  const text = joined(['&', 'lt;', '>', '"', ' ', '茶', '\u200b'], 3);
  const { content } = fc.letrec((tie) => ({
    content: fc.array(tie('node'), { maxLength: 2 }).map((nodes) => nodes.join('')),
    node: fc.oneof(
      { maxDepth: 4 },
      text,
      fc
        .tuple(name, attributes, fc.constantFrom('>', ' >', '/>', ' />'))
        .map((parts) => `<${parts.join('')}`),
      fc
        .tuple(name, attributes, tie('content'))
        .map(([tag, typed, inner]) => `<${tag}${typed}>${inner}</${tag}>`),
    ),
  }));
  let regular = 0;
  const agrees = (doctype, typed) => {
    const source = doctype + typed;
    regular += Number(parseRegular(source, 0)?.elements > 1);
    expect(parseRegular(irregular(source), 0)).toBeUndefined();
    expect(parseMarkup(source)).toEqual(parseMarkup(irregular(source)));
  };
  fc.assert(fc.property(fc.constantFrom('', '<!doctype lake>'), content, agrees), {
    seed: 1,
    numRuns: 2000,
  });
  expect(regular).toBeGreaterThan(100);
});

test('every pair of known elements nests as in htmlparser2', () => {
  const names = (
    'span strong em code u del sup sub mark b i s br img meta card cursor anchor focus col colgroup ' +
    'summary a p h1 h2 h3 h4 h5 h6 ul ol blockquote table details article div hr pre li thead tbody tr td th'
  ).split(' ');
  const around = { thead: ['table'], tbody: ['table'], tr: ['table'], td: ['table', 'tr'] };
  around.th = around.td;
  for (const outer of names) {
    const start = [...(around[outer] ?? []), outer].map((name) => `<${name}>`).join('');
    const sources = names.map((inner) => `${start}a<${inner}>b`);
    expect(sources.map((source) => parseMarkup(source))).toEqual(
      sources.map((source) => parseMarkup(irregular(source))),
    );
  }
});

test.each([
  ...['a < b', '<P>', '<p', "<p id='a'>", '<p id>', '<script>', '<p></p >', '</p>'],
  ...['<br></br>', '<p><p>', '<b><i></b></i>', '<td>'],
])('%s is not regular', (source) => expect(parseRegular(source, 0)).toBeUndefined());

test.each([
  ['too deep', '<b>'.repeat(101)],
  ['too many elements for a card', '<br>'.repeat(62_501)],
])('regular markup that has %s is refused as any other is', (_, source) => {
  const refusalOf = (typed) => {
    const allowance = new Allowance();
    try {
      allowance.inCard(() => parseMarkup(typed, 0, allowance));
    } catch (error) {
      return error.message;
    }
  };
  expect(refusalOf(source)).toBeDefined();
  expect(refusalOf(source)).toBe(refusalOf(irregular(source)));
});

test('code is highlighted as highlight.js itself would', () => {
  const pieces = [
    ...['<script>', '</script>', '<style>', '</style>', '<a b="', 'class A extends B {', '}'],
    ...['html`', '`', '${', '/*', '*/', '"', "'", '&', '\n', 'f(1)', 'a { color: red'],
    ...['a.if', '<T,>', '<<EOF\n', '\nEOF\n', '#!/bin/sh', '=>', '/a/'],
  ];
  const languages = fc.constantFrom('xml', 'javascript', 'bash');
  fc.assert(fc.property(joined(pieces, 20), languages, agreesWithStock), { seed: 1 });
});
