import { afterAll, expect, test } from 'vitest';
import * as V from '../../src/index.js';
import { solveByLu } from '../../src/kernel/linear-solve.js';
import { NO_MODULUS } from '../../src/kernel/lu.js';
import { solveAtOnce, solveEachByLu } from '../../src/kernel/solve-each.js';
import { ThreadFailure } from '../../src/kernel/threads.js';
import { useEngine } from '../../src/kernel/workspace.js';
import { signPartialFractions } from '../../src/methods.js';
import { seeded } from '../generators.js';
import { table } from '../oracle.js';
import { busyEngine, SIMD_ENGINE } from './engines.js';

afterAll(() => useEngine());

const random = seeded(12);
const values = (count) => Float64Array.from({ length: count }, () => random.integer(1_000_000) / 1_000_000);
const bitsOf = (found) => found.map((x) => x && Buffer.from(x.buffer, x.byteOffset, x.byteLength).toString('base64'));
const inTurn = (matrices, n, b) => matrices.map((a) => solveByLu(a, n, b, b.length / n, NO_MODULUS)?.values);

/** Uses so many threads, and lists the size of each batch of systems that they are given. */
function counting(threads) {
  const [engine, batches] = [busyEngine(SIMD_ENGINE, threads), []];
  const share = (name, count, ...rest) => (
    name === 'solveSystems' && batches.push(count),
    engine.share(name, count, ...rest)
  );
  useEngine({ ...engine, share });
  return batches;
}

test.each([2, 3])('a whole solve on one of %i threads gives the bits of one in turn, around every edge', (threads) => {
  counting(threads);
  for (const [n, cols] of [
    [1, 1],
    [2, 3],
    [8, 8],
    [9, 1],
    [16, 7],
    [17, 17],
    [33, 513],
    [100, 100],
    [530, 9],
  ]) {
    const [matrices, b] = [[values(n * n), values(n * n), values(n * n)], values(n * cols)];
    expect(bitsOf(solveAtOnce(matrices, n, b)), `order ${n}`).toEqual(bitsOf(inTurn(matrices, n, b)));
  }
});

test('the result solves the system', () => {
  const [n, a, b] = [40, values(1600), values(40)];
  const [x] = solveAtOnce([a], n, b);
  for (let i = 0; i < n; i++) expect(x.reduce((sum, own, j) => sum + a[i * n + j] * own, 0)).toBeCloseTo(b[i], 10);
});

test('systems go in batches, a lone one in turn, and a singular one spoils no other', () => {
  const [n, b] = [40, values(80)];
  const matrices = Array.from({ length: 7 }, (_, k) => (k === 1 ? values(n * n).fill(0, 0, n) : values(n * n)));
  const batches = counting(3);
  const found = solveEachByLu(matrices, n, b, 2);
  expect(batches).toEqual([3, 3]);
  expect(found.map(Boolean)).toEqual(matrices.map((_, k) => k !== 1));
  expect(bitsOf(found)).toEqual(bitsOf(inTurn(matrices, n, b)));
});

test('after a failed thread the systems are solved again, and its engine is let go', () => {
  const [matrices, b, calls] = [Array.from({ length: 4 }, () => values(1600)), values(40), []];
  const share = () => {
    calls.push('share');
    throw new ThreadFailure();
  };
  useEngine({ ...SIMD_ENGINE(2), share, release: () => calls.push('release') });
  expect(bitsOf(solveEachByLu(matrices, 40, b, 1))).toEqual(bitsOf(inTurn(matrices, 40, b)));
  expect(calls).toEqual(['share', 'release']);
});

test.each([
  ['real', 32, V.float, (x) => x],
  ['complex', 16, V.complex(V.float), (x, i, j) => ({ re: x, im: i < j ? x : 0 })],
])('the partial fractions of a badly scaled %s matrix do not depend on the threads', (_, n, mode, entry) => {
  const a = table(n, n, (i, j) =>
    entry((i === j ? 2 * (-1) ** i : random.integer(100) / 1000) * 2 ** (10 * ((i % 3) - (j % 3))), i, j),
  );
  const method = signPartialFractions({ terms: 3, raw: true });
  const [alone, ...shared] = [1, 2, 3].map((threads) => ({
    batches: counting(threads),
    sign: V.signm(a, { mode, method }).toArray(),
  }));
  for (const { sign } of shared) expect(sign).toEqual(alone.sign);
  expect(shared.map(({ batches }) => batches[0])).toEqual([2, 3]);
  // Half of the eigenvalues are near 2, and half near −2.
  expect(alone.sign.reduce((trace, row, i) => trace + (row[i].re ?? row[i]), 0)).toBeCloseTo(0, 10);
});
