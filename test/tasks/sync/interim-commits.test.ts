import { expect, test, vi } from 'vitest';
import { WorkingCopy } from '../../../app/tasks/working-copy.js';
import { inProcessRenderer, startBlog } from '../../support/blog.js';
import { numbered } from './sync-support.js';

/** Only moves when it is told to, so that the machine's speed does not matter. */
function standingClock() {
  const start = Date.now();
  let elapsed = 0;
  const sleep = async (ms) => void (elapsed += ms);
  return { now: () => Math.round(start + elapsed), elapsed: () => elapsed, sleep };
}

test.each([
  ['is long commits on the way', () => 60, true],
  ['is nearly done when a commit falls due leaves that to its end', () => 28, false],
  ['only seems nearly done commits after all', (count) => (count > 125 ? 2000 : 1), true],
])('a sync that %s', async (_, msFor, commitsEarly) => {
  const clock = standingClock();
  let count = 0;
  async function render(body, context) {
    await clock.sleep(msFor(++count));
    return inProcessRenderer.render(body, context);
  }
  const bodyRenderer = { ...inProcessRenderer, render, renderArticle: inProcessRenderer.render };
  const blog = await startBlog({ docs: numbered(130), synced: false, clock, bodyRenderer });
  const commit = vi.spyOn(WorkingCopy.prototype, 'commit');
  expect((await blog.sync()).added).toBe(130);
  expect(commit.mock.calls.length > 1).toBe(commitsEarly);
});
