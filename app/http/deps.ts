import type { ParameterizedContext } from 'koa';
import type { BlogSettings, ServerSettings } from '../../config/settings.js';
import type { Clock } from '../clock.js';
import type { Log } from '../log.js';
import type { SiteVersion, Renderer } from '../render/renderer.js';
import type { SearchIndex } from '../search/search-index.js';
import type { Status } from '../site/pages/status-view.js';
import type { Runs } from '../store/runs.js';
import type { Store } from '../store/store.js';

/** The version of the site that is being served. */
export interface Served extends SiteVersion {
  /** False until the first sync has ended. */
  ready: boolean;
  /** In ms. Unset while the code, theme or settings differ from the commit's, as its time is then too early. */
  modifiedAt?: number;
}

/** All that we take from a webhook: which document to ask Yuque about. */
export interface DocEvent {
  id: number;
  bookId?: number;
  /** `login/book/slug`. */
  path?: string;
}

/** All that http/ knows of a blog. Nothing here lets a reader cause a call to Yuque. */
export interface Deps {
  blog: BlogSettings;
  server: ServerSettings;
  renderer: Renderer;
  search: SearchIndex;
  blobFile: Store['blobFile'];
  log: Log;
  clock: Clock;
  served: () => Served;
  /** Settles once `served` gives the store's newest commit, if that can be read. */
  refresh: () => Promise<void>;
  /** Settles once stored content is up to date with the code and settings, or that has taken too long. */
  started: Promise<void>;
  status: () => Promise<Status>;
  usage: () => Promise<{ runs: Runs; quota: Status['quota'] }>;
  /** Both settle once the request is saved, before its sync has run. */
  requests: { syncNow(): Promise<void>; docChanged(event: DocEvent): Promise<void> };
}

export interface State {
  /** Fixed for one try at the request, so that a sync cannot change the site halfway through it. */
  served: Served;
  /** The path that was asked for, spelled as our links spell it. */
  href: string;
}

/** `params` holds the route's decoded parameters. */
export type RequestContext = ParameterizedContext<
  State,
  { params: Record<string, string | undefined> }
>;
export type Middleware = (ctx: RequestContext, next: () => Promise<unknown>) => unknown;

/** What answers one route of app/routes.ts. */
export interface Handler {
  /** Runs for every method, and throws to refuse: so a 401 or a 404 comes before a 405. */
  check?: (ctx: RequestContext) => unknown;
  /** Runs for the route's own method. */
  answer: (ctx: RequestContext) => unknown;
}
