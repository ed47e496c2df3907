// The status for a terminal. `/admin` has the same in the site's language.
import { formatTime } from '../site/calendar.js';
import type { DocStatus, DocWarning, NotLiveReason, Status } from '../site/status-view.js';
import { summaryLine, withheldBookNotice } from './summary.js';

const REASONS: Record<NotLiveReason, string> = {
  draft: 'a draft, never published',
  private: 'private on Yuque',
  'private-book': 'its book is private on Yuque',
  'front-matter': 'withheld by its front matter',
  waiting: 'waiting to be fetched',
  unreadable: 'unreadable',
  deleted: 'deleted on Yuque',
  'book-dropped': 'its book is no longer in the settings',
};

const WARNINGS: Record<DocWarning['code'], string> = {
  'unknown-card': 'an unknown card is shown as a link to Yuque',
  'broken-card': 'a broken card is shown as a link to Yuque',
  'missing-image': 'an image is missing',
  'unread-value': 'a front-matter value could not be read',
  'partly-shown': 'only a part can be shown',
  'hexo-tag': 'a Hexo tag is shown as text',
  'link-to-withheld': 'it links to a withheld post',
  'media-failed': 'a file could not be mirrored',
  'unpublished-edits': 'it has unpublished edits',
  'update-waiting': 'its newest version is waiting to be fetched',
  'update-failed': 'an earlier version is shown',
  'address-taken': 'another document had its slug, so its id was added',
};

const detailed = (text: string, detail: string | undefined) =>
  detail ? `${text}: ${detail}` : text;

const docLines = ({ title, url, reason, detail, warnings }: DocStatus): string[] => [
  reason
    ? `not live  ${title}  (${detailed(REASONS[reason], detail)})`
    : `live      ${title}  ${url}`,
  ...warnings.map((warning) => `            ! ${detailed(WARNINGS[warning.code], warning.detail)}`),
];

export function statusText(status: Status, timezone: string): string {
  const { lastSync, nextSyncAt, quota, counts } = status;
  const at = (time: number) => formatTime(time, timezone, 'YYYY-MM-DD HH:mm:ss');
  const blocked = quota.blockedUntil ? `; the next is tried at ${at(quota.blockedUntil)}` : '';
  return [
    `Last sync:  ${lastSync ? `${at(lastSync.endedAt)} (${lastSync.trigger}): ${summaryLine(lastSync)}` : 'never'}`,
    `Next sync:  ${nextSyncAt ? `${at(nextSyncAt)}, if a server is running` : 'none is scheduled'}`,
    `Quota:      ${quota.used} calls used today, ${quota.left} of ${quota.limit} left${blocked}`,
    `Documents:  ${counts.live} live, ${counts.notLive} not live, ${counts.warnings} warnings`,
    ...status.problems.map(({ message }) => `Problem:    ${message}`),
    ...status.withheldBooks.map((name) => `Problem:    ${withheldBookNotice(name)}`),
    '',
    ...status.documents.flatMap(docLines),
  ].join('\n');
}
