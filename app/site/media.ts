import type { MediaReference, ResolvedMedia } from '../lake/model.js';
import type { Content, StoredMedia } from '../store/content.js';
import { coverOf } from './posts.js';
import type { LiveDoc } from './publication.js';
import type { Urls } from './urls.js';

/** A file under `/media/`. */
export interface MediaFile {
  hash: string;
  type: string;
  /** Where it was mirrored from. */
  original: string;
}

/** Every picture and attachment of a document, its cover on Yuque too. */
export function mediaOf(doc: LiveDoc): MediaReference[] {
  const cover = coverOf(doc);
  const { media } = doc.body.summary;
  const listed = !cover || media.some(({ url }) => url === cover);
  return listed ? media : [{ url: cover, kind: 'image' }, ...media];
}

const nameOf = (media: StoredMedia) => `${media.hash}.${media.extension}`;
const sizeNameOf = (size: { hash: string }) => `${size.hash}.webp`;

export function resolveMedia(
  record: Content['media'][string] | undefined,
  urls: Urls,
): ResolvedMedia | undefined {
  if (record?.state !== 'stored') return undefined;
  const href = (name: string) => `${urls.base}/media/${name}`;
  return {
    href: href(nameOf(record)),
    width: record.width,
    height: record.height,
    sizes: record.sizes.map((size) => ({ href: href(sizeNameOf(size)), width: size.width })),
  };
}

/** By file name. Only what live documents use is here, so only that is served. */
export function mediaFiles(docs: LiveDoc[], media: Content['media']): Map<string, MediaFile> {
  const files = new Map<string, MediaFile>();
  for (const { url: original } of docs.flatMap(mediaOf)) {
    const record = media[original];
    if (record?.state !== 'stored') continue;
    files.set(nameOf(record), { hash: record.hash, type: record.type, original });
    for (const size of record.sizes) {
      files.set(sizeNameOf(size), { hash: size.hash, type: 'image/webp', original });
    }
  }
  return files;
}
