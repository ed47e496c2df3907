// Finds lines that were probably meant to withhold a post, but have a typo (a "slip") in the key or
// the colon.
import { isSentence, WITHHOLDING } from '../syntax.js';
import { flag } from '../values.js';
import { DECORATION } from './shape.js';
import { isWithholdingKey, withholds, type WithholdingKey } from './values.js';

const KEYS = [...WITHHOLDING].filter(isWithholdingKey);
/** Other words for each key. `hide` is left out: it means unlisted, not withheld. */
const OTHER_NAMES: [WithholdingKey, RegExp][] = [
  ['password', /^(passwd|pwd|口令|(访问|阅读|文章)?密[码碼])$/],
  ['draft', /^草稿$/],
  ['hidden', /^(private|私密|[隐隱]藏)$/],
  ['published', /^publish$/],
];
/** One letter away from a withholding key, but words in their own right. */
const OTHER_WORDS = /^(publisher|publishes|craft|graft|drift|ridden)$/;
const WORD_AND_VALUE =
  /^([a-z]+(?![a-z])|\p{sc=Han}+(?!\p{sc=Han}))([\s:∶꞉=;,.。、*"'”-]*)(.+)$/isu;

/** Whether one letter is missing, added or wrong, or two have changed places. */
function isMisspelt(word: string, key: string): boolean {
  if (Math.abs(word.length - key.length) > 1) return false;
  let at = 0;
  while (at < key.length && word[at] === key[at]) at++;
  const [typed, meant] = [word.slice(at), key.slice(at)];
  const swapped = typed.charAt(1) + typed.charAt(0) + typed.slice(2);
  return (
    [typed, typed.slice(1)].includes(meant.slice(1)) || [typed.slice(1), swapped].includes(meant)
  );
}

/** The withholding key that a lower-case name matches: exactly, with a typo, or as a synonym. */
export function nearestKey(name: string): WithholdingKey | undefined {
  if (OTHER_WORDS.test(name)) return undefined;
  const key = KEYS.find((each) => isMisspelt(name, each));
  return key ?? OTHER_NAMES.find(([, names]) => names.test(name))?.[0];
}

/**
 * With no colon, only the value distinguishes a key from a title such as "Hidden gems" or "Password
 * rules".
 */
function isValue(key: WithholdingKey, word: string, value: string): boolean {
  if (key !== 'password') return flag(value.replace(/[.。]$/, '')) !== undefined;
  if (/^[a-z]/.test(word)) return !value.includes(' ') || !isSentence(value);
  return /^[!-~]+$/.test(value) && /[^a-z]/i.test(value);
}

/** The withholding key that the line would have if it were typed correctly. */
export function keyMeantBy(line: string): WithholdingKey | undefined {
  const [, word = '', sign = '', value = ''] =
    WORD_AND_VALUE.exec(line.replace(DECORATION, '')) ?? [];
  const key = nearestKey(word.toLowerCase());
  if (!key || !/[\p{L}\p{N}]/u.test(value) || !withholds(key, value)) return undefined;
  if (/[:∶꞉=;]/.test(sign)) return key;
  // `password_hint: tea` and `password hint: tea` are other keys.
  const isOtherKey = /^[\w -]+:( |$)/.test(value);
  return !isOtherKey && isValue(key, word, value) ? key : undefined;
}
