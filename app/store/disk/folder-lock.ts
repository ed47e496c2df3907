import { randomUUID } from 'node:crypto';
import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';
import { SECOND } from '../../clock.js';
import { codeOf } from '../../errors.js';
import type { Lock } from '../commit-point.js';
import { unwritable } from '../errors.js';
import { ifPresent } from './files.js';

// A dead holder's lock frees in 3 to 5 s; a live holder may be busy for up to 3 s.
const TIMING = { stale: 4 * SECOND, update: SECOND };

// Node ignores this signal, so that a write past a limit on file size just fails. The exit hook of
// proper-lockfile undoes that, unless someone else listens.
process.on('SIGXFSZ', () => undefined);

/** Undefined while another holds it. */
export async function lockFolder(folder: string, name: string): Promise<Lock | undefined> {
  const lockfilePath = join(folder, `${name}.lock`);
  // proper-lockfile notices a takeover only at its next heartbeat, which is too late for a commit,
  // and two takers of one stale lock can both succeed. The last to sign this file is the holder.
  const ownerFile = join(folder, `${name}.owner`);
  const owner = randomUUID();
  let lost = false;
  let unlock: (() => Promise<void>) | undefined;

  try {
    await mkdir(folder, { recursive: true });
    unlock = await lockfile.lock(join(folder, owner), {
      ...TIMING,
      lockfilePath,
      realpath: false,
      onCompromised: () => (lost = true),
    });
    await writeFile(ownerFile, owner);
  } catch (error) {
    if (codeOf(error) === 'ELOCKED') return undefined;
    await unlock?.().catch(() => undefined);
    throw unwritable(folder, error);
  }

  const isHeld = async () =>
    (await ifPresent(lockfilePath, (path) => stat(path))) !== undefined &&
    (await ifPresent(ownerFile, (path) => readFile(path, 'utf8'))) === owner &&
    !lost;

  return {
    isHeld,
    async release() {
      // A lock that cannot be removed goes stale by itself.
      if (await isHeld().catch(() => true)) await unlock().catch(() => undefined);
      lost = true;
    },
  };
}
