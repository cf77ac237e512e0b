import { afterAll, describe, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { plainEngine } from '../../src/kernel/plain-engine.js';
import { multiplyDoubles } from '../../src/kernel/product.js';
import { faultOf } from '../../src/kernel/self-test.js';
import { ThreadFailure } from '../../src/kernel/threads.js';
import { currentEngine, useEngine, withWorkspace } from '../../src/kernel/workspace.js';
import { seeded } from '../generators.js';
import { naive } from '../naive-product.js';
import { busyEngine, SIMD_ENGINE } from './engines.js';

afterAll(() => useEngine());

function expectExactProduct(shape) {
  const random = seeded(shape.rows + shape.inner + shape.cols);
  const [a, b] = [shape.rows, shape.cols].map((side) =>
    Float64Array.from({ length: side * shape.inner }, () => random.integer(1000)),
  );
  const [found, wanted] = [multiplyDoubles(a, b, shape), naive(a, b, shape, 0)];
  expect(found.length === wanted.length && wanted.every((x, k) => x === found[k]), JSON.stringify(shape)).toBe(true);
}

describe.each([
  ['SIMD', () => SIMD_ENGINE(1)],
  ['SIMD on threads', () => SIMD_ENGINE(3)],
  ['plain JavaScript', plainEngine],
])('%s', (_, engine) => {
  test('multiplies small integers exactly, around every tile and block edge', () => {
    useEngine(engine());
    // Enough work to start the threads, and to go on until they have joined in.
    const ones = new Float64Array(400 * 400).fill(1);
    for (let round = 0; round < 8; round++)
      expect(multiplyDoubles(ones, ones, { rows: 400, inner: 400, cols: 400 }).every((x) => x === 400)).toBe(true);
    expectExactProduct({ rows: 257, inner: 33, cols: 513 });
    for (const rows of [0, 1, 2, 3, 7, 8, 9, 256, 257]) {
      for (const inner of [0, 1, 2, 3, 255, 256, 257])
        for (const cols of [0, 1, 7, 8, 9, 17, 23, 24, 25]) expectExactProduct({ rows, inner, cols });
    }
    for (const cols of [63, 64, 65, 239, 240, 241, 511, 512, 513])
      for (const inner of [5, 511, 512, 513]) expectExactProduct({ rows: 3, inner, cols });
  });

  test('passes the self-test', () => {
    expect(faultOf(engine())).toBeUndefined();
  });
});

test('a product does not depend on the number of threads', () => {
  const random = seeded(5);
  const a = Float64Array.from({ length: 400 * 400 }, random.double);
  const [alone, ...shared] = [1, 2, 4].flatMap((threads) => {
    useEngine(SIMD_ENGINE(threads));
    return Array.from({ length: 6 }, () =>
      Buffer.from(multiplyDoubles(a, a, { rows: 400, inner: 400, cols: 400 }).buffer),
    );
  });
  for (const result of shared) expect(result.equals(alone)).toBe(true);
});

test('a failed thread, or memory that cannot grow, still ends in the right product', () => {
  const failing = () => {
    throw new ThreadFailure();
  };
  for (const fault of [{ multiply: failing }, { reserve: () => undefined }]) {
    useEngine({ ...SIMD_ENGINE(1), ...fault });
    expectExactProduct({ rows: 20, inner: 30, cols: 10 });
  }
  useEngine();
});

test('the engine in use is the one that was asked for', () => {
  useEngine();
  expect(currentEngine().name).toMatch(new RegExp(`^(${process.env.VERIMAT_ENGINE || 'wasm|native'})$`));
});

test('a product is fused where relaxed SIMD is asked for', () => {
  const x = 1 + 2 ** -30;
  const [sum] = multiplyDoubles(Float64Array.of(1, x), Float64Array.of(-(x * x), x), { rows: 1, inner: 2, cols: 1 });
  expect(process.env.VERIMAT_TEST_RELAXED ? [2 ** -60] : [0, 2 ** -60]).toContain(sum);
});

test('no answer depends on the number of threads', () => {
  const random = seeded(9);
  const rows = (m, n) => Array.from({ length: m }, () => Array.from({ length: n }, random.double));
  const [a, b, tall] = [rows(301, 301), rows(301, 3), rows(1500, 61)];
  const [alone, shared] = [1, 3].map((threads) => {
    useEngine(busyEngine(SIMD_ENGINE, threads));
    const answers = [V.inv(a), V.solve(a, b), V.inv(a, { mode: V.float }), V.svd(tall).U];
    return Buffer.concat(answers.flatMap(({ store }) => [store.lo, store.hi]).map(({ buffer }) => Buffer.from(buffer)));
  });
  expect(shared.equals(alone)).toBe(true);
});

test('work that is cut short leaves no thread writing into the next', () => {
  useEngine(busyEngine(SIMD_ENGINE, 3));
  const ones = V.Matrix.from(Array(700).fill(Array.from({ length: 700 }, (_, j) => j + 1)), V.float);
  const a = ones.add(V.Matrix.identity(700, V.float).scale(1e4));
  for (const maxSeconds of [0.005, 0.01, 0.02]) {
    try {
      V.inv(a, { mode: V.interval, maxSeconds });
    } catch (error) {
      expect(error.code).toBe('TIME_LIMIT');
    }
    withWorkspace(3e6, (space) => {
      const block = space.zeros(3000, 1000);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      expect(space.isZero(block)).toBe(true);
    });
  }
});

test('work inside a workspace has memory of its own, and none may take more than it asked for', () => {
  useEngine();
  withWorkspace(4, (space) => {
    const block = space.load([1, 2, 3, 4], 2, 2);
    expectExactProduct({ rows: 200, inner: 3, cols: 200 });
    expect([...space.entries(block)]).toEqual([1, 2, 3, 4]);
    expect(() => space.allocate(2, 2)).toThrow(RangeError);
  });
});
