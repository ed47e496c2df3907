import type { ParameterizedContext } from 'koa';
import type { BlogSettings, ServerSettings } from '../../config/settings.js';
import type { Clock } from '../clock.js';
import type { Log } from '../log.js';
import type { Edition, Press } from '../pages/press.js';
import type { SearchIndex } from '../pages/search-index.js';
import type { Status } from '../site/status-view.js';
import type { Runs } from '../store/runs.js';
import type { Store } from '../store/store.js';

/** The version of the site that is being served. */
export interface Served extends Edition {
  /** False until the first sync has ended. */
  ready: boolean;
  /** In ms. Unset while the code, theme or settings are newer than the commit, which has no time for them. */
  modifiedAt?: number;
}

/** All that a webhook is believed about. */
export interface DocEvent {
  id: number;
  bookId?: number;
}

/** All that http/ knows of a blog. Nothing here lets a reader cause a call to Yuque. */
export interface Deps {
  blog: BlogSettings;
  server: ServerSettings;
  press: Press;
  search: SearchIndex;
  blobFile: Store['blobFile'];
  log: Log;
  clock: Clock;
  served: () => Served;
  /** Settles once the offline step has run, or has taken too long to wait for. */
  started: Promise<void>;
  status: () => Promise<Status>;
  usage: () => Promise<{ runs: Runs; quota: Status['quota'] }>;
  syncNow: () => void;
  docChanged: (event: DocEvent) => void;
}

export interface State {
  /** One version for the whole of a request. */
  served: Served;
  /** The path that was asked for, spelled as our links spell it. */
  href: string;
}

export type Context = ParameterizedContext<State>;
export type Middleware = (ctx: Context, next: () => Promise<unknown>) => unknown;
