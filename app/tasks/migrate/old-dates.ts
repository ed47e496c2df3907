// Hexo reads and prints a post's date in the zone of the machine that builds the site, and moves it
// once more if _config.yml has a `timezone`. So a post from near midnight is filed under one day
// when built at home and another when built by CI, and the project does not say which it was.
import { HOUR } from '../../clock.js';
import { formatTime } from '../../site/calendar.js';
import type { HexoConfig } from './hexo-config.js';
import type { Project } from './project.js';

const CHINA = 'Asia/Shanghai';
const DATE = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ]+(\d\d?):(\d\d?)(?::(\d\d?))?)?[\d.]* ?(.*)$/;

export const siteZone = (hexo: HexoConfig | undefined, project: Project): string =>
  hexo?.timezone ?? project.dateZone ?? CHINA;

export const buildZones = (zone: string): string[] => [...new Set([zone, 'UTC', CHINA])];

/** In ms, east of UTC. */
function offsetOf(zone: string, time: number): number {
  return Date.parse(formatTime(time, zone, 'YYYY-MM-DDTHH:mm:ss.SSS[Z]')) - time;
}

/** The moment that a front-matter date means to a machine in `zone`. */
export function readDate(text: string | undefined, zone: string): number | undefined {
  const [, year, month, day, hour = 0, minute = 0, second = 0, rest = ''] =
    DATE.exec(text ?? '') ?? [];
  if (!year) return undefined;
  const wall = Date.UTC(+year, Number(month) - 1, Number(day), +hour, +minute, +second);
  const [, sign, hours, minutes] = /^([+-])(\d\d):?(\d\d)$/.exec(rest) ?? [];
  // Hexo takes a closing Z for local time too.
  if (!sign) return wall - offsetOf(zone, wall - offsetOf(zone, wall));
  return wall - Number(`${sign}1`) * (Number(hours) + Number(minutes) / 60) * HOUR;
}

/** The moment that Hexo, running in `buildZone`, gives a post. It prints it in that zone. */
export function hexoMoment(text: string | undefined, hexo: HexoConfig, buildZone: string) {
  const time = readDate(text, buildZone);
  if (time === undefined || !hexo.timezone) return time;
  return time + offsetOf(buildZone, time) - offsetOf(hexo.timezone, time);
}

/** The hours by which a URL's date can differ from the post's date in the site's zone; 0 first. */
export function possibleShifts(hexo: HexoConfig, project: Project): number[] {
  const zone = siteZone(hexo, project);
  const winterAndSummer = [Date.UTC(2024, 0), Date.UTC(2024, 6)];
  const shifts = winterAndSummer.flatMap((time) =>
    buildZones(zone).flatMap((buildZone) => {
      const fromSite = (other: string) => (offsetOf(other, time) - offsetOf(zone, time)) / HOUR;
      const ofTyped = hexo.timezone ? fromSite(buildZone) : 0;
      return [ofTyped, ofTyped + fromSite(project.dateZone ?? buildZone)];
    }),
  );
  return [...new Set(shifts)];
}
