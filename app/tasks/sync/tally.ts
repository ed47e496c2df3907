import { isDeepStrictEqual } from 'node:util';
import { isWithheld, type LiveDoc } from '../../site/publication.js';
import type { Run } from '../../store/runs.js';
import type { WorkingCopy } from '../working-copy.js';
import { awaitedDocs } from './download.js';

const shown = ({ body, title, slug, tags, cover, author }: LiveDoc) => [
  body.hash,
  title,
  slug,
  tags,
  cover,
  author,
];

/** What a run did to the site, against the documents that were live before it. */
export function tally(
  before: LiveDoc[],
  copy: WorkingCopy,
): Pick<Run, 'added' | 'changed' | 'removed' | 'withheld' | 'waiting'> {
  const was = new Map(before.map((doc) => [doc.id, doc]));
  const live = copy.liveDocs();
  const kept = live.filter((doc) => was.has(doc.id));
  const publication = copy.publication();
  return {
    added: live.length - kept.length,
    changed: kept.filter((doc) => !isDeepStrictEqual(shown(doc), shown(was.get(doc.id) ?? doc)))
      .length,
    removed: before.length - kept.length,
    withheld: [...copy.docs.values()].filter((doc) => isWithheld(publication.whyNotLive(doc)))
      .length,
    waiting: awaitedDocs(copy).length,
  };
}
