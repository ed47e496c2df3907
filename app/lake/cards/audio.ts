import { defineCard, field, onlyOnYuque } from './card.js';

/** Yuque gives no address that could be played. */
export const audio = defineCard({ fileName: field.text }, ({ fileName }, scope) =>
  onlyOnYuque(scope.reading.words.audio, fileName, scope),
);
