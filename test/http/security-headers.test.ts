import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { startBlog } from '../support/blog.js';
import { elements, textOf } from '../support/html.js';

const hashOf = (script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`;

async function policyWith(site) {
  const blog = await startBlog({ docs: [{ slug: 'a' }], settings: { site } });
  const { headers, text } = await blog.get('/article/a');
  const directives = headers['content-security-policy']
    .split('; ')
    .map((directive) => directive.split(' '));
  const inline = elements(text, 'script').filter(
    ({ attribs }) => !attribs.src && !attribs.type?.includes('json'),
  );
  return {
    headers,
    inline: inline.map(textOf),
    policy: Object.fromEntries(directives.map(([name, ...sources]) => [name, sources])),
  };
}

test("scripts may come only from the site and the theme's own inline one", async () => {
  const { headers, inline, policy } = await policyWith({});
  expect(policy['script-src']).toEqual(["'self'", ...inline.map(hashOf)]);
  expect(policy).toMatchObject({ 'object-src': ["'none'"], 'base-uri': ["'none'"] });
  expect(headers['x-content-type-options']).toBe('nosniff');
});

test("the owner's snippets and additions are allowed", async () => {
  const { inline, policy } = await policyWith({
    snippets: {
      head: '<script>count("<a>")</script>',
      afterPost: '<script src="https://comments.example/client.js"></script>',
    },
    csp: { 'connect-src': ['https://stats.example'], 'frame-src': ['https://comments.example'] },
  });
  expect(inline).toContain('count("<a>")');
  expect(policy['script-src'].sort()).toEqual(
    ["'self'", ...inline.map(hashOf), 'https://comments.example'].sort(),
  );
  expect(policy['connect-src']).toEqual(["'self'", 'https://stats.example']);
  expect(policy['frame-src']).toEqual(
    expect.arrayContaining(['player.bilibili.com', 'https://comments.example']),
  );
});
