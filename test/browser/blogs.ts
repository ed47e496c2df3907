import { packagePath } from '../../app/package-root.js';
import { startBlog } from '../support/blog.js';

export const serveBook = ({ docs, ...settings }) => startBlog({ docs, settings });

/** Gives the origin of a blog of the demo book. */
export async function serveDemo() {
  const { origin } = await startBlog({
    settings: { books: [{ file: packagePath('config/demo') }] },
  });
  return origin;
}
