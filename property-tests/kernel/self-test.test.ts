import { expect, test } from 'vitest';
import { plainEngine } from '../../src/kernel/plain-engine.js';
import { faultOf } from '../../src/kernel/self-test.js';

const tiny = (x) => Math.abs(x) < 2 ** -1022;

test.each([
  ['subnormal factors', (sum, x, y) => sum + (tiny(x) ? 0 : x) * y],
  ['subnormal products', (sum, x, y) => sum + (tiny(x * y) && !tiny(x) ? 0 : x * y)],
  ['subnormal sums', (sum, x, y) => (tiny(sum + x * y) && !tiny(sum) ? 0 : sum + x * y)],
  ['rounding to nearest', (sum, x, y) => (sum === 1 && x * y < 2 ** -52 ? sum : sum + x * y)],
  ['rounding to nearest', (sum, x, y) => (sum === 1 && x * y < 2 ** -52 ? 1 + 2 ** -52 : sum + x * y)],
  ['exact products', (sum, x, y) => sum + Math.fround(x * y)],
])('the self-test finds a fault in %s', (fault, step) => {
  const engine = plainEngine();
  const heap = engine.reserve(20_000);
  function multiply(c, cStride, update, a, aStride, b, bStride, rows, inner, cols) {
    for (let i = 0; i < rows; i++) {
      for (let j = 0; j < cols; j++) {
        let sum = 0;
        for (let k = 0; k < inner; k++) sum = step(sum, heap[a + i * aStride + k], heap[b + k * bStride + j]);
        heap[c + i * cStride + j] = update ? heap[c + i * cStride + j] + update * sum : sum;
      }
    }
  }
  expect(faultOf({ ...engine, multiply })).toBe(fault);
});

test('the self-test finds a product that writes past its result', () => {
  const engine = plainEngine();
  const multiply = (...numbers) => engine.multiply(...numbers.with(9, numbers[9] + 1));
  expect(faultOf({ ...engine, multiply })).toBe('exact products');
});
