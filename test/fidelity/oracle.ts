// What a document should show, worked out from its source and from Yuque's own HTML. Nothing here
// comes from app/, so the renderer cannot agree with itself.
import { DomUtils, parseDocument } from 'htmlparser2';

export const parse = (html) => parseDocument(html.replace(/<(cursor|anchor|focus) ?\/>/g, ''));

/** Without space, control characters, or the emoji that some exports make of checkboxes. */
export const squash = (text) => text.replace(/[\s\p{Cc}\u200b\ufeff✅🔲]/gu, '');

export const findAll = (test, root) => DomUtils.findAll(test, root.children);

/** Cards whose text, or lack of it, is the same in Lake and in Yuque's HTML. */
export const PLAIN_CARDS = ['codeblock', 'table', 'label', 'image', 'hr', 'checkbox'];

function valueOf(card) {
  try {
    return JSON.parse(decodeURIComponent(card.attribs.value.slice('data:'.length))) ?? {};
  } catch {
    return {};
  }
}

/** Cards in reading order, those inside old table cards included. */
export function cardsIn(root) {
  return findAll((node) => node.name === 'card', root).flatMap((node) => {
    const card = { name: node.attribs.name, value: valueOf(node) };
    return card.name === 'table' ? [card, ...cardsIn(parse(card.value.html ?? ''))] : card;
  });
}

export function textIn(node, skip = () => false) {
  if (node.type === 'text') return node.data;
  if (!node.children || ['style', 'script'].includes(node.name) || skip(node)) return '';
  if (node.name !== 'card') return node.children.map((child) => textIn(child, skip)).join('');
  const { code, html, label } = valueOf(node);
  if (node.attribs.name === 'codeblock') return code ?? '';
  return textIn(parse({ table: html, label }[node.attribs.name] ?? ''), skip);
}

export function isSubsequence(part, whole) {
  let found = 0;
  for (let at = 0; at < whole.length; at++) if (whole[at] === part[found]) found++;
  return found >= part.length;
}

const RULE = '\ue000';
const BULLET = '\ue001';

function layOut(node) {
  if (node.type === 'text') return node.data.replaceAll('\n', '');
  if (node.name === 'br') return '\n';
  if (node.attribs?.name === 'hr') return `\n${RULE}\n`;
  const inner = (node.children ?? []).map(layOut).join('');
  if (node.name === 'li') return `\n${BULLET}${inner.trimStart()}\n`;
  return /^(p|h\d)$/.test(node.name) ? `\n${inner}\n` : inner;
}

const FIRST_KEY = /^(title|date|tags?|categories|layout|cover|author|description|abbrlink)[:：]/i;

/** The characters of the front matter: from a known key to a rule, or to the last key before prose. */
export function frontMatterText(root) {
  const lines = layOut(root).split('\n').map(squash).filter(Boolean);
  const isRule = (line) => line === RULE || /^-{2,}$/.test(line);
  const start = isRule(lines[0]) ? 1 : 0;
  if (!FIRST_KEY.test(lines[start] ?? '')) return '';

  const belongs = (line) =>
    /^([a-z]\w*[:：](?!\/\/)|[-#\ue001])/.test(line) || FIRST_KEY.test(line);
  let end = start;
  while (end < lines.length && !isRule(lines[end]) && belongs(lines[end])) end++;
  if (isRule(lines[end])) end++;
  return lines.slice(0, end).join('').replaceAll(RULE, '').replaceAll(BULLET, '');
}
