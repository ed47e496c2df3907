// What a server and its worker say to each other. Both ends are this code, so nothing is parsed.
import type { BlogSettings } from '../../config/settings.js';
import type { Problem } from '../errors.js';
import type { Log } from '../log.js';
import type { Plates } from '../pages/press.js';
import type { Content } from '../store/content.js';
import type { Progress } from './context.js';
import type { Jobs } from './jobs.js';

export type JobName = Exclude<keyof Jobs, 'close'>;

export interface WorkerSetup {
  blog: BlogSettings;
  origin: string;
  plates: Plates;
  madeWith: Content['madeWith'];
}

export type ToWorker = { setup: WorkerSetup } | { id: number; job: JobName; argument: unknown };

export type FromWorker =
  | { id: number; result?: unknown; problem?: Problem }
  | { level: keyof Log; fields: Record<string, unknown>; message: string }
  | { progress: Progress };
