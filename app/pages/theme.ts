import { posix } from 'node:path';
import type { Environment, ILoader } from 'nunjucks';
import type { SiteSettings } from '../../config/settings.js';
import { messageOf, PressError } from '../errors.js';
import { fingerprint } from '../hash.js';
import { formatTime } from '../site/calendar.js';
import type { Look } from '../site/site-view.js';
import type { Urls } from '../site/urls.js';
import { accentPair } from './accent.js';
import { checkTemplates } from './check-template.js';
import { translator } from './locale.js';
import { nunjucks } from './nunjucks.js';
import { digestOf, textOf, type ThemeFiles, type ThemeFolder } from './theme-files.js';

export interface Theme extends Look {
  /** Of every template, text and static file, and of the settings that filters use. */
  fingerprint: string;
  render(template: string, data: object): string;
  /** The source of each template, from which the CSP takes its inline scripts. */
  sources: string[];
  /** `/static/<hash>`: one hash for all, so that the files can refer to each other by name. */
  staticPath: string;
  staticFiles: ThemeFolder;
  /** The owner's new files, which are also served at the site's root. */
  rootFiles: ThemeFolder;
}

const BUILT_IN = 'default/';

/** JSON that is safe inside a `<script>`. */
const json = (value: unknown) =>
  new nunjucks.runtime.SafeString(JSON.stringify(value ?? null).replaceAll('<', '\\u003c'));

function environment(templates: ThemeFolder, settings: SiteSettings): Environment {
  const loader = {
    getSource(name: string) {
      const file = templates.get(name);
      return file ? { src: textOf(file), path: name, noCache: false } : null;
    },
    isRelative: (name: string) => /^\.\.?\//.test(name),
    resolve: (from: string, name: string) => posix.join(posix.dirname(from), name),
  };
  const options = { autoescape: true, trimBlocks: true, lstripBlocks: true };
  return new nunjucks.Environment(loader as ILoader, options)
    .addFilter('json', json)
    .addFilter('rfc822', (time: string) => new Date(time).toUTCString())
    .addFilter('date', (time: string | number | undefined, pattern: string = 'YYYY-MM-DD') =>
      time === undefined || Number.isNaN(new Date(time).getTime())
        ? ''
        : formatTime(time, settings.timezone, pattern),
    );
}

/** Fails with BAD_THEME, naming file and line. */
export function loadTheme(files: ThemeFiles, settings: SiteSettings, urls: Urls): Theme {
  const { builtIn, own } = files;
  const isTemplate = ([name]: [string, unknown]) => !name.startsWith('locales/');

  const staticFiles = new Map([...builtIn.public, ...own.public]);
  const staticPath = `/static/${fingerprint(digestOf(staticFiles)).slice(0, 12)}`;
  const asset = (name: string) => {
    if (!staticFiles.has(name))
      throw new Error(`there is no file "${name}" in the theme's public/`);
    return urls.href(`${staticPath}/${name}`);
  };
  try {
    if (settings.logo && !/^https?:/.test(settings.logo)) asset(settings.logo);
  } catch (error) {
    throw new PressError(
      'BAD_THEME',
      `site.logo: ${messageOf(error)}. Put it there and set site.theme, or give a URL.`,
    );
  }

  const t = translator(files, settings.language);
  const aliases = [...builtIn.views].map(([name, file]) => [BUILT_IN + name, file] as const);
  const views = new Map([...builtIn.views, ...own.views, ...aliases]);
  const env = environment(views, settings).addGlobal('t', t).addGlobal('asset', asset);
  const templates = [...new Set([...views].filter(isTemplate).map(([, file]) => file))];
  checkTemplates([...own.views].filter(isTemplate), templates, env);

  return {
    ...{ t, asset, staticPath, staticFiles },
    accent: settings.accent === undefined ? undefined : accentPair(settings.accent),
    fingerprint: fingerprint(
      digestOf(views),
      staticPath,
      urls.base,
      settings.language,
      settings.timezone,
    ),
    render: (template, data) => env.render(`${template}.njk`, data),
    sources: templates.map(textOf),
    rootFiles: new Map([...own.public].filter(([name]) => !builtIn.public.has(name))),
  };
}
