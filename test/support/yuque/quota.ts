import { refusal } from './replies.js';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const CHINA = 8 * HOUR;
const USUAL_LIMIT = 5000;

/** The Open API's limits. None applies until it is set, but for the `retryAfter` side's. */
export function createQuota(clock, switches) {
  const used = new Map();
  let limits = {};

  function windowOf(name, length, limit = Infinity) {
    const number = Math.floor((clock.now() + CHINA) / length);
    const key = `${name} ${number}`;
    return { key, limit, left: limit - (used.get(key) ?? 0), ends: (number + 1) * length - CHINA };
  }

  return {
    set(chosen = {}) {
      limits = chosen;
      used.clear();
    },

    /** Counts a call. Gives the rate headers, and a `reply` if the call is refused. */
    spend() {
      const tellsWhen = switches.rateLimit === 'retryAfter';
      const short =
        tellsWhen && limits.hourly === undefined
          ? windowOf('minutes', 5 * MINUTE, 100)
          : windowOf('hour', HOUR, limits.hourly);
      const day = windowOf('day', 24 * HOUR, limits.daily);
      const spent = [day, short].find(({ left }) => left <= 0);
      for (const window of spent ? [] : [day, short]) {
        used.set(window.key, (used.get(window.key) ?? 0) + 1);
        window.left -= 1;
      }

      const showsDay = switches.dailyQuotaInHeaders === 'shown' && limits.daily !== undefined;
      const { limit, left } = showsDay ? day : short;
      const headers = {
        'x-ratelimit-limit': Number.isFinite(limit) ? limit : USUAL_LIMIT,
        'x-ratelimit-remaining': Number.isFinite(limit) ? Math.max(0, left) : USUAL_LIMIT - 1,
      };
      if (spent && tellsWhen) headers['retry-after'] = Math.ceil((spent.ends - clock.now()) / 1000);
      return { headers, reply: spent && refusal(429) };
    },
  };
}
