import { z } from 'zod';
import { flag, parseBaseUrl, parseTimezone, wholeNumber } from '../../../config/values.js';
import { parseYamlFile } from '../../../config/yaml-file.js';
import { PressError } from '../../errors.js';
import { maybe, maybeText, type ProjectFiles } from './project-files.js';

const textOr = (fallback: string) => z.string().min(1).catch(fallback);
const texts = z.union([z.string().transform((text) => [text]), z.array(z.string())]).catch([]);
const textMap = z.record(z.string(), z.string()).catch({});
const pageSize = maybe(wholeNumber(1, 1000));

const schema = z.object({
  title: maybeText,
  subtitle: maybeText,
  description: maybeText,
  language: texts,
  timezone: maybeText.transform((zone) => zone && parseTimezone(zone)),
  url: maybeText,
  root: maybeText,
  permalink: textOr(':year/:month/:day/:title/'),
  permalink_defaults: textMap,
  pretty_urls: maybe(z.object({ trailing_html: flag })),
  new_post_name: textOr(':title.md'),
  source_dir: textOr('source'),
  public_dir: textOr('public'),
  archive_dir: textOr('archives'),
  tag_dir: textOr('tags'),
  category_dir: textOr('categories'),
  default_category: textOr('uncategorized'),
  category_map: textMap,
  tag_map: textMap,
  filename_case: textOr('0'),
  per_page: pageSize,
  index_generator: maybe(z.object({ per_page: pageSize })),
  feed: maybe(z.object({ type: texts, path: texts })),
  abbrlink: maybe(z.object({ alg: maybeText, rep: maybeText })),
  theme: maybeText,
});

export type HexoConfig = z.infer<typeof schema>;

/** Undefined if the project has no `_config.yml`. */
export function readHexoConfig(files: ProjectFiles): HexoConfig | undefined {
  const name = ['_config.yml', '_config.yaml', '_config.json'].find(files.has);
  if (!name) return undefined;
  const path = files.path(name);
  const config = schema.safeParse(parseYamlFile(path, files.text(name) ?? '').value ?? {}).data;
  if (config) return config;
  throw new PressError('BAD_CALL', `${path} has no "key: value" lines. Mend it first.`);
}

/** Undefined while `url` is still Hexo's placeholder. */
export function siteUrlOf({ url = '', root }: HexoConfig): string | undefined {
  const base = parseBaseUrl(url);
  if (!base || /^http:\/\/(example|yoursite)\.com$/.test(base)) return undefined;
  // Hexo's links begin with `root`, whatever path `url` has.
  return root ? parseBaseUrl(`${new URL(base).origin}/${root}`) : base;
}
