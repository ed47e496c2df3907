import { toHtml } from 'hast-util-to-html';
import { typesetFormulas } from './finish/formulas.js';
import { arrangeHeadings } from './finish/headings.js';
import { highlightCode } from './finish/highlight.js';
import { assignIds } from './finish/ids.js';
import { resolveLinks } from './finish/links.js';
import { resolvePictures } from './finish/pictures.js';
import { sanitise } from './finish/sanitise.js';
import type { Article, Body, RenderContext, Summary } from './model.js';
import { plainText } from './plain-text.js';
import { readBody, type Document } from './read.js';
import { summaryOf } from './summarise.js';

/** Renders whatever `summarise` accepts. A withheld document gives an empty article. */
export const renderArticle = (body: Body, context: RenderContext): Article =>
  articleOf(readBody(body, context, context.standaloneUrl !== undefined), context);

/** Both, for the cost of one reading. */
export function summariseAndRender(body: Body, context: RenderContext): [Summary, Article] {
  const document = readBody(body, context);
  return [summaryOf(document), articleOf(document, context)];
}

/** It changes the document. */
function articleOf({ content, elements }: Document, context: RenderContext): Article {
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
