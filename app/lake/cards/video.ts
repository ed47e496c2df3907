import { defineCard, field, onlyOnYuque } from './card.js';

/** Yuque gives no address that could be played. */
export const video = defineCard({ name: field.text }, ({ name }, scope) =>
  onlyOnYuque(scope.reading.words.video, name, scope),
);
