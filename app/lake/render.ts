import { toHtml } from 'hast-util-to-html';
import { EMBED_HOSTS } from './embed-hosts.js';
import { typesetFormulas } from './finish/formulas.js';
import { arrangeHeadings } from './finish/headings.js';
import { highlightCode } from './finish/highlight.js';
import { assignIds } from './finish/ids.js';
import { resolveLinks } from './finish/links.js';
import { resolvePictures } from './finish/pictures.js';
import { sanitise } from './finish/sanitise.js';
import type { Article, Body, RenderContext } from './model.js';
import { plainText } from './plain-text.js';
import { readBody } from './read.js';
import { WORDS } from './words.js';

/** Renders whatever `summarise` accepts. A withheld document gives an empty article. */
export function renderArticle(body: Body, context: RenderContext): Article {
  const { content, elements } = readBody(body, {
    timezone: context.timezone,
    words: WORDS[context.language],
    embedHosts: [...EMBED_HOSTS, ...context.embedHosts],
    standalone: context.standaloneUrl !== undefined,
  });
  const text = plainText(content).lines.join('\n');

  assignIds(elements);
  const contents = arrangeHeadings(elements);
  resolveLinks(elements, context);
  resolvePictures(elements, context);
  typesetFormulas(elements);

  const tree = sanitise(content, elements);
  if (context.standaloneUrl === undefined) highlightCode(tree);
  // The only raw nodes are the highlighter's, which escapes all that it is given.
  const html = toHtml(tree, {
    allowDangerousHtml: true,
    characterReferences: { useNamedReferences: true },
  });
  return { html, contents, text };
}
