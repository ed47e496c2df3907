import { z } from 'zod';

export const syncRequestSchema = z.object({
  trigger: z.enum(['start', 'schedule', 'webhook', 'admin', 'command']),
  /** List every book. */
  full: z.boolean(),
  /** Read these again, whatever is stored. */
  docs: z.array(z.object({ id: z.number(), bookId: z.number() })),
  /** Go on with the downloads of a sync that made way for this one. */
  resume: z.boolean().optional(),
  /** For the schedule: another node, or system cron, may have done the work by now. */
  unlessSyncedSince: z.number().optional(),
});
export type SyncRequest = z.infer<typeof syncRequestSchema>;

export const isByHand = ({ trigger }: SyncRequest): boolean =>
  trigger === 'command' || trigger === 'admin';

/** One request that does the work of both. */
export function mergeRequests(a: SyncRequest | undefined, b: SyncRequest): SyncRequest {
  if (!a) return b;
  const lead = [a, b].find(isByHand) ?? [a, b].find((request) => request.full) ?? b;
  return {
    ...lead,
    full: a.full || b.full,
    docs: [...new Map([...a.docs, ...b.docs].map((doc) => [doc.id, doc])).values()],
    resume: a.resume || b.resume,
  };
}
