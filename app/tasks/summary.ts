// How a run is told to its owner.
import { EXIT, exitCodeOf, gravest, type Problem } from '../errors.js';
import type { Run } from '../store/runs.js';

/** 0, 1 or 75. A document that cannot be read is reported, but does not fail the run. */
export function exitCodeOfRun(problems: Problem[], interrupted = false): number {
  const codes = problems
    .filter(({ code }) => !code.startsWith('DOC_'))
    .map(({ code }) => exitCodeOf(code));
  return gravest(interrupted ? [...codes, EXIT.incomplete] : codes);
}

export function closingLine(run: Run & { interrupted: boolean }): string {
  const exitCode = exitCodeOfRun(run.problems, run.interrupted);
  const otherwise = exitCode === EXIT.incomplete ? 'Sync incomplete' : 'Sync failed';
  return `${exitCode === EXIT.done ? 'Synced' : otherwise}: ${summaryLine(run)}.`;
}

export function summaryLine({ added, changed, removed, withheld, waiting, calls }: Run): string {
  const counts = [
    `${added} added`,
    `${changed} changed`,
    `${removed} removed`,
    `${withheld} withheld`,
  ];
  if (waiting > 0) counts.push(`${waiting} still to fetch`);
  return `${counts.join(', ')}; ${calls} ${calls === 1 ? 'call' : 'calls'} used`;
}

export const withheldBookNotice = (name: string): string =>
  `Nothing of "${name}" is shown: the book, or each of its documents, is private on Yuque. ` +
  'To show its published documents all the same, set `publish: all` on that book in the settings.';
