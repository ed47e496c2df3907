import { describe, expect, test } from 'vitest';
import { expectSound, lacksChromium, sidewaysScroll, useBrowser } from '../support/browser.js';
import { serveBook, serveDemo } from './blogs.js';

const PAPER = { light: 'rgb(251, 249, 244)', dark: 'rgb(25, 26, 28)' };
const paperOf = (tab) => tab.evaluate(() => getComputedStyle(document.body).backgroundColor);

async function follow(tab, name, heading) {
  const from = tab.url();
  await tab.getByRole('link', { name }).first().click();
  await tab.waitForURL((url) => url.href !== from);
  expect(await tab.locator('h1').textContent()).toContain(heading);
}

async function search(tab, query) {
  await tab.getByRole('searchbox').fill(query);
  await tab.keyboard.press('Enter');
  await tab.waitForURL(/q=/);
}

async function pathsInSitemap(origin) {
  const sitemap = await (await fetch(`${origin}/sitemap.xml`)).text();
  return [...sitemap.matchAll(/<loc>(.+?)<\/loc>/g)].map((match) => new URL(match[1]).pathname);
}

describe.skipIf(lacksChromium())('in a browser', () => {
  const openTab = useBrowser();

  test.each([375, 1280])('a reader walks list, post, tag and search at %i px', async (width) => {
    const tab = await openTab(await serveDemo(), { width });
    const darkSwitch = tab.getByRole('button', { name: '深色模式' });
    async function expectSoundInBothSchemes() {
      await tab.waitForLoadState();
      for (const scheme of ['light', 'dark']) {
        expect(await paperOf(tab)).toBe(PAPER[scheme]);
        await expectSound(tab);
        await darkSwitch.click();
      }
    }

    await tab.goto('/');
    expect(await tab.locator('.nav [aria-current]').allTextContents()).toEqual(['首页']);
    expect(await tab.locator('.year h2').allTextContents()).toEqual(['置顶', '2025', '2024']);
    await expectSoundInBothSchemes();

    for (const [link, heading] of [
      ['不需要清理的缓存', '不需要清理的缓存'],
      ['HTTP', 'HTTP'],
      ['归档', '归档'],
      ['分类', '分类'],
      ['标签', '标签'],
      ['搜索', '搜索'],
    ]) {
      await follow(tab, link, heading);
      await expectSoundInBothSchemes();
    }

    await search(tab, '茶');
    expect(new Set(await tab.locator('mark').allTextContents())).toEqual(new Set(['茶']));
    await expectSoundInBothSchemes();

    await tab.goto('/no-such-page');
    await expectSoundInBothSchemes();
  });

  test('every post of the demo is sound, and no page scrolls sideways at 320 px', async () => {
    const origin = await serveDemo();
    const tab = await openTab(origin, { width: 320 });
    const paths = await pathsInSitemap(origin);
    expect(paths.filter((path) => path.startsWith('/article/'))).toHaveLength(14);

    for (const [index, path] of paths.entries()) {
      await tab.emulateMedia({ colorScheme: index % 2 ? 'dark' : 'light' });
      await tab.goto(path);
      if (path.startsWith('/article/')) await expectSound(tab);
      else expect(await sidewaysScroll(tab), path).toBe(0);
    }
  });

  test('long names and markup in names neither break the layout nor become HTML', async () => {
    const long = `<i>${'W'.repeat(60)}`;
    const typed = long.replace('<', '&lt;');
    const lake =
      `<p>tags: [${typed}]</p><p>categories: [${typed}, b]</p><p>author: ${typed}</p>` +
      `<card type="block" name="hr"></card>${`<h2>${typed}</h2><p>${typed}</p>`.repeat(3)}`;
    const { origin } = await serveBook({
      docs: ['a', 'b', 'c'].map((slug) => ({ slug, title: long, lake })),
      site: { title: long, description: long, footer: long, nav: [{ title: long, href: '/' }] },
    });

    for (const width of [320, 1200]) {
      const tab = await openTab(origin, { width });
      for (const path of [...(await pathsInSitemap(origin)), '/search?q=w']) {
        await tab.goto(path);
        expect(await sidewaysScroll(tab), `${path} at ${width}`).toBe(0);
        expect(await tab.locator('i').count(), path).toBe(0);
      }
    }
  });

  test('the dark switch outlasts a reload, and applies before any script file loads', async () => {
    const tab = await openTab(await serveDemo());
    await tab.goto('/');
    await tab.getByRole('button', { name: '深色模式', pressed: false }).click();
    expect(await tab.getByRole('button', { pressed: true }).count()).toBe(1);

    await tab.route('**/site.js', (route) => route.abort());
    await tab.reload();
    expect(await paperOf(tab)).toBe(PAPER.dark);
  });

  test('the page follows a dark system, until the reader chooses light', async () => {
    const tab = await openTab(await serveDemo(), { colorScheme: 'dark' });
    await tab.goto('/');
    expect(await paperOf(tab)).toBe(PAPER.dark);

    await tab.getByRole('button', { name: '深色模式', pressed: true }).click();
    await tab.reload();
    expect(await paperOf(tab)).toBe(PAPER.light);
  });

  test('with no JavaScript a reader pages, reads and searches, and sees no dead button', async () => {
    const tab = await openTab(await serveDemo(), { width: 375, javaScriptEnabled: false });
    await tab.goto('/');
    await follow(tab, '下一页', '2');
    await follow(tab, '高亮块、折叠块与分栏', '高亮块');
    expect(await tab.getByRole('button').count()).toBe(0);

    await tab.locator('summary', { hasText: '目录' }).click();
    await tab.getByRole('link', { name: '分栏', exact: true }).click();
    await tab.waitForURL(/#columns$/);

    await follow(tab, '搜索', '搜索');
    await search(tab, '文武线');
    expect(await tab.locator('main h2').allTextContents()).toEqual(['朱批：这套版式的来历']);
  });
});
