// Kept separate from log.ts, so that the commands that print to a terminal need not load pino.
import { pino } from 'pino';
import type { PlainLog } from './log.js';

/** JSON lines on standard error. */
export function jsonLog(): PlainLog {
  return pino(
    {
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    process.stderr,
  );
}
