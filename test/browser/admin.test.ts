import { describe, expect, test } from 'vitest';
import { ADMIN_TOKEN } from '../support/blog.js';
import { expectSound, lacksChromium, useBrowser } from '../support/browser.js';
import { card } from '../support/lake.js';
import { serveBook } from './blogs.js';

const docs = [
  { slug: 'up', title: 'Kettle care' },
  { slug: 'odd', title: 'Odd card', lake: `<p>Text.</p>${card('hologram', {})}` },
  { slug: 'draft', title: 'Half done', published: false },
  { slug: 'diary', title: `Diary ${'W'.repeat(50)}`, public: 0 },
];

describe.skipIf(lacksChromium())('the status page in a browser', () => {
  const openTab = useBrowser();

  async function openAdmin(site, options) {
    const blog = await serveBook({ docs, site });
    const httpCredentials = { username: 'editor', password: ADMIN_TOKEN };
    const tab = await openTab(blog.origin, { httpCredentials, ...options });
    await tab.goto('/admin');
    const row = (title) => tab.locator('.documents > li', { hasText: title });
    return { ...blog, tab, row };
  }

  test.each([
    [320, 'dark'],
    [375, 'light'],
    [1280, 'dark'],
  ])('at %i px it says which posts are up, and why not', async (width, colorScheme) => {
    const { tab, row } = await openAdmin({}, { width, colorScheme });
    expect(await row('Kettle care').innerText()).toContain('已上线');
    expect(await row('Half done').innerText()).toMatch(/未上线[^]*草稿/);
    expect(await row('Diary').innerText()).toMatch(/未上线[^]*publish: all/);
    expect(await row('Odd card').innerText()).toMatch(/已上线[^]*hologram/);
    await tab.getByText('最近的同步').click();
    await expectSound(tab);
  });

  test('an editor narrows the documents by state and by title', async () => {
    const { tab } = await openAdmin();
    const shown = () => tab.locator('.documents h3:visible').allTextContents();
    await tab.getByRole('combobox').selectOption('warned');
    expect(await shown()).toEqual(['Odd card']);
    await tab.getByRole('combobox').selectOption('down');
    await tab.getByRole('searchbox').fill('ｈａｌｆ');
    expect(await shown()).toEqual(['Half done']);
  });

  test('Sync now shows a fault with its remedy, and no snippet of the owner runs', async () => {
    const snippets = { head: '<meta name="owner">' };
    const { tab, yuque } = await openAdmin({ language: 'en', snippets }, { width: 375 });
    expect(await tab.locator('[name=owner]').count()).toBe(0);

    yuque.failWith(401);
    await tab.getByRole('button', { name: 'Sync now' }).click();
    await tab.getByText('The site’s owner should set a new one').waitFor();
    await tab.locator('body:not([data-syncing])').waitFor();
    await expectSound(tab);
  });
});
