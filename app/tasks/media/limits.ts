import { MINUTE, SECOND } from '../../clock.js';

export const MEGABYTE = 1024 * 1024;

export const MEDIA_LIMITS = {
  /** After any Content-Encoding is undone. */
  imageBytes: 20 * MEGABYTE,
  fileBytes: 200 * MEGABYTE,
  /** Of one frame. */
  pixels: 100_000_000,
  redirects: 5,
  connectMs: 10 * SECOND,
  /** For the whole download, redirects included. */
  imageMs: MINUTE,
  fileMs: 10 * MINUTE,
  /** For a host that has stopped sending. */
  silenceMs: MINUTE,
};
export type MediaLimits = typeof MEDIA_LIMITS;
