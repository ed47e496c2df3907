import { docStatuses } from '../site/doc-status.js';
import { catalogueOf } from '../site/catalogue.js';
import { Publication } from '../site/publication.js';
import type { Status } from '../site/status-view.js';
import type { Urls } from '../site/urls.js';
import { emptyContent } from '../store/content.js';
import { nextSyncAt, type PlanInput } from './plan.js';
import { quotaOf } from './sync/quota.js';

export function statusOf(input: PlanInput, urls: Urls): Status {
  const { blog, runs, now } = input;
  const content = input.content ?? emptyContent();
  const documents = docStatuses(content, blog, catalogueOf(content, blog, urls));
  const live = documents.filter((doc) => doc.live).length;
  const [last] = runs.recent;
  // A webhook that went well says nothing of the other books.
  const problems = [...(last?.problems ?? []), ...(runs.lastFull?.problems ?? [])];
  return {
    lastSync: last,
    lastFullSync: runs.lastFull,
    nextSyncAt: nextSyncAt(input),
    problems: [...new Map(problems.map((problem) => [problem.message, problem])).values()],
    withheldBooks: new Publication(content.books, blog.books)
      .withheldBooks(content.docs)
      .map((book) => book.name),
    quota: quotaOf(runs, blog, now),
    counts: {
      live,
      notLive: documents.length - live,
      warnings: documents.reduce((sum, doc) => sum + doc.warnings.length, 0),
    },
    documents,
    runs: runs.recent,
  };
}
