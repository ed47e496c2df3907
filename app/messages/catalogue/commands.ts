import { defineMessages } from '../define.js';

export const COMMANDS = defineMessages({
  serving: { en: 'Serving at {url}', zh: '已启动：{url}' },
  servingDemo: { en: 'Serving the demo at {url}', zh: '演示站已启动：{url}' },
  listening: { en: 'Listening.', zh: '已开始监听。' },
  stoppingServer: {
    en: 'Stopping once the requests under way are answered.',
    zh: '处理完当前的请求后退出。',
  },
  stoppingSync: {
    en: 'Stopping once what was fetched is saved. Interrupt again to stop now.',
    zh: '保存已获取的内容后退出。再按一次 Ctrl-C 可立即退出。',
  },
  warmed: {
    en: 'Warmed: {rendered} of {pages} pages rendered.',
    zh: '预热完成：共 {pages} 个页面，本次渲染 {rendered} 个。',
  },
  warmingStopped: {
    en: 'Warming stopped: {rendered} pages rendered, {failed} failed. Run `warm` for the rest.',
    zh: '预热已中止：本次渲染 {rendered} 个页面，失败 {failed} 个。运行 `warm` 可渲染其余页面。',
  },
  warmedWithFailures: {
    en: 'Warmed: {rendered} of {pages} pages rendered, {failed} failed.',
    zh: '预热完成：共 {pages} 个页面，本次渲染 {rendered} 个，失败 {failed} 个。',
  },
  mirrored: { en: 'Media: {mirrored} mirrored.', zh: '图片和附件：已转存 {mirrored} 个。' },
  mirroredWithFailures: {
    en: 'Media: {mirrored} mirrored, {failed} failed ("yuque-press status" says why).',
    zh: '图片和附件：已转存 {mirrored} 个，失败 {failed} 个（运行 yuque-press status 查看原因）。',
  },
  exported: {
    en: 'Exported {files} files to {dir}: {written} written, {removed} removed.',
    zh: '已导出 {files} 个文件到 {dir}：写入 {written} 个，删除 {removed} 个。',
  },
  copied: {
    en: 'Copied {docs} documents to {place}: {copied} files sent, {skipped} already there.',
    zh: '已复制 {docs} 篇文档到 {place}：传输 {copied} 个文件，另有 {skipped} 个已存在。',
  },
  missingAtSource: {
    en: '{missing} files are missing at the source. Sync, which fetches them again, and copy once more.',
    zh: '源存储缺少 {missing} 个文件。请先同步，把它们补回来，再复制一次。',
  },
  noBucket: {
    en: 'The settings name no bucket. Add store.s3, or write ./s3 for a folder of that name.',
    zh: '配置中没有存储桶。请添加 store.s3；如果指的是名为 s3 的文件夹，请写成 ./s3。',
  },
  sameSides: {
    en: 'Both sides are {place}. Name another place to copy to.',
    zh: '源和目标都是 {place}，请换一个目标位置。',
  },
  unknownSite: {
    en: 'No site has the host "{site}". Give --site one of these: {hosts}.',
    zh: '没有域名为“{site}”的站点。--site 的可选值：{hosts}。',
  },
  noSiteHasUrl: {
    en: 'No site has the host "{site}". The settings have no site.url: leave out --site, or set it.',
    zh: '没有域名为“{site}”的站点：配置中没有 site.url。请去掉 --site，或先设置 site.url。',
  },
  severalSites: {
    en: 'The settings have several sites. Choose one with --site: {hosts}.',
    zh: '配置中有多个站点，请用 --site 选择一个：{hosts}。',
  },
});
