import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/**
 * Holds what is cleared away before a timed run. ext4 without a journal searches past each inode
 * that was deleted in the last seconds, which would make every new file ten times as costly.
 */
export class Bin {
  constructor(scratch) {
    this.folder = join(scratch, 'bin');
  }

  take(path) {
    if (!existsSync(path)) return;
    mkdirSync(this.folder, { recursive: true });
    renameSync(path, join(mkdtempSync(join(this.folder, 'item-')), 'was'));
  }

  empty() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
