import { expect, test } from 'vitest';
import { startThread } from '../app/thread.js';

test('a thread that cannot start, or that fails, throws nothing', async () => {
  // Node refuses this in the constructor, as it does when it may start no thread.
  expect(startThread('', () => 'cannot be copied')).toBeUndefined();
  const failing = startThread('throw new Error("A bug")');
  expect(await new Promise((ended) => failing.on('exit', ended))).toBe(1);
});
