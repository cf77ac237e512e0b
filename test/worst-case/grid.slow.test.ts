import { expect, test } from 'vitest';
import { resistorGrid } from '../../bench/families.js';
import * as V from '../../src/index.js';

test('a grid of 180 resistors at 5% is within 1% at every node, and attains its ends', () => {
  const { data, parameters } = resistorGrid(10, '5%');
  const found = V.worstCase(V.solve, data, { parameters });
  expect([Object.keys(parameters).length, found.outer.rows]).toEqual([180, 99]);
  expect(found.excess).toBeLessThan(0.01);
  for (const node of [0, 37, 98]) {
    const [lo, hi] = ['lo', 'hi'].map((end) =>
      V.solve(...data, { parameters: found.worst(node)[end].parameters }).get(node, 0),
    );
    expect([lo.lo <= found.inner[node][0].lo, hi.hi >= found.inner[node][0].hi]).toEqual([true, true]);
    expect(found.outer.get(node, 0).wid() / (hi.lo - lo.hi)).toBeLessThan(1.01);
  }
});
