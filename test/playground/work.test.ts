import { expect, test } from 'vitest';
import { randomRows, textOf, usePlayground, type Playground } from './page.js';

const open = usePlayground();

/** Work that would take hours. Resolves once it has reported progress. */
async function startEndless(p: Playground): Promise<{ ended: Promise<unknown> }> {
  await p.fill({ answer: 'inv', mode: 'Float', method: 'gradient' });
  await p.page.getByText('More options', { exact: true }).click();
  await p.page.getByLabel('maxSteps').fill('1000000000');
  await p.fill({ digits: '2000' });
  await p.button('Run').click();
  await p
    .find('.step')
    .getByText(/step \d+ of gradient/)
    .waitFor();
  const [worker] = p.page.workers();
  return { ended: new Promise((resolve) => worker.once('close', resolve)) };
}

test('cancel ends the worker, and the next run works', async () => {
  const p = await open();
  const { ended } = await startEndless(p);
  expect(await p.page.getByRole('progressbar').isVisible()).toBe(true);
  await p.button('Cancel').click();
  expect((await p.outcome()).kind).toBe('cancelled');
  await ended;
  expect(await p.page.evaluate(() => document.activeElement?.role)).toBe('status');
  await p.example('Singular');
  expect(await p.cells()).toEqual([['1'], ['-2'], ['1']]);
});

test('Escape cancels too', async () => {
  const p = await open();
  const { ended } = await startEndless(p);
  await p.page.keyboard.press('Escape');
  await ended;
  expect((await p.outcome()).kind).toBe('cancelled');
});

test('a change of input ends the work on the old input', async () => {
  const p = await open();
  const { ended } = await startEndless(p);
  await p.fill({ data: { A: '4' } });
  await ended;
  expect((await p.outcome()).kind).toBe('stale');
});

test('any change takes the result away', async () => {
  const p = await open();
  for (const change of [
    { data: { A: '4', B: '2' } },
    { answer: 'inv' },
    { digits: '30' },
    { method: 'schulz' },
    { mode: 'Exact' },
  ] as const) {
    await p.fill(change);
    expect([(await p.outcome()).kind, await p.find('table, svg').count()]).toEqual(['stale', 0]);
    await p.ask();
    expect(await p.cells()).toHaveLength(1);
  }
});

test('the policy forbids eval, and lets the worker run the WebAssembly kernel', async () => {
  const p = await open();
  const policy = await p.page.locator('meta[http-equiv]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'none'/);
  expect(policy).not.toMatch(/'unsafe-|\*|http/);
  await p.ask({ answer: 'inv', data: { A: 'not a matrix' } });
  // A worker for the comparison starts with no kernel, and loads none for an input that it cannot read.
  const started = p.page.waitForEvent('worker');
  await p.view('Convergence');
  const worker = await started;
  await worker.evaluate(() => {
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(target, given: [WebAssembly.Module, WebAssembly.Imports]) {
        const instance = new target(...given);
        Object.assign(globalThis, { kernel: Object.keys(instance.exports) });
        return instance;
      },
    });
  });
  await p.ask({ mode: 'Float', data: { A: textOf(randomRows(80, 7)) } });
  expect(await worker.evaluate('globalThis.kernel')).toContain('multiplyBlocks');
});
