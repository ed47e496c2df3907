// The schema of content.json.
import { z } from 'zod';
import { ERROR_CODES } from '../errors.js';
import { summarySchema } from '../lake/model.js';
import { bookInfoSchema, docInfoSchema } from '../yuque.js';

export const FORMAT = 1;

export const blobHash = z.string().regex(/^[0-9a-f]{64}$/);
export const problemSchema = z.object({ code: z.enum(ERROR_CODES), message: z.string() });

const bookSchema = bookInfoSchema.extend({
  /** The `key` of each entry of the `books` setting that has turned out to name this book. */
  sources: z.array(z.string()),
  /** Documents that its TOC names but that readers are refused, which are seldom asked for again. */
  refused: z.array(z.number()).optional(),
});
export type BookRecord = z.infer<typeof bookSchema>;

const storedBodySchema = z.object({
  hash: blobHash,
  /** The publish that this body is of. While the document's own differ, a download is due. */
  publishedAt: z.string(),
  version: z.number().optional(),
  summary: summarySchema,
});
export type StoredBody = z.infer<typeof storedBodySchema>;

const docSchema = docInfoSchema.extend({
  body: storedBodySchema.optional(),
  /** Why the newest publish is not the stored body, and when that was found, in ms. */
  failure: problemSchema.extend({ at: z.number() }).optional(),
  /** Its earlier slugs on Yuque, which links in other documents may still use. */
  formerSlugs: z.array(z.string()).optional(),
  /** It has left the book. The record stays, so that a restored document gets its URLs back. */
  removed: z.boolean().optional(),
  /** When it was last taken off the site, in ms. Its blobs are kept for a week from then. */
  offlineSince: z.number().optional(),
  /** Set once it has been live. Paths are decoded, and relative to the path of `site.url`. */
  address: z
    .object({
      /** Its slug on the site: Yuque's, with the id added if another document had it first. */
      slug: z.string(),
      path: z.string(),
      former: z.array(z.object({ path: z.string(), until: z.number() })),
    })
    .optional(),
});
export type DocRecord = z.infer<typeof docSchema>;

const storedMediaSchema = z.object({
  state: z.literal('stored'),
  hash: blobHash,
  /** From the leading bytes and an allowlist; anything else is application/octet-stream. */
  type: z.string(),
  /** Lower-case letters and digits, without the dot. */
  extension: z.string().regex(/^[a-z0-9]{1,8}$/),
  width: z.number().optional(),
  height: z.number().optional(),
  /** WebP copies, narrowest first. */
  sizes: z.array(z.object({ hash: blobHash, width: z.number() })),
  /** When the last live post stopped using it, in ms. */
  unusedSince: z.number().optional(),
});
export type StoredMedia = z.infer<typeof storedMediaSchema>;

const failedMediaSchema = z.object({
  state: z.literal('failed'),
  reason: z.string(),
  attempts: z.number(),
  /** In ms. */
  retryAt: z.number(),
});
export type MediaRecord = StoredMedia | z.infer<typeof failedMediaSchema>;

export const contentSchema = z.object({
  format: z.literal(FORMAT),
  /** In ms, a whole second; later than that of every earlier commit. */
  changedAt: z.number(),
  /** Fingerprints of what the summaries, and of what the site as a whole, were last made with. */
  madeWith: z.object({ summaries: z.string(), site: z.string() }),
  /** Until then readers are asked to come back, rather than shown a part of the blog as the whole. */
  firstSyncEnded: z.boolean(),
  books: z.array(bookSchema),
  /** In the order in which they were first synced. */
  docs: z.array(docSchema),
  /** By the URL that a document gives. */
  media: z.record(
    z.string(),
    z.discriminatedUnion('state', [storedMediaSchema, failedMediaSchema]),
  ),
});
export type Content = z.infer<typeof contentSchema>;

export const emptyContent = (): Content => ({
  format: FORMAT,
  changedAt: 0,
  madeWith: { summaries: '', site: '' },
  firstSyncEnded: false,
  books: [],
  docs: [],
  media: {},
});
