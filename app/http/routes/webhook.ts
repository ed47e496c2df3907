import type { IncomingMessage } from 'node:http';
import { z } from 'zod';
import { decodePath } from '../../site/urls.js';
import type { Deps, DocEvent, Middleware } from '../deps.js';
import type { Forwarded } from '../forwarded.js';
import { allowOnly, HttpError } from '../http-error.js';
import { secretGuard } from '../secret-guard.js';

/** A delivery holds the document twice over. */
const MAX_BODY_BYTES = 8 * 1024 * 1024;

const id = z.coerce.number().int().positive();
const docAction = z.enum(['publish', 'update', 'delete']);
// In comments and reviews `id` is not a document's, and the test button sends no `data`.
const docEvent = z.object({
  data: z
    .object({
      id,
      action_type: docAction.optional(),
      webhook_subject_type: docAction.optional(),
      book_id: id.optional().catch(undefined),
      book: z.object({ id }).optional().catch(undefined),
    })
    .refine((data) => data.action_type ?? data.webhook_subject_type),
});

async function readJson(req: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  // The rest of a long body is read and dropped, so that the sender gets the answer and not a reset.
  for await (const chunk of req as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
    else if (size > 8 * MAX_BODY_BYTES) break;
  }
  if (size > MAX_BODY_BYTES) {
    throw new HttpError(413, {
      message: `The body is over ${MAX_BODY_BYTES} bytes.`,
      headers: { Connection: 'close' },
    });
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new HttpError(400, { message: 'The body is not JSON.' });
  }
}

function eventIn(payload: unknown): DocEvent | undefined {
  const data = docEvent.safeParse(payload).data?.data;
  return data && { id: data.id, bookId: data.book?.id ?? data.book_id };
}

/** Deliveries are not signed, so one is only a prompt to ask Yuque about a document. */
export function takeWebhook({ blog, clock, docChanged }: Deps, forwarded: Forwarded): Middleware {
  const secret = blog.sync.webhookSecret;
  const accepts = secret === undefined ? undefined : secretGuard(secret, forwarded, clock);

  return async (ctx) => {
    const given = decodePath(ctx.path.slice('/hooks/yuque/'.length)) ?? '';
    if (!(await accepts?.(ctx, given))) throw new HttpError(404);
    allowOnly(ctx, ['POST']);
    const event = eventIn(await readJson(ctx.req));
    if (event) docChanged(event);
    ctx.set('Cache-Control', 'no-store');
    ctx.body = { ok: true };
  };
}
