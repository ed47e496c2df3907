/** A Lake card, with its value encoded as Yuque does. */
export function card(name, value, type = 'block') {
  const encoded =
    value === undefined ? '' : ` value="data:${encodeURIComponent(JSON.stringify(value))}"`;
  return `<card type="${type}" name="${name}"${encoded}></card>`;
}

/** Front matter as most editors type it: a paragraph a line, then a rule. */
export const frontMatter = (...lines) =>
  lines.map((line) => `<p>${line}</p>`).join('') + card('hr');
