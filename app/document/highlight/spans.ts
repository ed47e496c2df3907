import { remember } from '../../remember.js';

const REFERENCES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#x27;',
};
const referenceOf = (sign: string) => REFERENCES[sign] ?? '';

/** The scope `title.class.inherited` has the classes `hljs-title class_ inherited__`. */
const startTagOf = remember(1000, (scope: string) => {
  const classes = scope.split('.').map((part, at) => (at ? part + '_'.repeat(at) : `hljs-${part}`));
  return `<span class="${classes.join(' ')}">`;
});

/** Writes highlight.js's HTML as the tokens arrive. */
export class Spans {
  #html = '';
  #open = 0;

  /** With all that is still open closed. */
  get html(): string {
    return this.#html + '</span>'.repeat(this.#open);
  }

  text(text: string): void {
    if (text === '') return;
    this.#html += /[&<>"']/.test(text) ? text.replace(/[&<>"']/g, referenceOf) : text;
  }

  open(scope: string): void {
    this.#html += startTagOf(scope);
    this.#open++;
  }

  close(): void {
    if (this.#open === 0) return;
    this.#html += '</span>';
    this.#open--;
  }

  token(text: string, scope: string): void {
    if (text === '') return;
    this.open(scope);
    this.text(text);
    this.close();
  }

  embed(inner: Spans, language: string): void {
    this.#html += `<span class="language-${language}">${inner.html}</span>`;
  }
}
