import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const CONTEXT = {
  yuqueUrl: 'https://www.yuque.com/group/book/doc',
  language: 'zh-CN',
  timezone: 'Asia/Shanghai',
  embedHosts: [],
  links: {},
  media: {},
};

/** Every JSON file under the folder that is a document as Yuque's API gives it. */
export function readCorpus(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map((name) => {
      const json = JSON.parse(readFileSync(join(folder, name), 'utf8'));
      return { ...(json.data ?? json), name };
    })
    .filter((doc) => typeof doc.format === 'string');
}

export const bodyOf = (doc) => ({
  format: doc.format,
  lake: doc.body_lake ?? undefined,
  text: doc.body_lake ? undefined : (doc.body ?? undefined),
  html: doc.body_html ?? undefined,
});
