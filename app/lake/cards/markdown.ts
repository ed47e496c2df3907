import { asBlocks } from '../elements/runs.js';
import { markdownToHtml } from '../formats/markdown.js';
import { defineCard, field } from './card.js';

export const markdown = defineCard({ markdown: field.source }, ({ markdown }, scope) => {
  if (markdown === undefined) return undefined;
  const { reading } = scope;
  const nodes = reading.parse(markdownToHtml(markdown));
  return asBlocks(reading.convert(nodes, { ...scope, dialect: 'html' }));
});
