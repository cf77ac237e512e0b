import { describe, expect, test } from 'vitest';
import { Matrix, solve } from '../../../src/index.js';
import { newDoubles } from '../../../src/kernel/pool.js';
import { gamma as roundedGamma } from '../../../src/kernel/product.js';
import { isWithinSteps, solveInDoubles } from '../../../src/verify/linear/double-proof.js';
import {
  entrywise,
  expectAtLeast,
  filled,
  gamma,
  largest,
  ONE,
  rowNorm,
  rowsOf,
  source,
  sum,
  times,
  U,
} from '../../ball/support.js';
import { expectAnswer, expectEncloses } from '../../expectations.js';
import * as O from '../../oracle.js';
import { compensatedResidual, corrected, endsAround, normUp, preconditioned, sizesOf } from './in-workspace.js';

const ETA = Number.MIN_VALUE;
const { exactly } = O;
const one = (x) => Float64Array.of(x);

describe('the compensated residual', () => {
  /** The sum of the moduli of the errors, which the oracle finds, added up in doubles. */
  function carriedSize(row, x, b) {
    const lost = (truth, found) => O.abs(O.sub(truth, exactly(found))).reduce((n, d) => Number(n) / Number(d));
    let [total, size] = [b, 0];
    row.forEach((a, k) => {
      const product = a * x[k];
      const ofSum = lost(O.sub(exactly(total), exactly(product)), total - product);
      size += lost(O.mul(exactly(a), exactly(x[k])), product) + ofSum;
      total -= product;
    });
    return size;
  }

  test('is within its error, which is at least the formula, under heavy cancellation', () => {
    const random = source();
    for (let run = 0; run < 120; run++) {
      const n = random.oneOf(1, 1, 2, 4);
      const [a, x] = [n * n, n].map((length) => filled(length, () => random.double() * 2 ** random.integer(20)));
      const rows = Array.from({ length: n }, (_, i) => a.subarray(i * n, (i + 1) * n));
      const b = filled(n, (i) => rows[i].reduce((total, entry, k) => total + entry * x[k], 0) * (run % 4 ? 1 : 3));
      const { values, error } = compensatedResidual(a, n, x, b);
      const truth = entrywise(rowsOf(b, n), O.product(rowsOf(a, n), rowsOf(x, n)), O.sub);
      expectAtLeast(exactly(error), largest(entrywise(rowsOf(values, n), truth, O.sub)));
      const size = exactly(Math.max(...rows.map((row, i) => carriedSize(row, x, b[i]))));
      expectAtLeast(exactly(error), sum(times(U, largest(rowsOf(values, n))), times(gamma(4 * n), size)));
    }
  });

  test('rounds a subnormal error up', () => {
    expect(compensatedResidual(one(1), 1, one(0), one(ETA)).error).toBeGreaterThan(0);
    expect(compensatedResidual(one(1), 1, one(1), one(ETA)).error).toBeGreaterThan(2 ** -53);
  });
});

describe('the contraction', () => {
  test('a norm is at least the floating sum over 1 − γ', () => {
    const random = source();
    const sizes = [...filled(8, (k) => 1 - k * 2 ** -53), ...filled(30, () => 1 + Math.abs(random.double()))];
    for (const size of sizes) expectAtLeast(exactly(normUp(one(-size), 1)), O.div(exactly(size), O.sub(ONE, gamma(2))));
  });

  test('a NaN is not passed over', () => {
    for (const values of [Float64Array.of(NaN, 1, 2), Float64Array.of(2, 1, NaN)])
      expect(sizesOf(values, 1)).toMatchObject({ largest: NaN, norm: NaN, isSplittable: false });
  });

  test('a norm covers additions that all round down', () => {
    const m = filled(400, (k) => (k === 0 ? 1 : k < 20 ? 2 ** -53 : 0));
    expectAtLeast(exactly(normUp(m, 20)), rowNorm(rowsOf(m, 20)));
  });

  test('α is at least the true defect, and the formula', () => {
    const random = source();
    for (let run = 0; run < 150; run++) {
      const a = 1.5 + random.double() / 2;
      const r = (1 / a) * random.oneOf(1, 1 + random.double() * 2 ** -50, 1 + random.double() / 2);
      const alpha = exactly(preconditioned(one(a), one(r), 1, 0.9)!.alpha);
      expectAtLeast(alpha, O.abs(O.sub(ONE, times(exactly(r), exactly(a)))));
      const [ofDefect, ofR, ofA] = [r * a - 1, r, a].map((x) => exactly(normUp(one(x), 1)));
      expectAtLeast(alpha, sum(ofDefect, times(gamma(1), ofR, ofA)));
    }
  });

  test.each([0, -1, 2, 3, 1e308, Infinity, NaN])('%d is refused as an inverse of one', (r) => {
    expect(preconditioned(one(1), one(r), 1, 0.9)).toBeUndefined();
  });

  test('a singular matrix is refused, whatever R is', () => {
    for (const size of [1, 2 ** 30, 2 ** 54, 1e308]) {
      const r = Float64Array.of(size + 1, -size, -size, size + 1);
      expect(preconditioned(Float64Array.of(1, 1, 1, 1), r, 2, 0.9)).toBeUndefined();
    }
  });
});

describe('the correction', () => {
  test('holds the solution for a poor R and any x, where the bound is attained too', () => {
    const random = source();
    for (let run = 0; run < 60; run++) {
      const n = random.oneOf(1, 2, 3);
      const a = filled(n * n, (k) => (k % (n + 1) ? random.double() / 64 : 1));
      const r = filled(n * n, (k) => (k % (n + 1) ? 0 : random.oneOf(0.25, 0.5, 1, 1.5)));
      const [x, b] = [1, 2].map(() => filled(n, () => random.oneOf(0, random.double(), 99 * ETA)));
      const start = x.map((value) => (Math.abs(value) < 1e-100 ? 0 : value));
      const { correction, radius } = corrected(preconditioned(a, r, n, 0.9)!, start, b);
      const centre = entrywise(rowsOf(start, n), rowsOf(correction, n), O.add);
      expectAtLeast(exactly(radius), largest(entrywise(centre, O.solve(rowsOf(a, n), rowsOf(b, n)), O.sub)));
    }
  });

  test('has a radius of at least the formula, down through the subnormal range', () => {
    const random = source();
    for (let run = 0; run < 600; run++) {
      const size = () => 1.5 + random.double() / 2;
      const [n, entry] = [
        random.oneOf(1, 2, 3),
        random.oneOf(1, size()) * 2 ** random.oneOf(0, 0, -971, -971, -970, -1000, -1070),
      ];
      const [b, x] = [filled(n, () => entry), new Float64Array(n)];
      const [norm, alpha] = [random.oneOf(1, size()), random.oneOf(0, 0, 0.5, size() / 4, size() / 2 ** 20)];
      const [a, r] = [1, norm].map((diagonal) => filled(n * n, (k) => (k % (n + 1) ? 0 : diagonal)));
      const { correction, radius } = corrected({ a, r, n, norm, alpha }, x, b);
      const delta = exactly(compensatedResidual(a, n, x, b).error);
      const epsilon = sum(
        times(exactly(norm), sum(delta, times(exactly(roundedGamma(n)), exactly(entry)))),
        exactly(n * ETA),
      );
      const spread = sum(epsilon, times(exactly(alpha), exactly(correction[0])));
      expectAtLeast(exactly(radius), O.div(spread, O.sub(ONE, exactly(alpha))));
    }
  });

  test('a residual that only rounds to zero is not taken for zero', () => {
    // Of the errors 2^-60, 2^-130 and −2^-60, the second is lost when they are added up.
    const a = Float64Array.of(1, 1, 1, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
    const r = Float64Array.of(1, -1, -1, -1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
    const x = Float64Array.of(2 ** -60, 2 ** -130, -(2 ** -60), 1);
    const b = Float64Array.of(1, x[1], x[2], 1);
    expect([...compensatedResidual(a, 4, x, b).values].map(Math.abs)).toEqual([0, 0, 0, 0]);
    expect(corrected(preconditioned(a, r, 4, 0.9)!, x, b).radius).toBeGreaterThanOrEqual(2 ** -130);
  });
});

describe('the ends', () => {
  test.each([
    [0, 1, 2 ** -80],
    [1, 0, 2 ** -80],
    [1, 2 ** -60, 1.5 * 2 ** -60],
    [1, -(2 ** -60), 1.5 * 2 ** -60],
    [1, 0.5, 2 ** -53],
  ])('hold %d + %d ± %d in two steps, and refuse to in one', (x, correction, radius) => {
    const ends = endsAround(one(x), { correction: one(correction), radius });
    const { lo, hi } = ends;
    for (const offset of [-radius, radius])
      expectEncloses([[{ lo: lo[0], hi: hi[0] }]], [[sum(...[x, correction, offset].map(exactly))]]);
    expect([1, 2].map((steps) => isWithinSteps(ends, steps))).toEqual([false, true]);
  });

  test('step past a sum that was rounded near the subnormal range', () => {
    for (const x of [2 ** -1021, 2 ** -1020, 3 * 2 ** -1021]) {
      for (const correction of [ETA, -ETA]) {
        const { lo, hi } = endsAround(one(x), { correction: one(correction), radius: 0 });
        expectEncloses([[{ lo: lo[0], hi: hi[0] }]], [[sum(exactly(x), exactly(correction))]]);
      }
    }
  });

  test('are refused after an overflow', () => {
    for (const bad of [Infinity, -Infinity, NaN]) {
      for (const correction of [bad, 0].map(one))
        expect(isWithinSteps(endsAround(one(1), { correction, radius: Math.abs(bad) }), 2)).toBe(false);
    }
  });
});

describe('the whole proof', () => {
  test('leaves an answer that is a double to exact arithmetic', () => {
    expect(solve([['0.1']], [1]).get(0, 0)).toMatchObject({ lo: 10, hi: 10 });
  });

  test.each([-700, -400])('is not misled where the error of a product with 3·2^%i underflows', (exponent) => {
    const a = 3 * 2 ** exponent;
    expectAnswer(solve([[a]], [[ETA]]), [[O.div(exactly(ETA), exactly(a))]]);
  });

  test.each([1, 2, 5, 24, 25, 60])('encloses a planted solution of order %i', (n) => {
    const random = source();
    const m = O.table(n, n, (i, j) => (i === j ? 600 * n : random.integer(500) || 1));
    const x = O.table(n, 2, () => 7 * random.integer(1000) + 3);
    const b = O.table(n, 2, (i, j) => m[i].reduce((total, entry, k) => total + entry * x[k][j], 0));
    const a = m.map((row) => row.map((entry) => 7 * entry));
    const truth = x.map((row) => row.map((entry) => O.q(entry, 7)));
    expectAnswer(solveInDoubles(Matrix.given(a), Matrix.given(b)), truth);
  });
});

test('pooled arrays start as zeros, and never overlap', () => {
  const pooled = Array.from({ length: 210 }, (_, k) => {
    const values = newDoubles(k % 70);
    expect(values.every((x) => x === 0)).toBe(true);
    return values.fill(k + 1);
  });
  expect(pooled.every((values, k) => values.length === k % 70 && values.every((x) => x === k + 1))).toBe(true);
});
