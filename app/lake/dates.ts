// Dates as people type them. The machine's own zone plays no part.
import { offsetAt, parseOffset } from '../time-zone.js';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

const DAY_SPELLINGS = [
  /^(?<year>\d{4}) ?[-/.年] ?(?<month>\d\d?) ?[-/.月] ?(?<day>\d\d?)(?!\d) ?[日号]?/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?!\d)/,
  /^(?:[a-z]+,? )?(?<month>[a-z]{3})[a-z]*\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})/,
  /^(?:[a-z]+,? )?(?<day>\d\d?) (?<month>[a-z]{3})[a-z]*\.?,? (?<year>\d{4})/,
];
const TIME =
  /^(?:[t, ]*(?<before>上午|下午|晚上)? ?(?<hour>\d\d?)[:时点](?:(?<minute>\d\d?)(?:[:分](?:(?<second>\d\d?)(?:\.\d+)?秒?)?)?)? ?(?<after>[ap]m)?)? ?(?<zone>z|utc|gmt|(?:utc|gmt)?[+-]\d\d?(?::?\d\d)?)?$/;

/** The instant as ISO 8601 in UTC. A date with no zone of its own is read in `timezone`. */
export function readDate(typed: string, timezone: string): string | undefined {
  if (typed.length > 60) return undefined;
  const plain = typed.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();
  if (/^(\d{10}|\d{13})$/.test(plain)) return new Date(Number(plain.padEnd(13, '0'))).toISOString();

  const date = DAY_SPELLINGS.map((spelling) => spelling.exec(plain)).find(Boolean);
  const time = date && TIME.exec(plain.slice(date[0].length))?.groups;
  if (!date?.groups || !time) return undefined;

  const { year, month = '', day } = date.groups;
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month);
  const [hour = 0, minute = 0, second = 0] = [time.hour, time.minute, time.second].map((part) =>
    Number(part ?? 0),
  );
  const half = time.before ?? time.after;
  const hours = half && hour <= 12 ? (hour % 12) + (/上午|am/.test(half) ? 0 : 12) : hour;
  const wall = Date.UTC(Number(year), monthIndex, Number(day), hours, minute, second);
  const isReal = new Date(wall).getUTCMonth() === monthIndex && /^[12]/.test(year ?? '');
  if (!isReal || hours > 23 || minute > 59 || second > 59) return undefined;

  if (time.zone) return new Date(wall - parseOffset(time.zone)).toISOString();
  // Asked twice, since the offset may change between the first guess and the instant itself.
  return new Date(wall - offsetAt(wall - offsetAt(wall, timezone), timezone)).toISOString();
}

/** The day, as YYYY-MM-DD, on which a typed date or a timestamp falls in `timezone`. */
export function dayInZone(typed: string | undefined, timezone: string): string | undefined {
  const instant = readDate(typed ?? '', timezone);
  if (!instant) return undefined;
  const time = Date.parse(instant);
  return new Date(time + offsetAt(time, timezone)).toISOString().slice(0, 10);
}
