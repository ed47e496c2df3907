import { defineMessages } from '../define.js';

export const RENDERING = defineMessages({
  cannotStart: {
    en: 'Cannot start a process to render documents. Nothing is lost; check the free memory and the limit on processes.',
    zh: '无法启动渲染文档的进程。数据没有丢失；请检查剩余内存和进程数上限。',
  },
  bodyLost: {
    en: 'The stored text of {url} is missing or damaged. The next sync fetches it again.',
    zh: '{url} 已存的正文丢失或损坏，下次同步会重新获取。',
  },
  fileBodyLost: {
    en: 'The stored copy of a Markdown file is missing or damaged. The next sync reads the file again.',
    zh: '某个 Markdown 文件已存的副本丢失或损坏，下次同步会重新读取该文件。',
  },
  cannotRender: {
    en: 'Cannot render a stored document, so its page only links to Yuque.',
    zh: '有一篇已同步的文档无法渲染，它的页面只显示指向语雀的链接。',
  },
  cacheUnwritable: {
    en: 'Cannot write the cache, so pages are rendered each time. Check the disk.',
    zh: '无法写入缓存，页面每次都要重新渲染。请检查磁盘。',
  },
  endedTwice: {
    en: 'The process ended twice while it was rendering this document. Simplify or split it and publish it again, or press Sync now for another try.',
    zh: '渲染这篇文档时进程退出了两次。请精简或拆分后重新发布，或者点“立即同步”再试一次。',
  },
  unknownForm: {
    en: 'Its text is in a form that this version cannot read.',
    zh: '当前版本不支持它的正文格式。',
  },
  titleUnknown: {
    en: "It has unpublished edits, and Yuque does not tell whether its new title is one of them. Publish it again, or use a token that may read documents' versions.",
    zh: '它有未发布的修改，从语雀的响应里看不出新标题是否已发布。请重新发布，或者换一个能读取文档历史版本的 Token。',
  },
  cannotPublish: {
    en: 'Cannot publish "{title}": {cause}',
    zh: '无法发布《{title}》：{cause}',
  },
});
