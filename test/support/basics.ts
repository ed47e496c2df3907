import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

/** A folder that is removed when the current test ends. */
export function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), 'yuque-press-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));
  return dir;
}

/** Runs like real time, but a sleep jumps ahead instead of waiting. */
export function fastClock(start = Date.now()) {
  let offset = start - Date.now();
  const now = () => Date.now() + offset;
  return {
    now,
    advance: (ms) => void (offset += ms),
    async sleep(ms) {
      const until = now() + ms;
      await setImmediate();
      offset += Math.max(0, until - now());
    },
  };
}

/** A logger that keeps its lines. */
export function memoryLog() {
  const lines = [];
  const keep = (level) => (fields, message) => void lines.push({ level, message, ...fields });
  return { lines, info: keep('info'), warn: keep('warn'), error: keep('error') };
}
