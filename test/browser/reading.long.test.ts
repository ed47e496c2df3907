import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { startBlog } from '../support/blog.js';
import { expectSound, lacksChromium, useBrowser } from '../support/browser.js';
import { card } from '../support/lake.js';

const prose = '<p>水开了，再放茶。</p>'.repeat(30);
const headings = ['烧水', '温杯', '投茶'].map((name) => `<h2>${name}</h2>${prose}`).join('');
const lake = `<p><a href="https://a.example/">第一处</a></p>${headings}<h2>出汤</h2><p>倒。</p><h2>品</h2><p>喝。</p>`;
const scrolled = (tab) => tab.evaluate(() => window.scrollY);

async function pictureOf(width, height) {
  const create = { width, height, channels: 4, background: '#0000' };
  const body = await sharp({ create }).png().toBuffer();
  return {
    lake: `<p>${card('image', { src: 'https://pictures.example/a.png' }, 'inline')}</p>${prose}`,
    elsewhere: { 'https://pictures.example/': { body, contentType: 'image/png' } },
  };
}

describe.skipIf(lacksChromium())('reading a long post', () => {
  const openTab = useBrowser();
  async function open(lake, options) {
    const blog = await startBlog({ docs: [{ slug: 'a', lake }] });
    const tab = await openTab(blog.origin, options);
    await tab.goto('/article/a');
    return tab;
  }

  test('on a phone, one control leads to the contents and the top', async () => {
    const tab = await open(lake, { width: 375 });
    await tab.evaluate(() => window.scrollTo(0, 2000));
    const box = await tab.locator('#yp-jump').boundingBox();
    expect(box.y > 700 && box.y < 760).toBe(true);
    await tab.locator('#yp-jump').click();
    await expectSound(tab);
    await tab.getByRole('dialog').getByRole('link', { name: '投茶' }).click();
    expect((await tab.getByRole('heading', { name: '投茶' }).boundingBox()).y).toBeLessThan(100);
    await tab.locator('#yp-jump').click();
    await tab.getByRole('dialog').getByRole('link', { name: '回到顶部' }).click();
    expect(await scrolled(tab)).toBe(0);
  });

  test('the keyboard reaches the text before the contents, and a clicked entry stays marked', async () => {
    const tab = await open(lake);
    const links = await tab.locator('.body a:visible').allTextContents();
    expect(links[0]).toBe('第一处');
    await tab.locator('#yp-contents').getByRole('link', { name: '出汤' }).click();
    await tab.evaluate(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
    );
    expect(await tab.locator('#yp-contents [aria-current]').textContent()).toBe('出汤');
  });

  test.each([
    ['a tall screenshot keeps its width', 1280, [750, 9000], 750],
    ['a picture on a phone grows past the screen', 375, [1600, 900], 937],
  ])('when zoomed, %s, and the page behind stays put', async (_, width, size, expected) => {
    const { lake, elsewhere } = await pictureOf(...size);
    const tab = await open(lake, { width, elsewhere, colorScheme: 'dark' });
    const picture = tab.locator('#yp-article img');
    const backing = await picture.evaluate((img) => getComputedStyle(img).backgroundColor);
    expect(backing).toBe('rgb(232, 229, 222)');
    expect(await picture.evaluate((img) => getComputedStyle(img).color)).toBe('rgb(34, 34, 34)');
    await picture.click({ position: { x: 20, y: 20 } });
    const zoomed = tab.getByRole('dialog').locator('img');
    await expect
      .poll(async () => Math.floor((await zoomed.boundingBox()).width), { timeout: 30_000 })
      .toBe(expected);
    const before = await scrolled(tab);
    await tab.mouse.wheel(0, 400);
    await tab.getByRole('button', { name: '关闭' }).click();
    expect([await scrolled(tab), await tab.getByRole('dialog').count()]).toEqual([before, 0]);
  });

  test("a choice of scheme is kept though it is the system's, and reaches a page that Back restores", async () => {
    const tab = await open(lake, { colorScheme: 'light' });
    const scheme = () => tab.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
    await tab.locator('#yp-dark').click();
    await tab.locator('#yp-dark').click();
    await tab.emulateMedia({ colorScheme: 'dark' });
    await tab.reload();
    expect(await scheme()).toBe('light');
    // Playwright turns the back-forward cache off, so this is the event that it would send.
    await tab.evaluate(() => {
      localStorage.setItem('yp-theme', 'dark');
      dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
    });
    expect(await scheme()).toBe('dark');
  });

  test('on a phone, a column of single characters leaves its room to the prose', async () => {
    const row = `<tr><td><p>一</p></td><td><p>${'先烧水再放茶。'.repeat(4)}</p></td></tr>`;
    const columns = '<colgroup><col width="375"><col width="375"></colgroup>';
    const tab = await open(`<table>${columns}<tbody>${row.repeat(2)}</tbody></table>`, {
      width: 375,
    });
    expect((await tab.locator('td').first().boundingBox()).width).toBeLessThan(50);
  });
});
