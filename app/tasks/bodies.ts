// Between the store's blobs and lake/. The renderer is loaded on first use, so that the serving
// process, which leaves that work to the worker, never holds it.
import { PressError } from '../errors.js';
import { bodySchema, type Body } from '../lake/model.js';
import type { MakeArticle } from '../pages/article-cache.js';
import type { Store } from '../store/store.js';

export const bytesOf = ({ format, lake, text, html }: Body): Buffer =>
  Buffer.from(JSON.stringify({ format, lake, text, html }));

export async function readBody(store: Store, hash: string): Promise<Body | undefined> {
  const bytes = await store.readBlob(hash);
  return bytes && bodySchema.parse(JSON.parse(bytes.toString()));
}

export function articleMaker(store: Store): MakeArticle {
  return async ({ body: hash, context }) => {
    const body = await readBody(store, hash);
    if (!body) {
      throw new PressError(
        'STORE_DAMAGED',
        `The stored text of ${context.yuqueUrl} is missing or damaged. The next sync fetches it again.`,
      );
    }
    const { renderArticle } = await import('../lake/render.js');
    return renderArticle(body, context);
  };
}
