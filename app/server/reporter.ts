import type { BlogSettings } from '../../config/settings.js';
import type { Clock } from '../clock.js';
import { problemOf, type Problem } from '../errors.js';
import type { Deps } from '../http/deps.js';
import type { Press } from '../pages/press.js';
import { emptyRuns } from '../store/runs.js';
import type { Store } from '../store/store.js';
import type { Runner } from '../tasks/runner.js';
import { statusOf } from '../tasks/status.js';
import { quotaOf } from '../tasks/sync/quota.js';
import type { Follower } from './follower.js';

interface Parts {
  store: Store;
  press: Press;
  clock: Clock;
  follower: Follower;
  runner: Runner;
}

/** What `/admin` and `/metrics` show. They answer while the store is away, which is when owners look. */
export function reporter(
  blog: BlogSettings,
  { store, press, clock, follower, runner }: Parts,
): Pick<Deps, 'status' | 'usage'> {
  let runs = emptyRuns();
  async function readRuns(): Promise<Problem | undefined> {
    try {
      runs = await store.readRuns();
      return undefined;
    } catch (error) {
      return problemOf(error);
    }
  }

  return {
    async status() {
      const own = (await readRuns()) ?? runner.problem;
      const content = follower.snapshot?.content;
      const status = statusOf({ blog, runs, content, now: clock.now() }, press.urls);
      const others = status.problems.filter(({ message }) => message !== own?.message);
      return { ...status, problems: own ? [own, ...others] : others, syncing: runner.syncing };
    },
    async usage() {
      await readRuns();
      return { runs, quota: quotaOf(runs, blog, clock.now()) };
    },
  };
}
