import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { fromDigits, toDigits } from '../src/kernel/digits-bigint.js';
import { multiplyIntegers } from '../src/kernel/integer-product.js';
import { factorByLu, invertByLu } from '../src/kernel/linear-solve.js';
import { byResidues } from '../src/kernel/modular.js';
import { plainEngine } from '../src/kernel/plain-engine.js';
import { multiplyDoubles } from '../src/kernel/product.js';
import { PRIME_COUNT, primeAt } from '../src/kernel/residue.js';
import { ThreadFailure } from '../src/kernel/threads.js';
import { wasmEngine } from '../src/kernel/wasm-engine.js';
import { useEngine } from '../src/kernel/workspace.js';
import { lowRank, seeded, seeds } from './generators.js';
import * as O from './oracle.js';

afterAll(() => useEngine());

function naive(a, b, { rows, inner, cols }, zero) {
  return Array.from({ length: rows * cols }, (_, k) => {
    let sum = zero;
    for (let t = 0; t < inner; t++) sum += a[Math.floor(k / cols) * inner + t] * b[t * cols + (k % cols)];
    return sum;
  });
}

function expectExactProduct(shape) {
  const random = seeded(shape.rows + shape.inner + shape.cols);
  const [a, b] = [shape.rows, shape.cols].map((side) =>
    Float64Array.from({ length: side * shape.inner }, () => random.integer(1000)),
  );
  const [found, wanted] = [multiplyDoubles(a, b, shape), naive(a, b, shape, 0)];
  expect(found.length === wanted.length && wanted.every((x, k) => x === found[k]), JSON.stringify(shape)).toBe(true);
}

describe.each([
  ['SIMD', () => wasmEngine(1)],
  ['SIMD on threads', () => wasmEngine(3)],
  ['plain JavaScript', plainEngine],
])('%s', (_, engine) => {
  test('multiplies small integers exactly, around every tile and block edge', () => {
    useEngine(engine());
    // Enough work to start the threads, and to go on until they have joined in.
    const ones = new Float64Array(400 * 400).fill(1);
    for (let round = 0; round < 8; round++)
      expect(multiplyDoubles(ones, ones, { rows: 400, inner: 400, cols: 400 }).every((x) => x === 400)).toBe(true);
    expectExactProduct({ rows: 161, inner: 33, cols: 513 });
    for (const rows of [0, 1, 2, 3, 159, 160, 161]) {
      for (const inner of [0, 1, 2, 3, 255, 256, 257])
        for (const cols of [0, 1, 7, 8, 9, 17]) expectExactProduct({ rows, inner, cols });
    }
    for (const cols of [511, 512, 513])
      for (const inner of [5, 511, 512, 513]) expectExactProduct({ rows: 3, inner, cols });
  });
});

test('a product does not depend on the number of threads', () => {
  const random = seeded(5);
  const a = Float64Array.from({ length: 400 * 400 }, random.double);
  const [alone, ...shared] = [1, 2, 4].flatMap((threads) => {
    useEngine(wasmEngine(threads));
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
    useEngine({ ...wasmEngine(1), ...fault });
    expectExactProduct({ rows: 20, inner: 30, cols: 10 });
  }
  useEngine();
});

describe('long integers', () => {
  const sides = fc.integer({ min: 0, max: 9 });
  const lengths = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 600 }));

  test('pass through digit planes unchanged', () => {
    const edges = [
      0n,
      ...Array.from({ length: 200 }, (_, e) => 1n << BigInt(e)).flatMap((x) => [x, x - 1n, x + 1n]),
    ].flatMap((x) => [x, -x]);
    for (const value of edges) expect(fromDigits(toDigits([value]))).toEqual([value]);
    expect(fromDigits(toDigits(edges))).toEqual(edges);
    expect(toDigits(edges).planes.every((plane) => plane.every((digit) => Math.abs(digit) <= 2 ** 21))).toBe(true);
  });

  test.each(['bigint', 'slices', 'residues'])('multiply exactly by %s', (strategy) => {
    const check = (seed, rows, inner, cols, aBits, bBits) => {
      const random = seeded(seed);
      const a = Array.from({ length: rows * inner }, () => random.bigint(aBits));
      const b = Array.from({ length: inner * cols }, () => random.bigint(bBits));
      expect(multiplyIntegers(a, b, { rows, inner, cols }, strategy)).toEqual(naive(a, b, { rows, inner, cols }, 0n));
    };
    fc.assert(fc.property(seeds, sides, sides, sides, lengths, lengths, check));
  });

  test.each([2039, 2040, 2041, 2048, 2049, 5000])('stay exact when %i terms all have the largest digits', (inner) => {
    const large = (k) => [0, 1, 2].reduce((sum) => (sum << 22n) + (1n << 21n) - BigInt(k % 3 === 0), 0n);
    const a = Array.from({ length: inner }, (_, k) => large(k));
    const shape = { rows: 1, inner, cols: 1 };
    for (const strategy of ['slices', 'residues'])
      expect(multiplyIntegers(a, a, shape, strategy)).toEqual(naive(a, a, shape, 0n));
  });

  test.each([1, 21, 22, 500, 21_700, 21_900, 50_000])('of %i bits come back from their residues', (bits) => {
    const most = (1n << BigInt(bits)) - 1n;
    const values = [most, -most, 0n, seeded(bits).bigint(bits)];
    expect(
      byResidues([toDigits(values)], bits, ([residues], prime) => (prime % 7 === 1 ? undefined : residues)),
    ).toEqual(values);
  });

  test('the stated number of primes exists', () => {
    expect(primeAt(PRIME_COUNT)).toBeGreaterThan(2 ** 20);
  });
});

describe('LU modulo a prime', () => {
  const prime = primeAt(0);

  test.each([1, 2, 7, 8, 9, 16, 17, 63, 64, 65, 130])('inverts at order %i', (n) => {
    const random = seeded(n);
    const a = Float64Array.from({ length: n * n }, () => random.integer(prime >> 1));
    const residual = naive(a, invertByLu(a, n, prime)!.values, { rows: n, inner: n, cols: n }, 0);
    expect(residual.every((x, k) => (x - (k % (n + 1) === 0 ? 1 : 0)) % prime === 0)).toBe(true);
  });

  test('finds the first independent columns', () => {
    const check = (seed, rows, cols, rank) => {
      const random = seeded(seed);
      const sources = Array.from({ length: cols }, (_, j) => (random.unit() < 0.4 ? Math.floor(random.unit() * j) : j));
      const a = lowRank(rows, cols, rank, seed, 2).map((row) => sources.map((j) => row[j]));
      const found = factorByLu(Float64Array.from(a.flat()), rows, cols, prime);
      expect([...found.colOrder.slice(0, found.rank)]).toEqual(O.echelon(O.readAll(a), cols).pivots);
    };
    fc.assert(fc.property(seeds, fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 35 }), fc.nat(20), check), {
      numRuns: 40,
    });
  });
});
