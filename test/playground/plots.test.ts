import { expect, test } from 'vitest';
import { decimalInterval, sqrtm } from '../../src/index.js';
import { denmanBeavers, lakic, sqrtOrderFour } from '../../src/methods.js';
import { usePlayground } from './page.js';

const open = usePlayground();

test('the convergence plot has a line for each method, with the steps that the library takes', async () => {
  const p = await open();
  await p.example('40 digits');
  expect((await p.view('Convergence')).text).toContain('3 of 3');
  const steps = [denmanBeavers(), sqrtOrderFour(), lakic()].map((method) => {
    let last = 0;
    sqrtm(
      [
        [4, 1],
        [2, 3],
      ],
      { mode: decimalInterval(40), method, onStep: ({ step }) => (last = step) },
    );
    return last;
  });
  expect(await p.cells('.courses')).toEqual(steps.map((count) => [String(count), 'reached the answer']));
  await p.pictureTexts();
  const points = await p
    .find('g > polyline:first-child')
    .evaluateAll((lines: SVGPolylineElement[]) => lines.map((line) => line.points.length));
  expect(points).toEqual(steps.map((count) => count + 1));

  await p.page.getByRole('checkbox', { name: 'lakic' }).uncheck();
  expect((await p.outcome()).kind).toBe('stale');
  await p.button('Compare').click();
  expect((await p.outcome()).text).toContain('2 of 2');
  await p.fill({ data: { A: '9' } });
  expect([(await p.outcome()).kind, await p.find('svg').count()]).toEqual(['stale', 0]);
});

test('a method that fails says why, and so does an answer without methods', async () => {
  const p = await open();
  await p.example('40 digits');
  await p.page.getByText('More options', { exact: true }).click();
  await p.page.getByLabel('maxSteps').fill('1');
  expect((await p.view('Convergence')).text).toContain('0 of 3');
  expect((await p.cells('.courses'))[0][1]).toContain('converge');
  expect((await p.example('Regulator')).text).toContain('Nothing to compare');
});

test('the basins are drawn for the method and radius chosen', async () => {
  const p = await open();
  expect((await p.view('Basins')).text).toContain('1.81% of the starts reach the wrong sign');
  await p.page.getByLabel('Sign iteration').selectOption('signNewton');
  await p.page.getByLabel('Radius').fill('10');
  expect((await p.outcome()).kind).toBe('stale');
  await p.button('Draw').click();
  expect((await p.outcome()).text).toMatch(/\b0% of the starts reach the wrong sign, and 0% none/);
  expect(await p.pictureTexts()).toEqual(expect.arrayContaining(['10i', 'reaches +1']));
  await p.page.getByLabel('Radius').fill('wide');
  await p.button('Draw').click();
  expect((await p.outcome()).kind).toBe('bad-input');
});
