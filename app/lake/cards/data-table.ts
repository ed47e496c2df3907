import { defineCard, onlyOnYuque } from './card.js';

/** The card has no rows: they are only in Yuque's own HTML. */
export const dataTable = defineCard({}, (_, scope) => {
  const { reading } = scope;
  const table = reading.dataTable(scope.id);
  const content = table ? reading.convert([table], { ...scope, dialect: 'html' }) : [];
  return content.length > 0 ? content : onlyOnYuque(reading.words.dataTable, undefined, scope);
});
