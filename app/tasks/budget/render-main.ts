// A process that only renders bodies. It holds nothing of value, so it can be killed at any time.
import { writeFileSync, writeSync } from 'node:fs';
import { SECOND } from '../../clock.js';
import { problemOf } from '../../errors.js';
import { renderArticle, summariseAndRender } from '../../document/render.js';
import { ignoreGroupSignals, tellParent, type Call, type CallResult } from '../../child.js';
import { TRACE_FD, type RenderedArticle, type RenderJob } from './body-renderer.js';
import { orExitAfter } from './last-resort.js';
import { rehearse } from './rehearse.js';
import { tuneForShortRun } from './tuning.js';

/** A message might still be in a buffer when this process dies, so the write is synchronous. */
const trace = (card = '') => void writeSync(TRACE_FD, `${card}\n`);

function work({ body, context, wantsSummary, traced }: RenderJob): RenderedArticle {
  const onCard = traced ? trace : undefined;
  if (wantsSummary) return summariseAndRender(body, context, onCard);
  const { lostCards } = context;
  return { summary: { lostCards }, article: renderArticle(body, context, onCard) };
}

const render = (job: RenderJob) => orExitAfter(job.ms + SECOND, () => work(job));

const JOBS = { start: () => undefined, rehearse, size: () => process.memoryUsage.rss(), render };

function answerTo({ id, job, argument }: Call<keyof typeof JOBS>): CallResult {
  try {
    return { id, result: JOBS[job](argument as RenderJob) };
  } catch (error) {
    return { id, problem: problemOf(error) };
  }
}

// A job waits until the last answer has left, or that answer would be lost if this job never ends.
let lastAnswer = Promise.resolve();
process.on('message', (call: Call<keyof typeof JOBS>) => {
  lastAnswer = lastAnswer.then(() => new Promise((sent) => tellParent(answerTo(call), sent)));
});
process.on('disconnect', () => process.exit(0));
ignoreGroupSignals();
tuneForShortRun();

try {
  // On a machine with less memory than the budget, Linux then kills this process and not the server.
  writeFileSync('/proc/self/oom_score_adj', '1000');
} catch {
  // Other systems have no such setting.
}
