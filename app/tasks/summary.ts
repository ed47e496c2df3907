import type { Run } from '../store/runs.js';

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
