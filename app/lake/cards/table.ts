import { asBlocks } from '../elements/runs.js';
import { defineCard, field } from './card.js';

/** The old editor's table: its `html` is Lake again. */
export const table = defineCard({ html: field.source }, ({ html }, scope) => {
  if (!html) return undefined;
  return asBlocks(scope.reading.convert(scope.reading.parse(html), scope));
});
