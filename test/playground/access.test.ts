import { expect, test } from 'vitest';
import { EXAMPLES } from '../../playground/page/examples.js';
import { randomRows, textOf, usePlayground, type Playground } from './page.js';

const open = usePlayground();

test('the keyboard alone asks a question and moves among the views, with the focus visible', async () => {
  const p = await open();
  const { keyboard } = p.page;
  async function tabTo(selector: string): Promise<void> {
    for (let presses = 0; presses < 40; presses++) {
      await keyboard.press('Tab');
      const focused = p.page.locator(':focus');
      expect(await focused.evaluate((element) => getComputedStyle(element).outlineStyle)).toBe('solid');
      if (await focused.evaluate((element, wanted) => element.matches(wanted), selector)) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  }
  await tabTo('#examples :nth-child(2)');
  await keyboard.press('Enter');
  await tabTo('#operand-A');
  await keyboard.press('ControlOrMeta+A');
  await keyboard.type('7');
  await tabTo('#mode-interval');
  await keyboard.press('ArrowRight');
  await keyboard.press('Control+Enter');
  expect((await p.outcome()).kind).toBe('exact');
  expect(await p.cells()).toEqual([['1/7']]);
  await tabTo('#tab-result');
  await keyboard.press('ArrowRight');
  expect(await p.page.getByRole('tab', { selected: true }).innerText()).toBe('Convergence');
  expect((await p.outcome()).text).toContain('reached the answer');
});

test('every control and picture has a name, and the outcome is in a live region', async () => {
  const p = await open();
  await p.page.getByText('More options', { exact: true }).click();
  expect(await p.page.getByRole('status').innerText()).toContain('Proved');
  for (const view of ['Result', 'Convergence', 'Basins']) {
    await p.view(view);
    await p.pictureTexts();
    const tree = await p.page.locator('main').ariaSnapshot();
    expect(tree).toContain('- img "');
    expect(tree).not.toMatch(/- (textbox|combobox|button|checkbox|radio|spinbutton|img)(:| \[|$)/m);
  }
});

async function expectToFit(p: Playground): Promise<void> {
  for (const figure of await p.find('div.figure').all()) {
    const { scale, spills } = await figure.locator('> svg').evaluate((svg: SVGSVGElement) => {
      const box = svg.getBoundingClientRect();
      const isOutside = ({ left, right }: DOMRect): boolean => left < box.left || right > box.right;
      return {
        scale: box.width / svg.viewBox.baseVal.width,
        spills: [...svg.querySelectorAll('text')]
          .filter((text) => isOutside(text.getBoundingClientRect()))
          .map((text) => text.textContent),
      };
    });
    expect(scale).toBeCloseTo(1, 2);
    expect(spills).toEqual([]);
  }
  expect(await p.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
}

test('at 360 px nothing scrolls sideways, and pictures keep the size of their text', async () => {
  const p = await open({ viewport: { width: 360, height: 740 } });
  for (const { title } of EXAMPLES) {
    await p.example(title);
    await expectToFit(p);
  }
  for (const view of ['Convergence', 'Basins', 'Result']) {
    await p.view(view);
    await expectToFit(p);
  }
  await p.ask({ answer: 'inv', mode: 'Exact', data: { A: textOf(randomRows(30, 3)) } });
  await expectToFit(p);
  await p.choose('A', `${'long'.repeat(40)}.csv`, '1,2\n3\n');
  await p.ask();
  await expectToFit(p);
});

test('page and pictures follow a light or dark scheme', async () => {
  const p = await open();
  await p.pictureTexts();
  const redOf = async (selector: string, property: string): Promise<number> => {
    const colour = await p.page
      .locator(selector)
      .first()
      .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);
    return Number(/\d+/.exec(colour)![0]);
  };
  for (const colorScheme of ['light', 'dark'] as const) {
    await p.page.emulateMedia({ colorScheme });
    const reds = [
      await redOf('body', 'background-color'),
      await redOf('body', 'color'),
      await redOf('svg text:not([fill])', 'fill'),
    ];
    expect(reds.map((red) => red > 128)).toEqual(colorScheme === 'light' ? [true, false, false] : [false, true, true]);
  }
});
