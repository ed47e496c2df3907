import { MINUTE } from './clock.js';

// A formatter takes a millisecond to build, which dayjs's timezone plugin does for each call.
// This memo holds nothing of any site.
const formatters = new Map<string, Intl.DateTimeFormat>();

/** Milliseconds ahead of UTC, from a text that ends in `+08:00`, `GMT-5` or `Z`. */
export function parseOffset(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d??):?(\d\d)?(?::\d\d)?$/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

/** Milliseconds by which a zone's clocks are ahead of UTC at that time. */
export function offsetAt(time: number, timeZone: string): number {
  const formatter =
    formatters.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  formatters.set(timeZone, formatter);
  return parseOffset(formatter.format(time));
}
