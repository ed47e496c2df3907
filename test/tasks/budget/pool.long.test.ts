import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { renderArticle } from '../../../app/document/render.js';
import { Child } from '../../../app/child.js';
import { CONTEXT, markdown } from '../../document/reading.js';
import { card } from '../../support/lake.js';
import { badCard, badText, SHORT, SMALL } from './support.js';
import { BUILT_CHILD, lake, startBuiltPool } from './pool-support.js';

const GOOD_CARDS = card('math', { code: 'x^2' }) + card('codeblock', { mode: 'js', code: 'let a' });

test.each([
  ['convert', 'die', 'mention', SMALL],
  ['typeset', 'grow', 'math', SMALL],
  ['highlight', 'spin', 'codeblock', SHORT],
])(
  'a card whose %s step would %s is lost alone, copies and all',
  async (step, fault, name, budget) => {
    const { pool, children } = startBuiltPool({ budget });
    const body = lake(`<p>Before</p>${badCard(step, fault).repeat(5)}${GOOD_CARDS}<p>After</p>`);
    const { summary, article } = await pool.render(body, CONTEXT);

    expect(summary.warnings).toEqual([{ code: 'broken-card', detail: name }]);
    expect(article.text).toBe('Before\nx²\nlet a\nAfter');
    expect(article.html.match(/cannot be shown here/g)).toHaveLength(5);
    expect(article.html).toMatch(/<math.*hljs-keyword/s);
    expect(children).toHaveLength(3);

    const told = { ...CONTEXT, lostCards: summary.lostCards };
    expect((await pool.render(body, told)).article).toEqual(article);
    expect(renderArticle(body, told)).toEqual(article);
    expect(children).toHaveLength(3);
  },
);

test('a bad card inside a table card, or fenced in Markdown, is lost without what holds it', async () => {
  const { pool } = startBuiltPool();
  const html = `<table><tr><td>Cell</td><td>${badCard('typeset', 'die')}</td></tr></table>`;
  const inTable = await pool.render(lake(card('table', { html })), CONTEXT);
  expect(inTable.article.text).toBe('Cell');

  const fenced = await pool.render(markdown('Text\n```js\nfault-highlight-die\n```'), CONTEXT);
  expect(fenced.article.text).toBe('Text');
  expect(fenced.summary.warnings).toEqual([{ code: 'broken-card', detail: 'codeblock' }]);
});

test('three bad cards are found one by one, and a fourth costs the document', async () => {
  const { pool, children } = startBuiltPool();
  const withBadCards = (...copies) =>
    lake(copies.map((copy) => badCard('typeset', 'die', copy)).join(''));
  await expect(pool.render(withBadCards(1, 2, 3, 4), CONTEXT)).rejects.toMatchObject({
    code: 'DOC_OVER_BUDGET',
  });
  expect(children).toHaveLength(5);
  expect((await pool.render(withBadCards(1, 2, 3), CONTEXT)).summary.lostCards).toHaveLength(3);
});

test.each([
  ['spin', 'took more than 1.5 s', SHORT],
  ['grow', 'needed more than 96 MB', SMALL],
  ['die', 'ended the process (SIGKILL)', SMALL],
])(
  'text that would %s is refused after one more try, with cause and remedy',
  async (fault, cause, budget) => {
    const { pool, children } = startBuiltPool({ budget });
    await expect(pool.render(lake(GOOD_CARDS + badText(fault)), CONTEXT)).rejects.toMatchObject({
      code: 'DOC_OVER_BUDGET',
      message: `Rendering the document ${cause}. Split or simplify it in Yuque, then publish it again.`,
    });
    expect(children).toHaveLength(2);
  },
);

test('other bodies go on beside a slow one, which alone is reported as slow', async () => {
  const { pool, children } = startBuiltPool({ slowMs: 1000 });
  const [onSlow, onSlowQueued] = [vi.fn(), vi.fn()];
  const slow = pool.render(lake(badText('spin')), CONTEXT, onSlow);
  const queued = await pool.render(lake('<p>Tea</p>'), CONTEXT, onSlowQueued);
  expect(queued.article.text).toBe('Tea');

  const killing = setInterval(() => children.forEach((child) => child.kill('SIGKILL')), 50);
  await expect(slow).rejects.toThrow();
  clearInterval(killing);
  expect([onSlow.mock.calls.length, onSlowQueued.mock.calls.length]).toEqual([1, 0]);
});

test.each([1, 3])('many slow bodies all finish in a pool of size %i', async (size) => {
  const { pool } = startBuiltPool({ size, slowMs: 10 });
  const call = vi.spyOn(Child.prototype, 'call');
  onTestFinished(() => call.mockRestore());
  const texts = Array.from({ length: 12 }, (_, at) => `Tea ${at}`);

  const rendered = await Promise.all(
    texts.map((text) => pool.render(lake(`<p>${text}</p>${badText('linger')}`), CONTEXT)),
  );
  expect(rendered.map(({ article }) => /Tea \d+/.exec(article.text)[0])).toEqual(texts);
  // No body is sent more often than there can be processes.
  const sent = call.mock.calls.filter(([job]) => job === 'render');
  expect(sent.length).toBeLessThanOrEqual(texts.length * (size + 1));
});

test('a child that someone kills costs no document, and a signal to the group is ignored', async () => {
  const { pool, children } = startBuiltPool();
  const text = async () => (await pool.render(lake(GOOD_CARDS), CONTEXT)).article.text;
  await text();
  for (const signal of ['SIGINT', 'SIGTERM']) process.kill(children[0].pid, signal);
  expect([await text(), children.length]).toEqual(['x²\nlet a', 1]);
  process.kill(children[0].pid, 'SIGKILL');
  expect([await text(), children.length]).toEqual(['x²\nlet a', 2]);
});

test.each([
  ['at rest', '<p>Tea</p>', 'code 0'],
  ['in an endless loop', badText('spin'), 'code 1'],
])('a child %s ends by itself once its parent is gone', async (_, source, ending) => {
  startBuiltPool();
  const child = new Child(BUILT_CHILD, {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  await child.call('start');
  const job = { body: lake(source), context: CONTEXT, wantsSummary: true, traced: false, ms: 1000 };
  child.call('render', job).catch(() => undefined);
  child.dismiss();
  await child.exited;
  expect(child.ending).toBe(ending);
});

test('a child that has had much to do also ends an endless loop, and not a pause', async () => {
  startBuiltPool();
  const child = new Child(BUILT_CHILD, { stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
  const render = (source) =>
    child.call('render', { body: lake(source), context: CONTEXT, traced: false, ms: 1000 });
  for (let count = 0; count < 30; count++) await render(badText('linger'));
  await setTimeout(4000);
  await render('<p>Tea</p>');

  render(badText('spin')).catch(() => undefined);
  child.dismiss();
  await child.exited;
  expect(child.ending).toBe('SIGKILL');
});

test('a process on standby outlasts the idle time, until the standby ends', async () => {
  const { pool, children } = startBuiltPool({ idleMs: 10, standbyMegabytes: 1000 });
  const release = pool.standBy();
  await pool.render(lake('<p>Tea</p>'), CONTEXT);
  const asked = vi.spyOn(children[0], 'send');
  await vi.waitUntil(() => asked.mock.calls.length > 2, 20_000);
  expect(children.map(({ killed }) => killed)).toEqual([false]);

  release();
  await vi.waitUntil(() => children[0].killed, 20_000);
  expect(children).toHaveLength(1);
});

test('a process on standby is replaced once it has grown, or was killed', async () => {
  const grown = startBuiltPool({ idleMs: 10, standbyMegabytes: 1 });
  grown.pool.standBy();
  await grown.pool.render(lake('<p>Tea</p>'), CONTEXT);
  await vi.waitUntil(() => grown.children.length > 1, 20_000);
  expect(grown.children[0].killed).toBe(true);
  await grown.pool.close();

  const { pool, children } = startBuiltPool({ idleMs: 10, standbyMegabytes: 1000 });
  pool.standBy();
  await pool.render(lake('<p>Tea</p>'), CONTEXT);
  children[0].kill('SIGKILL');
  await vi.waitUntil(() => children.length === 2, 20_000);
});

/** Renders four bodies at once, and expects that only the one that ends its process fails. */
async function expectOnlyBadBodyToFail(pool) {
  // The first answer is larger than a pipe holds.
  const texts = ['茶'.repeat(1_000_000), 'Before', undefined, 'After'];
  const results = await Promise.allSettled(
    texts.map((text) => pool.render(lake(text ? `<p>${text}</p>` : badText('die')), CONTEXT)),
  );
  expect(results.map(({ value }) => value?.article.text)).toEqual(texts);
  expect(results[2].reason.code).toBe('DOC_OVER_BUDGET');
}

test('bodies that were sent ahead are not blamed for the one that ends their process', async () => {
  // If the first body counted as slow, the bad one would move on and end a third process.
  const { pool, children } = startBuiltPool({ slowMs: SMALL.ms });
  await expectOnlyBadBodyToFail(pool);
  expect(children.filter((child) => !child.connected)).toHaveLength(2);
});

test('bodies that move away from a slow one are not blamed for a bad one among them', async () => {
  await expectOnlyBadBodyToFail(startBuiltPool({ slowMs: 1 }).pool);
});

test('an article alone comes with the cards that it lost', async () => {
  const { pool } = startBuiltPool();
  const body = lake(`<p>Tea</p>${badCard('typeset', 'die')}`);
  const { summary, article } = await pool.renderArticle(body, CONTEXT);
  expect(summary.lostCards).toHaveLength(1);
  expect(article).toEqual(renderArticle(body, { ...CONTEXT, ...summary }));
});
