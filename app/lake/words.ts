// The words that rendering adds to a document.

const en = {
  viewOnYuque: 'View on Yuque',
  notShown: 'This content cannot be shown here.',
  locked: 'This text is locked.',
  missingImage: 'Picture unavailable',
  picture: 'Picture',
  diagram: 'Diagram',
  board: 'Board',
  mindMap: 'Mind map',
  table: 'Table',
  dataTable: 'Data table',
  code: 'Code',
  details: 'Details',
  done: 'Done',
  toDo: 'To do',
  video: 'Video',
  audio: 'Audio',
  attachment: 'Attachment',
  calendar: 'Calendar',
  poll: 'Poll',
  closes: 'Closes',
  checkIn: 'Check-in',
  embed: 'Embedded content',
  slide: 'Slide',
};

export type Words = typeof en;

const zhCn: Words = {
  viewOnYuque: '在语雀中查看',
  notShown: '此内容无法在这里显示。',
  locked: '此处内容已加密。',
  missingImage: '图片缺失',
  picture: '图片',
  diagram: '图表',
  board: '画板',
  mindMap: '思维导图',
  table: '表格',
  dataTable: '数据表',
  code: '代码',
  details: '详情',
  done: '已完成',
  toDo: '未完成',
  video: '视频',
  audio: '音频',
  attachment: '附件',
  calendar: '日历',
  poll: '投票',
  closes: '截止',
  checkIn: '打卡',
  embed: '嵌入内容',
  slide: '幻灯片',
};

export const WORDS = { en, 'zh-CN': zhCn } as const;
