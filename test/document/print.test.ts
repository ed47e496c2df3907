import fc from 'fast-check';
import { sanitize } from 'hast-util-sanitize';
import { toHtml } from 'hast-util-to-html';
import { expect, test } from 'vitest';
import { LINK_SCHEMES } from '../../app/document/addresses.js';
import { ALLOWED, patternOf } from '../../app/document/finish/allowlist.js';
import { print } from '../../app/document/finish/print.js';
import { element, text } from '../../app/document/tree.js';

const ruleOf = (tag, property) =>
  property === 'style' || property === 'type'
    ? [property, ...[patternOf(tag, property) ?? []].flat()]
    : property;

const SCHEMA = {
  tagNames: [...ALLOWED.keys()],
  attributes: Object.fromEntries(
    [...ALLOWED].map(([tag, properties]) => [tag, properties.map((each) => ruleOf(tag, each))]),
  ),
  protocols: { href: LINK_SCHEMES, src: ['http', 'https', 'data'], poster: ['http', 'https'] },
  clobber: [],
  ancestors: {},
  required: {},
};

const byLibraries = (children) =>
  toHtml(sanitize({ type: 'root', children }, SCHEMA), {
    characterReferences: { useNamedReferences: true },
  });

const PIECES = [...'<>&"\'`\0:/?# 茶', 'https', 'javascript', 'data', 'url(', 'checkbox', 'color'];
const words = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 });
const value = fc.oneof(words, words, fc.constantFrom(true, false, 0, 7, NaN, undefined));
const FLAGS = /^(allowFullScreen|controls|playsInline|checked|disabled|open)$/;
const OWN_VALUES = { className: fc.array(words), download: words };
const valueOf = (property) => OWN_VALUES[property] ?? (FLAGS.test(property) ? fc.boolean() : value);

const propertiesOf = (tag) =>
  fc.record(
    Object.fromEntries(
      [...(ALLOWED.get(tag) ?? []), 'onClick', 'href', 'srcDoc'].map((key) => [key, valueOf(key)]),
    ),
    { requiredKeys: [] },
  );

const leaf = fc.oneof(words.map(text), fc.constant({ type: 'comment', value: 'more' }));
const around = (tag, child) =>
  fc
    // The libraries print the text in a frame unescaped.
    .tuple(propertiesOf(tag), fc.array(child, { maxLength: tag === 'iframe' ? 0 : 3 }))
    .map(([properties, children]) => element(tag, properties, children));

test('every element is printed as hast-util-sanitize and hast-util-to-html would', () => {
  const inner = fc.oneof(leaf, ...['a', 'script', 'object'].map((tag) => around(tag, leaf)));
  for (const tag of [...ALLOWED.keys(), 'script', 'style', 'svg', 'constructor']) {
    const agrees = (node) => void expect(print([node])).toBe(byLibraries([node]));
    fc.assert(fc.property(around(tag, inner), agrees), {
      seed: 1,
      numRuns: /^(a|img|video)$/.test(tag) ? 200 : 15,
    });
  }
});

test('what the allowlist lacks is left out', () => {
  const nodes = [
    element('a', { href: 'javascript:run()', onClick: 'run()', style: 'background:url(x)' }, 'a'),
    element('input', { type: 'password' }),
    element('script', {}, 'run()'),
    element('object', { id: 'b' }, '<b>'),
    element('iframe', { src: 'ftp://a.example/' }, '</iframe>'),
  ];
  expect(print(nodes)).toBe('<a>a</a><input>&lt;b><iframe>&lt;/iframe></iframe>');
});
