import { resolve } from 'node:path';
import { writeExport } from '../tasks/export/export.js';
import { localJobs } from '../tasks/jobs.js';
import { partsFor } from './each-blog.js';
import { oneBlog, settingsFor, type CommonOptions } from './setup.js';
import { Terminal } from './terminal.js';

export async function exportSite(dir: string, options: CommonOptions): Promise<void> {
  const terminal = new Terminal();
  const settings = settingsFor(options, terminal.log);
  const parts = await partsFor(oneBlog(settings, options), settings, terminal);
  await localJobs(parts).derive();
  const { files, written, removed } = await writeExport(parts, resolve(dir));
  terminal.print(`Exported ${files} files to ${dir}: ${written} written, ${removed} removed.`);
}
