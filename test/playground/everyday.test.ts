import { expect, test } from 'vitest';
import { usePlayground } from './page.js';

const open = usePlayground();

test('a regression has the names of its columns, and can do without the intercept', async () => {
  const p = await open();
  expect((await p.example('Regression')).kind).toBe('proved');
  const names = () => p.find('.own').first().locator('tbody th').allTextContents();
  expect(await names()).toEqual(['intercept', 'load']);
  await p.page.getByLabel('No intercept').check();
  await p.ask();
  expect(await names()).toEqual(['load']);
});

test('each everyday answer can be asked', async () => {
  const p = await open();
  const cellsOf = async (answer, data, first = Infinity) => (
    await p.ask({ answer, data }),
    (await p.cells()).flat().slice(0, first).join(' ')
  );
  // The B of the opening example is not taken for that of a pencil.
  expect(await cellsOf('eigvals', { A: '2 1\n1 2' })).toBe('1 3');
  expect(await cellsOf('eigvals', { B: '2 0\n0 2' })).toBe('0.5 1.5');
  expect(await cellsOf('charpoly', {})).toBe('1 -4 3');
  expect(await cellsOf('rref', {}, 4)).toBe('1 0 0 1');
  expect(await cellsOf('slogdet', {}, 1)).toBe('1');
  expect(await cellsOf('mul', { B: '1\n1' })).toBe('3 3');
  await p.fill({ answer: 'matrixPower' });
  await p.page.getByLabel('Power', { exact: true }).fill('2');
  expect(await cellsOf('matrixPower', {})).toBe('5 4 4 5');
  expect(await cellsOf('roots', { p: '1 -3 2' })).toBe('1 2');
  expect(await cellsOf('stationary', { P: '0 1\n1 0' })).toBe('0.5 0.5');
  expect(await cellsOf('solveAll', { A: '1 1\n2 2', B: '1\n3' })).toBe('-2 1');
  expect((await p.outcome()).code).toBe('INCONSISTENT');
  await p.fill({ answer: 'sqrtm' });
  await p.page.getByLabel('Allow negative eigenvalues').check();
  expect(await cellsOf('sqrtm', { A: '-4' })).toBe('0+2i');
});
