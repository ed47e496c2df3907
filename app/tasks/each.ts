import PQueue from 'p-queue';

/**
 * Works through `items` in order, a few at a time, until `stop` says so. The first failure stops
 * it too, and is thrown once the work under way has ended.
 */
export async function each<T>(
  items: Iterable<T> | AsyncIterable<T>,
  { atOnce, stop }: { atOnce: number; stop: () => boolean },
  work: (item: T) => Promise<void>,
): Promise<void> {
  const queue = new PQueue({ concurrency: atOnce });
  const failures: unknown[] = [];
  const goOn = () => failures.length === 0 && !stop();
  const attempt = async (item: T) => {
    try {
      if (goOn()) await work(item);
    } catch (error) {
      failures.push(error);
    }
  };
  try {
    for await (const item of items) {
      await queue.onSizeLessThan(1);
      if (!goOn()) break;
      void queue.add(() => attempt(item));
    }
  } catch (error) {
    failures.push(error);
  }
  await queue.onIdle();
  if (failures.length > 0) throw failures[0];
}

/** The items, starting at a random one, so that runs with time for only a few still cover them all. */
export function fromAnywhere<T>(items: T[]): T[] {
  const start = Math.floor(Math.random() * items.length);
  return [...items.slice(start), ...items.slice(0, start)];
}
