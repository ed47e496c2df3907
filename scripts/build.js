// Builds into an empty folder: a stale file would be packed, and would change every page's ETag.
import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const outDir = process.argv[2] ?? 'dist';
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(outDir, { recursive: true, force: true });
const { status } = spawnSync(process.execPath, [tsc, '--outDir', outDir], { stdio: 'inherit' });
if (status !== 0) process.exit(status ?? 1);
chmodSync(`${outDir}/app/main.js`, 0o755);
