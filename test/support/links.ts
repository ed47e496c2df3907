// Finds the links in what a site serves, with parsers that the product does not use.
import { parse } from 'parse5';
import { SaxesParser } from 'saxes';

const URL_ATTRIBUTES = ['href', 'src', 'poster', 'action'];
const URL_KEYS = ['url', 'href', 'image', 'index', 'home_page_url', 'feed_url'];

const link = (href, byAuthor = false) => ({ href, byAuthor });

function* elementsOf(node, inArticle = false) {
  for (const child of node.childNodes ?? []) {
    if (!child.tagName) continue;
    const attributes = Object.fromEntries(child.attrs.map(({ name, value }) => [name, value]));
    yield { node: child, attributes, inArticle };
    yield* elementsOf(child, child.tagName !== 'nav' && (inArticle || child.tagName === 'article'));
  }
}

function linksOfElement({ node, attributes, inArticle }) {
  const { srcset, property, content, type } = attributes;
  if (node.tagName === 'script' && type?.includes('json'))
    return linksInJson(JSON.parse(node.childNodes[0].value));
  if (/^og:(url|image)$/.test(property)) return [link(content)];
  if (attributes['http-equiv'] === 'refresh')
    return content
      .split('url=')
      .slice(1)
      .map((href) => link(href));

  // Of the links in a body, those that the renderer adds have a class.
  const byAuthor = inArticle && node.tagName === 'a' && !attributes.class;
  const candidates = srcset?.split(/,\s+/).map((candidate) => candidate.split(' ')[0]) ?? [];
  return [...URL_ATTRIBUTES.flatMap((name) => attributes[name] ?? []), ...candidates].map((href) =>
    link(href, byAuthor),
  );
}

function readHtml(html) {
  const elements = [...elementsOf(parse(html, { scriptingEnabled: false }))];
  const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');
  const h1 = elements.find(({ node }) => node.tagName === 'h1');
  return {
    links: elements.flatMap(linksOfElement),
    ids: new Set(elements.flatMap(({ attributes }) => attributes.id ?? [])),
    heading: h1 && textOf(h1.node).trim(),
  };
}

const linksInBody = (html) => readHtml(`<article>${html}</article>`).links;

function linksInJson(value, key) {
  if (typeof value === 'string') {
    if (key === 'content_html') return linksInBody(value);
    return URL_KEYS.includes(key) ? [link(value)] : [];
  }
  return Object.entries(value ?? {}).flatMap(([name, inner]) => linksInJson(inner, name));
}

/** Each element, innermost first. Throws unless the text is well-formed XML with namespaces. */
export function readXml(xml) {
  const elements = [];
  let text = '';
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', () => (text = ''));
  parser.on('text', (more) => (text += more));
  parser.on('cdata', (more) => (text += more));
  parser.on('closetag', ({ name, attributes }) =>
    elements.push({ name, text, href: attributes.href?.value }),
  );
  parser.write(xml).close();
  return elements;
}

function linksInXml(xml) {
  return readXml(xml).flatMap(({ name, text, href }) => {
    if (['loc', 'link', 'atom:link'].includes(name)) return [link(href ?? text)];
    return ['content', 'content:encoded'].includes(name) ? linksInBody(text) : [];
  });
}

const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, href]) => link(href));

/** `{ links }`, and for HTML also its `ids` and `heading`. Throws on malformed XML or JSON. */
export function readLinks(text, type) {
  if (type.includes('html')) return readHtml(text);
  if (type.includes('xml')) return { links: linksInXml(text) };
  if (type.includes('json')) return { links: linksInJson(JSON.parse(text)) };
  if (type.includes('css')) return { links: matches(text, /url\(['"]?([^'")]+)/g) };
  return { links: type.includes('text/plain') ? matches(text, /^Sitemap: (.+)$/gm) : [] };
}
