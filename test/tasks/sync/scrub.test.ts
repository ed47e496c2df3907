import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { openStore } from '../../../app/store/open-store.js';
import { noteLostBlobs } from '../../../app/tasks/sync/scrub.js';
import { memoryLog, tempDir } from '../../support/basics.js';

test('checking the blobs lets other work run between them', async () => {
  const store = await openStore({ data: tempDir() }, { log: memoryLog() });
  const texts = Array.from({ length: 200 }, (_, at) => Buffer.from(`Tea ${at}`));
  const blobsAtStart = new Set(await Promise.all(texts.map(store.putBlob)));
  let [sinceTurn, most, isDone] = [0, 0, false];
  const blobFile = (hash) => ((most = Math.max(most, ++sinceTurn)), store.blobFile(hash));

  const copy = { blobsAtStart, head: { books: [] }, docs: new Map() };
  const checking = noteLostBlobs(copy, { store: { ...store, blobFile } });
  void checking.finally(() => (isDone = true));
  for (; !isDone; sinceTurn = 0) await setImmediate();
  expect(await checking).toEqual(new Set());
  expect(most).toBeLessThan(50);
});
