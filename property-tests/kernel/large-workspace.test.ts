// Work that is too large to be kept in an engine's memory.
import { afterAll, expect, test } from 'vitest';
import { plainEngine } from '../../src/kernel/plain-engine.js';
import { multiplySlices } from '../../src/kernel/slice-product.js';
import { report, watched } from '../../src/kernel/watch.js';
import { useEngine, withWorkspace } from '../../src/kernel/workspace.js';

afterAll(() => useEngine());

test('a grown engine serves the whole call, and is let go at its end', () => {
  const calls = [];
  const large = () => withWorkspace(40e6, () => calls.push('work'));
  const fresh = () =>
    useEngine({ ...plainEngine(), reserve: () => new Float64Array(1), release: () => calls.push('release') });
  fresh();
  // The listener makes a call of its own, whose end is not that of the outer one.
  watched({ onProgress: () => watched({}, () => calls.push('listener')) }, () => {
    watched({}, large);
    report('working', 0);
    large();
  });
  expect(calls.splice(0)).toEqual(['work', 'listener', 'work', 'release']);
  fresh();
  large();
  expect(calls).toEqual(['work', 'release']);
});

test.each([
  [2100, 1],
  [1, 2100],
])('planes that take turns in the workspace give the exact product, %i×%i', (rows, cols) => {
  const inner = 1000;
  function digits(count) {
    const planes = [1, 2, 3].map(() => new Int32Array(count));
    planes.forEach((plane, level) => {
      for (let k = 0; k < count; k++) plane[k] = Math.imul(k + level, 2654435761 + 2 * level) >> 11;
    });
    return { count, planes };
  }
  const valueAt = ({ planes }, k) => planes.reduceRight((sum, plane) => (sum << 22n) + BigInt(plane[k]), 0n);
  const [a, b] = [digits(rows * inner), digits(inner * cols)];
  const product = multiplySlices(a, b, { rows, inner, cols }, 0);
  for (const k of [0, 1234, 2099]) {
    let sum = 0n;
    for (let t = 0; t < inner; t++) sum += valueAt(a, (k % rows) * inner + t) * valueAt(b, t * cols + (k % cols));
    expect(valueAt(product, k)).toBe(sum);
  }
});
