import { renderArticle } from '../../app/lake/render.js';
import { summarise } from '../../app/lake/summarise.js';

export const DOC = 'https://www.yuque.com/acme/notes/tea';
export const CDN = 'https://cdn.example.com';

const CONTEXT = {
  yuqueUrl: DOC,
  language: 'en',
  timezone: 'Asia/Shanghai',
  embedHosts: [],
  links: {},
  media: {},
};

/** The summary and the article of a body, or of some Lake. */
export function read(source, context = {}) {
  const body =
    typeof source === 'string' ? { format: 'lake', lake: `<!doctype lake>${source}` } : source;
  const full = { ...CONTEXT, ...context };
  return { ...summarise(body, full), ...renderArticle(body, full) };
}

export const htmlOf = (source, context) => read(source, context).html;

export const markdown = (text) => ({ format: 'markdown', text });
