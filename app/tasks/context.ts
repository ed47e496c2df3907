import type { BlogSettings } from '../../config/settings.js';
import type { Clock } from '../clock.js';
import type { Log } from '../log.js';
import type { ArticleCache } from '../pages/article-cache.js';
import type { Content } from '../store/content.js';
import type { Store } from '../store/store.js';

export interface Progress {
  step: 'documents' | 'media' | 'pages' | 'files';
  done: number;
  total: number;
}

/** What every task works with. */
export interface TaskContext {
  blog: BlogSettings;
  store: Store;
  articles: ArticleCache;
  /** What commits record of the code, theme and settings. */
  madeWith: Content['madeWith'];
  clock: Clock;
  log: Log;
  /** Asks the task to keep what it has done and end soon. */
  signal: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** The deadline for one call to Yuque, if not the usual. */
  timeoutMs?: number;
}

export type TaskParts = Omit<TaskContext, 'signal'>;
