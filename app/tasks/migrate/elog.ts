import { z } from 'zod';
import { readEnvFile, type Env } from '../../../config/text-file.js';
import { parseTimezone } from '../../../config/values.js';
import { PressError } from '../../errors.js';
import { bookUrlOf, maybe, maybeText, type ProjectFiles } from './project-files.js';
import type { KnownDoc, Project } from './project.js';
import { COMPUTED, readStaticConfig } from './static-config.js';

const CONFIG_FILES = ['elog-config.json', 'elog.config.json', 'elog.config.js', 'elog.config.cjs'];
const CACHE_FILES = ['elog-cache.json', 'elog.cache.json'];

const bookSchema = z.object({
  baseUrl: maybeText,
  host: maybeText,
  login: maybeText,
  repo: maybeText,
  token: maybeText,
  onlyPublic: maybe(z.boolean()),
});
const localSchema = z.object({
  outputDir: maybeText,
  filename: maybeText,
  format: maybeText,
  catalog: maybe(z.boolean()),
  formatExt: z.unknown().optional(),
  frontMatter: maybe(z.object({ enable: z.boolean() })),
});
const configSchema = z.object({
  write: z.object({
    platform: z.string(),
    yuque: maybe(bookSchema),
    'yuque-pwd': maybe(bookSchema),
  }),
  deploy: maybe(z.object({ local: maybe(z.record(z.string(), z.unknown())) })),
  image: maybe(z.object({ enable: z.boolean() })),
  extension: maybe(z.object({ cachePath: maybeText })),
});

const cachedDocSchema = z.object({
  doc_id: z.string(),
  id: maybe(z.coerce.number()),
  relativePath: maybeText,
  catalog: maybe(z.array(z.object({ title: z.string() }))),
});
const cacheSchema = z.object({
  docs: z.array(maybe(cachedDocSchema)),
  catalog: maybe(z.array(maybe(z.object({ url: z.string(), title: z.string() })))),
});

/** Undefined if the folder is not an Elog project. */
export function readElog(files: ProjectFiles, realEnv: Env): Project | undefined {
  const flags = syncFlags(files);
  const name = [flags.config, ...CONFIG_FILES].find((each) => each && files.has(each));
  if (!name) return undefined;

  const envFile = [flags.env, '.elog.env', '.env'].find((each) => each && files.has(each));
  const fromFile = Object.entries(envFile ? readEnvFile(files.path(envFile), files.warn) : {});
  // As in Elog the file wins, but not with the blank lines of its template.
  const env = { ...realEnv, ...Object.fromEntries(fromFile.filter(([, value]) => value)) };

  const { write, deploy, image, extension } = readConfig(files, name, env);
  const book = (write.platform === 'yuque' ? write.yuque : write['yuque-pwd']) ?? {};
  const local = localSchema.parse(deploy?.local ?? {});
  const { filename = 'title' } = local;

  const notCarried = ['outputDir', 'filename', 'catalog']
    .filter((key) => deploy?.local?.[key] === COMPUTED)
    .map((key) => `deploy.local.${key}, which code computes: its default was assumed.`);
  if (local.formatExt) notCarried.push('Your formatExt code.');
  if (image?.enable) notCarried.push('The image host: the blog keeps its own copy of pictures.');

  const cacheFiles = [extension?.cachePath, flags.cache, ...CACHE_FILES];
  const cacheFile = cacheFiles.find((each) => each && files.has(each));
  return {
    tool: 'Elog',
    bookUrl: bookUrlOf(
      { ...book, host: book.baseUrl ?? book.host },
      `Set the variables that ${name} reads (usually YUQUE_LOGIN and YUQUE_REPO) and run again.`,
    ),
    token: book.token ?? env.YUQUE_TOKEN,
    usesToken: write.platform === 'yuque',
    outputDir: files.path(local.outputDir ?? 'source/_posts'),
    fileToken: filename === 'title' ? ':file_title' : `:${filename}`,
    tocFolders: local.catalog ?? false,
    dateZone: parseTimezone(env.TIME_ZONE ?? 'Asia/Shanghai') ?? 'Asia/Shanghai',
    standardFrontMatter:
      !local.formatExt && (local.format === 'matter-markdown' || !!local.frontMatter?.enable),
    onlyPublic: book.onlyPublic ?? false,
    docs: cacheFile ? cachedDocs(files, cacheFile) : [],
    notCarried,
  };
}

/** The files that an `elog sync` among the project's scripts names. */
function syncFlags(files: ProjectFiles): { config?: string; env?: string; cache?: string } {
  const manifest = z.object({ scripts: z.record(z.string(), z.string()) });
  const scripts = Object.values(manifest.safeParse(files.json('package.json')).data?.scripts ?? {});
  const commands = scripts.flatMap((script) => script.match(/\belog sync[^&|;]*/g) ?? []).join(' ');
  const flag = (names: string) =>
    new RegExp(` (?:${names})[ =]+["']?([^ "']+)`).exec(commands)?.[1];
  return { config: flag('-c|--config'), env: flag('-e|--env'), cache: flag('-a|--cache') };
}

function readConfig(files: ProjectFiles, name: string, env: Env) {
  const path = files.path(name);
  const exported = name.endsWith('.json')
    ? files.json(name)
    : readStaticConfig(path, files.text(name) ?? '', env);
  const config = configSchema.safeParse(exported).data;
  if (config && /^yuque(-pwd)?$/.test(config.write.platform)) return config;
  throw new PressError(
    'BAD_CALL',
    config
      ? `${path} reads from ${config.write.platform}, and only Yuque can be moved over.`
      : `${path} does not spell out write.platform, and migrate never runs it. ` +
          'Put its values in an elog.config.json, or start afresh with "yuque-press init".',
  );
}

function cachedDocs(files: ProjectFiles, name: string): KnownDoc[] {
  const cache = files.cache(name, cacheSchema);
  const titles = new Map(cache?.catalog?.map((item) => [item?.url, item?.title]));
  return (cache?.docs ?? [])
    .filter((doc) => doc !== undefined)
    .map((doc) => ({
      slug: doc.doc_id,
      id: doc.id,
      title: titles.get(doc.doc_id),
      tocPath: doc.catalog?.map(({ title }) => title),
      file: doc.relativePath?.replaceAll('\\', '/').replace(/^\/|\.md$/g, ''),
    }));
}
