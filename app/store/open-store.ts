import type { BlogSettings } from '../../config/settings.js';
import type { Log } from '../log.js';
import { diskStore } from './disk/disk-store.js';
import type { Store } from './store.js';

/** Touches neither the disk nor the network: `check` does. */
export async function openStore(
  blog: Pick<BlogSettings, 'data' | 's3'>,
  { log }: { log: Log },
): Promise<Store> {
  return Promise.resolve(diskStore(blog.data, log));
}
