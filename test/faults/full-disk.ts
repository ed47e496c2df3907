// Syncs with less and less to spare, so that the disk fills at a different write each time.
import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAIN } from '../support/cli.js';
import { runTrial } from './trial.js';

/** `ulimit -f` makes a write fail once a file is that large. It needs no rights. */
const syncWithFileLimit = ({ options: { cwd, env } }, kilobytes) =>
  new Promise((resolve) => {
    const script = `ulimit -f ${2 * kilobytes}; exec "$0" "$1" sync`;
    execFile(
      'sh',
      ['-c', script, process.execPath, MAIN],
      { cwd, env: { ...process.env, ...env } },
      (error, _stdout, stderr) =>
        resolve({ code: error ? (error.code ?? error.signal) : 0, stderr }),
    );
  });

function fill({ data }, kilobytes) {
  rmSync(join(data, 'filler'), { force: true });
  const { bavail, bsize } = statfsSync(data);
  writeFileSync(join(data, 'filler'), Buffer.alloc(Math.max(0, bavail * bsize - kilobytes * 1024)));
}

/** `spare` lists the kilobytes left for each sync. With `mount`, a tmpfs is used if we may mount one. */
export function fullDiskTrial({ spare, mount, ...options }) {
  let isMounted = false;
  const prepare = ({ data }) => {
    mkdirSync(data);
    isMounted =
      mount && spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=8m', 'tmpfs', data]).status === 0;
    return () => isMounted && spawnSync('umount', [data]);
  };

  return runTrial({ ...options, prepare }, async ({ project, editors, reader, complain }) => {
    let refused = 0;
    for (const kilobytes of spare) {
      await editors.work();
      if (isMounted) fill(project, kilobytes);
      const { code, stderr } = await (isMounted
        ? project.run('sync')
        : syncWithFileLimit(project, kilobytes));
      if (code === 1 && stderr.includes('no room')) refused++;
      else if (code !== 0) complain(`with ${kilobytes} kB, sync ended with ${code}: ${stderr}`);
    }
    if (refused === 0) complain('no sync ran out of room');

    if (isMounted) {
      // The worst start: no cache, and no room to make one.
      await reader.stop();
      await reader.server.stop();
      rmSync(join(project.data, 'cache'), { recursive: true });
      fill(project, 0);
      reader.server = await project.serve();
      await reader.start();
      rmSync(join(project.data, 'filler'));
    }
    const disk = isMounted ? 'a full tmpfs' : 'a limit on file size';
    return { note: `${spare.length} syncs on ${disk}, ${refused} ran out of room` };
  });
}
