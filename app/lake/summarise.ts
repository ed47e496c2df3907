import { shorten } from './characters.js';
import type { Body, Summary } from './model.js';
import { readBody } from './read.js';

export function summarise(body: Body, options: { timezone: string }): Summary {
  void options;
  return {
    frontMatter: { tags: [], categories: [], keywords: [], extra: {} },
    excerpt: shorten(readBody(body).join(' '), 200),
    readingMinutes: 1,
    links: [],
    media: [],
    warnings: [],
  };
}
