import { messageOf } from '../errors.js';
import { readBody } from './bodies.js';
import type { TaskContext } from './context.js';
import { each } from './each.js';
import type { WorkingCopy } from './working-copy.js';

/**
 * The offline step. Where code or settings changed, summaries are made again from the stored
 * bodies; the commit that follows settles the URLs.
 */
export async function derive(
  copy: WorkingCopy,
  { store, madeWith, blog, log }: TaskContext,
): Promise<void> {
  if (copy.head.madeWith.summaries !== madeWith.summaries) {
    const { summarise } = await import('../lake/summarise.js');
    await each([...copy.docs.values()], { atOnce: 8, stop: () => false }, async ({ id, body }) => {
      // New code may read what the old refused.
      copy.updateDoc(id, { failure: undefined });
      const source = body && (await readBody(store, body.hash));
      if (!source) return;
      try {
        copy.updateDoc(id, {
          body: { ...body, summary: summarise(source, blog.site) },
        });
      } catch (error) {
        log.warn(
          { id, cause: messageOf(error) },
          'Cannot read a stored document again; its summary stands.',
        );
      }
    });
  }
  copy.updateHead({ madeWith });
}
