import { z } from 'zod';
import { defineCard, field, maybe } from './card.js';
import { drawing } from './diagram.js';
import { outlineCard, shapesField } from './outline.js';

export const mindmap = defineCard(
  {
    src: field.source,
    graphData: maybe(z.object({ roots: shapesField })),
    diagramData: maybe(z.object({ body: shapesField })),
  },
  ({ src, graphData, diagramData }, scope) => {
    const kind = scope.reading.words.mindMap;
    return drawing(src, kind) ?? outlineCard(kind, graphData?.roots ?? diagramData?.body, scope);
  },
);
