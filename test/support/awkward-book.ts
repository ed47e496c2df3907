import sharp from 'sharp';
import { card, frontMatter } from './lake.js';

export const AWKWARD_NAMES = ['C++', 'C#', 'CI/CD', '100%', '..', '性能', 'page', 'a.html'];

/**
 * Adds posts that use every kind of link and the names that are hardest to put in a URL. Gives
 * their titles.
 */
export async function addAwkwardPosts({ book, yuque }) {
  const noise = { type: 'gaussian', mean: 128, sigma: 30 };
  const create = { width: 1000, height: 200, channels: 3, background: '#888', noise };
  const photo = yuque.cdn.put('/photo.png', await sharp({ create }).png().toBuffer());
  const notes = yuque.cdn.put('/notes.txt', Buffer.from('Attached notes.'));
  const tags = AWKWARD_NAMES;

  const docs = [
    { slug: 'io-1', title: 'Input/output? 100% C#', tags },
    { slug: 'io-2', title: 'Input/output? 100% C#', tags },
    { slug: 'dots', title: '../index', tags },
    { slug: 'about', title: 'About us' },
    {
      slug: 'kettle',
      title: '水壶',
      cover: photo,
      lake:
        '<h2 id="aB3x9">Descaling</h2><h2 id="b">Filling</h2><h2 id="c">Pouring</h2>' +
        `<p>${card('image', { src: photo, width: 500, height: 100 }, 'inline')}</p>` +
        `<p>${card('file', { src: notes, name: 'notes.txt' }, 'inline')}</p>`,
    },
    {
      slug: 'linking',
      title: 'Linking',
      lake: `<p><a href="${book.url}/kettle#aB3x9">See</a></p>`,
    },
    ...AWKWARD_NAMES.map((name, index) => ({
      slug: `named-${index}`,
      title: name,
      author: name,
      lake: `${frontMatter(`categories: ["${name}", "${name}"]`)}<p>Text.</p>`,
    })),
  ].map((doc) => book.add(doc));

  return docs.map((doc) => doc.title);
}
