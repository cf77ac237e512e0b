import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Matrix, float, inv } from '../../src/index.js';
import { readMatrix, writeMatrix } from '../../src/io/index.js';
import { randomRows, textOf, usePlayground } from './page.js';

const open = usePlayground();
const MARKUP = '<img src=x onerror=alert(1)>';

test('a file can be chosen, dropped and removed', async () => {
  const p = await open();
  await p.fill({ mode: 'Exact', data: { B: '1\n1' } });
  await p.choose(
    'A',
    'A.npy',
    writeMatrix(
      Matrix.from(
        [
          [2, 0],
          [0, 4],
        ],
        float,
      ),
      'npy',
    ),
  );
  await p.ask();
  expect(await p.cells()).toEqual([['1/2'], ['1/4']]);
  const dataTransfer = await p.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['3\n5\n'], 'B.csv'));
    return transfer;
  });
  await p.page.getByLabel('Matrix B').dispatchEvent('drop', { dataTransfer });
  expect((await p.outcome()).kind).toBe('stale');
  await p.ask();
  expect(await p.cells()).toEqual([['3/2'], ['5/4']]);
  await p.button('Remove the file for B').click();
  await p.ask();
  expect(await p.cells()).toEqual([['1/2'], ['1/4']]);
});

test('what a file leaves open can be settled', async () => {
  const p = await open();
  await p.choose('A', 'two.csv', 'U =\n1,0\n0,1\n\nH =\n2,\n0,3\n');
  expect((await p.ask({ answer: 'det', mode: 'Exact' })).code).toBe('AMBIGUOUS');
  await p.page.getByLabel('Sheet of A').fill('H');
  expect((await p.ask()).code).toBe('AMBIGUOUS');
  await p.page.getByText('More options', { exact: true }).click();
  await p.page.getByLabel('Empty cell').selectOption('zero');
  await p.ask();
  expect(await p.cells()).toEqual([['6']]);
});

test('markup in labels, errors and file names stays text', async () => {
  const p = await open();
  await p.ask({ answer: 'inv', data: { A: `"${MARKUP}",b\n1,2\n3,4` } });
  expect(await p.find('.own tbody th').allTextContents()).toEqual([MARKUP, 'b']);
  expect(await p.page.locator('main img').count()).toBe(0);
  expect((await p.ask({ data: { A: '1,2\n3,4\n5,<img>' } })).text).toContain('<img>');
  expect(await p.page.locator('main img').count()).toBe(0);
  await p.choose('A', `${MARKUP}.csv`, '1,2\n3\n');
  expect((await p.ask()).text).toContain(`${MARKUP}.csv`);
  expect(await p.page.locator('.file-name').textContent()).toBe(`${MARKUP}.csv`);
  expect(await p.page.locator('main img').count()).toBe(0);
});

test('a large result is paged, and is copied and downloaded whole', async () => {
  const p = await open({ permissions: ['clipboard-read', 'clipboard-write'] });
  const rows = randomRows(210, 1788);
  const expected = inv(rows);
  await p.choose('A', 'large.txt', textOf(rows));
  await p.ask({ answer: 'inv' });
  expect((await p.cells()).flat()).toHaveLength(16 * 12);
  await p.button('Next rows').click();
  await p.page.getByRole('spinbutton', { name: 'First column' }).fill('9999');
  await p.page.keyboard.press('Enter');
  await p.find('.float thead th:text-is("210")').waitFor();
  const { lo } = expected.get(16, 209);
  for (const card of ['.own', '.float']) expect(parseFloat((await p.cells(card))[0][11])).toBeCloseTo(lo, 10);
  expect(await p.find('.float del').count()).toBeGreaterThan(0);

  const download = p.page.waitForEvent('download');
  await p.find('.own').getByRole('button', { name: 'Download' }).click();
  expect((await download).suggestedFilename()).toBe('inv.csv');
  const saved = readFileSync(await (await download).path(), 'utf8');
  expect(readMatrix(saved)).toMatchObject({ rows: 210, cols: 210 });
  expect(saved === writeMatrix(expected, 'csv')).toBe(true);
  await p.find('.own').getByRole('button', { name: 'Copy' }).click();
  await p.find('.own').getByText('Copied.').waitFor();
  expect((await p.page.evaluate(() => navigator.clipboard.readText())) === saved).toBe(true);
});

test('a coordinate file that is too large to be dense is solved as it is', async () => {
  const [p, n] = [await open(), 6000];
  const lines = Array.from({ length: n }, (_, k) => `${k + 1} ${k + 1} 2${k > 0 ? `\n${k + 1} ${k} -1` : ''}`);
  await p.fill({ mode: 'Exact' });
  // The browser takes over a minute to have so many lines typed in.
  await p.choose('B', 'b.csv', '1\n'.repeat(n));
  await p.choose(
    'A',
    'A.mtx',
    `%%MatrixMarket matrix coordinate real symmetric\n${n} ${n} ${2 * n - 1}\n${lines.join('\n')}`,
  );
  expect((await p.ask()).kind).toBe('exact');
  expect((await p.cells()).slice(0, 2)).toEqual([['3000'], ['5999']]);
});
