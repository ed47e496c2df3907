import { expect, test } from 'vitest';
import { reportWarm } from '../../app/commands/warm.js';

test.each([
  [0, false, 0, 'Warmed: 5 of 9 pages rendered.'],
  [2, false, 1, 'Warmed: 5 of 9 pages rendered, 2 failed.'],
  [2, true, 75, 'Warming stopped: 5 pages rendered, 2 failed. Run `warm` for the rest.'],
])(
  'with %i failed pages, and stopped: %s, a warm-up ends with %i',
  (failed, wasStopped, code, line) => {
    const printed = [];
    const terminal = { print: ({ en }) => printed.push(en) };
    expect(reportWarm({ pages: 9, rendered: 5, failed }, terminal, { wasStopped })).toBe(code);
    expect(printed).toEqual([line]);
  },
);
