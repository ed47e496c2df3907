import { toHtml } from 'hast-util-to-html';
import { h } from 'hastscript';
import type { Article, Body, RenderContext } from './model.js';
import { readBody } from './read.js';

export function renderArticle(body: Body, context: RenderContext): Article {
  void context;
  const lines = readBody(body);
  return { html: toHtml(lines.map((line) => h('p', line))), contents: [], text: lines.join('\n') };
}
