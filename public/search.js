/* global document, location, fetch, URLSearchParams */
// Search for a static export, which has no server. It keeps to the rules of app/site/search.ts.
(async () => {
  const SNIPPET = { before: 24, length: 120 };
  const COUNTED = 8;
  const NEAR = 2;

  const byId = (id) => document.getElementById(id);
  const { index, timezone, pageSize, words: texts } = JSON.parse(byId('yp-search').textContent);
  const say = (text) => (byId('yp-outcome').textContent = text);

  /** Strings among the children become text nodes, so nothing from a post is read as HTML. */
  function make(tag, attributes, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  }

  /** Keeps the length, so a match's place holds in the original. */
  const fold = (text) =>
    text.replace(/[A-Z]+|[^\0-\x7f\u3400-\u9fff]/g, (found) => {
      const folded = found.normalize('NFKC').toLowerCase();
      return folded.length === found.length ? folded : found;
    });

  function scoreOf(post, words) {
    const [title, tags, text] = [post.title, post.tags.join('\n'), post.text].map(fold);
    const scores = words.map(
      (word) =>
        (title.includes(word) ? 100 + (50 * word.length) / title.length : 0) +
        (tags.includes(word) ? 20 : 0) +
        (text.split(word, COUNTED + 1).length - 1),
    );
    return scores.includes(0) ? 0 : scores.reduce((sum, score) => sum + score);
  }

  function marked(text, words) {
    const folded = fold(text);
    const marks = new Array(text.length).fill(false);
    for (const word of words) {
      for (let at = folded.indexOf(word); at >= 0; at = folded.indexOf(word, at + 1)) {
        marks.fill(true, at, at + word.length);
      }
    }
    const runs = [];
    for (let start = 0; start < text.length;) {
      const change = marks.indexOf(!marks[start], start);
      const run = text.slice(start, change < 0 ? undefined : change);
      runs.push(marks[start] ? make('mark', {}, run) : run);
      start += run.length;
    }
    return runs;
  }

  function snippetOf(text, words) {
    const folded = fold(text);
    const places = words.map((word) => folded.indexOf(word)).filter((at) => at >= 0);
    const start = Math.max(0, (places.length > 0 ? Math.min(...places) : 0) - SNIPPET.before);
    const end = start + SNIPPET.length + Math.max(...words.map((word) => word.length));
    const snippet = text
      .slice(start, end)
      .replace(/\p{Cs}/gu, '')
      .replace(/\s+/g, ' ');
    return `${start > 0 ? '…' : ''}${snippet}${end < text.length ? '…' : ''}`;
  }

  function resultOf({ title, href, date, text }, words) {
    // Swedish writes dates as 2024-03-14.
    const day = new Date(date).toLocaleDateString('sv', { timeZone: timezone });
    const heading = make('h2', {}, make('a', { href }, ...marked(title, words)));
    const line = make('div', { class: 'line' }, heading, make('time', { datetime: date }, day));
    return make('li', {}, line, make('p', {}, ...marked(snippetOf(text, words), words)));
  }

  function pagerOf(q, page, pages) {
    const link = (number, attributes, text) =>
      make('a', { href: `?${new URLSearchParams({ q, page: number })}`, ...attributes }, text);
    const numbers = make('ol', {});
    for (let number = 1, last = 0; number <= pages; number++) {
      if (number > 1 && number < pages && Math.abs(number - page) > NEAR) continue;
      if (number - last > 1) numbers.append(make('li', { 'aria-hidden': true }, '…'));
      const current = number === page ? { 'aria-current': 'page' } : {};
      numbers.append(make('li', {}, link(number, current, number)));
      last = number;
    }
    const pager = make('nav', { class: 'pager', 'aria-label': texts.pages }, numbers);
    if (page > 1) pager.prepend(link(page - 1, { rel: 'prev' }, texts.previous));
    if (page < pages) pager.append(link(page + 1, { rel: 'next' }, texts.next));
    return pager;
  }

  const parameters = new URLSearchParams(location.search);
  const query = (parameters.get('q') || '').trim();
  const words = [...new Set(fold(query).split(/\s+/))].filter(Boolean);
  byId('yp-query').value = query;
  if (words.length === 0) return byId('yp-query').focus();
  if ([...query].length > byId('yp-query').maxLength) return say(texts.tooLong);

  let posts;
  try {
    posts = await (await fetch(index)).json();
  } catch {
    return say(texts.failed);
  }
  const found = posts
    .map((post) => ({ post, score: scoreOf(post, words) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  if (found.length === 0) return say(texts.nothing);

  const pages = Math.ceil(found.length / pageSize);
  const page = Math.min(Math.max(parseInt(parameters.get('page'), 10) || 1, 1), pages);
  const shown = found.slice((page - 1) * pageSize, page * pageSize);
  say(found.length === 1 ? texts.foundOne : texts.found.replace('#', found.length));
  byId('yp-results').append(...shown.map(({ post }) => resultOf(post, words)));
  if (pages > 1) byId('yp-results').after(pagerOf(query, page, pages));
})();
