import { stringify } from 'yaml';
import { scalar } from '../init/settings-file.js';
import { siteUrlOf, type HexoConfig } from './hexo-config.js';
import { siteZone } from './old-dates.js';
import type { Project } from './project.js';
import type { UrlPlan } from './url-plan.js';

export interface Carried {
  project: Project;
  hexo?: HexoConfig;
  plan?: UrlPlan;
  redirects: [string, string][];
}

const key = (name: string, value: string | undefined) =>
  value ? [`  ${name}: ${scalar(value)}`] : [];

const block = (comment: string, name: string, items: string[]) =>
  items.length > 0 ? [`  # ${comment}`, `  ${name}:`, ...items.map((item) => `    ${item}`)] : [];

export function settingsLines({ project, hexo, plan, redirects }: Carried): string[] {
  const [language = 'zh'] = hexo?.language ?? [];
  const pageSize = hexo?.index_generator?.per_page ?? hexo?.per_page;
  return [
    'books:',
    `  - url: ${project.bookUrl}`,
    `    ${project.usesToken ? '' : '# '}token: \${YUQUE_TOKEN} # from the environment or .env`,
    '    publish: public # all: private documents too; never drafts',
    'site:',
    ...key('title', hexo?.title),
    ...key('description', hexo?.description ?? hexo?.subtitle),
    ...key('url', hexo && siteUrlOf(hexo)),
    ...key('language', /^(zh|default)/i.test(language) ? 'zh-CN' : 'en'),
    ...key('timezone', siteZone(hexo, project)),
    ...(pageSize ? [`  pageSize: ${pageSize}`] : []),
    ...key('permalink', plan?.permalink),
    ...block(
      `Every way that ${project.tool} and Hexo may have spelt a post's URL. Each redirects to it.`,
      'formerPermalinks',
      (plan?.formerPermalinks ?? []).map((pattern) => `- ${scalar(pattern)}`),
    ),
    ...block(
      'Old path: new path.',
      'redirects',
      // Variables are not read in keys, so those need no escaping.
      redirects.map(
        ([from, to]) => `${stringify(from, { lineWidth: 0 }).trimEnd()}: ${scalar(to)}`,
      ),
    ),
  ];
}
