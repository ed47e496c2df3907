import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc.js';

dayjs.extend(utc);

export type CalendarTime = Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second', string>;

// dayjs's timezone plugin builds a formatter for each call, which takes about a millisecond.
// This memo is the one piece of module-level state: it holds nothing of any site.
const formatters = new Map<string, Intl.DateTimeFormat>();

/** The wall-clock time in a zone, as a dayjs in UTC mode. */
function wallClock(time: string | number, timeZone: string): dayjs.Dayjs {
  let formatter = formatters.get(timeZone);
  if (!formatter) {
    formatter = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    formatters.set(timeZone, formatter);
  }
  const instant = new Date(time);
  const [, sign, hours = 0, minutes = 0] =
    /GMT([+-])(\d+):(\d+)/.exec(formatter.format(instant)) ?? [];
  const offset = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  return dayjs.utc(instant.getTime() + offset * 60_000);
}

/** `pattern` is dayjs's: `YYYY-MM-DD HH:mm`. */
export const formatTime = (time: string | number, timezone: string, pattern: string): string =>
  wallClock(time, timezone).format(pattern);

export function calendar(timezone: string): (time: string | number) => CalendarTime {
  return (time) => {
    const [year = '', month = '', day = '', hour = '', minute = '', second = ''] = formatTime(
      time,
      timezone,
      'YYYY MM DD HH mm ss',
    ).split(' ');
    return { year, month, day, hour, minute, second };
  };
}
