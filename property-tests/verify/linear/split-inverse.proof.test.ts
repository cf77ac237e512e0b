import { describe, expect, test } from 'vitest';
import { inv, Matrix } from '../../../src/index.js';
import { gamma as roundedGamma } from '../../../src/kernel/product.js';
import { solveInDoubles } from '../../../src/verify/linear/double-proof.js';
import {
  entrywise,
  expectAtLeast,
  filled,
  largest,
  ONE,
  rowNorm,
  rowsOf,
  source,
  sum,
  times,
  U,
} from '../../ball/support.js';
import { expectAnswer, thrownBy } from '../../expectations.js';
import * as O from '../../oracle.js';
import {
  boundsOf,
  correctionOfInverse,
  gridOf,
  invertBySplitting,
  normUp,
  roundToGrid,
  split,
  withSecondTerm,
} from './in-workspace.js';

const ETA = Number.MIN_VALUE;
const { exactly } = O;
const diagonal = (n, entry) => filled(n * n, (k) => (k % (n + 1) ? 0 : entry));
const defectOf = (r, a, n) => entrywise(rowsOf(diagonal(n, 1), n), O.product(rowsOf(r, n), rowsOf(a, n)), O.sub);
const nearly = ([top, bottom]) => Number((top << 200n) / bottom) / 2 ** 200;

/** A matrix whose first two rows differ by about `gap`, and its inverse with relative errors of `noise`. */
function withInverse(random, n, gap, noise) {
  const a = filled(n * n, () => random.double() / 3);
  if (n > 1) for (let k = 0; k < n; k++) a[n + k] = a[k] + gap * a[n + k];
  const truth = O.inverse(rowsOf(a, n));
  return { a, truth, r: Float64Array.from(truth.flat(), (x) => nearly(x) * (1 + noise * random.double())) };
}

describe('the grid', () => {
  test.each([1, 2, 3, 8, 9, 32, 33, 2048, 2049, 5000])('of order %i is the finest that keeps sums exact', (n) => {
    for (const size of [1, -1, 2 - 2 ** -52, 3e-100]) {
      const { unit, base } = gridOf(Float64Array.of(0, size), n)!;
      expect([base, 2 * base].map((finer) => n * finer ** 2 <= 2 ** 53)).toEqual([true, false]);
      expect([2, 4].map((share) => Math.abs(size) < (unit * base) / share)).toEqual([true, false]);
    }
  });

  test.each([0, 1e-150, 1e150, Infinity, NaN])('is refused for a largest entry of %d', (size) => {
    expect(gridOf(Float64Array.of(size, 0), 2)).toBeUndefined();
  });
});

describe('the defect', () => {
  test('is refused, or within its error and one rounding, however poor R is', () => {
    const random = source();
    const outcomes = new Set();
    for (let run = 0; run < 300; run++) {
      const n = random.oneOf(1, 2, 2, 3);
      const { a, r } = withInverse(random, n, random.oneOf(1, 2 ** -20), 2 ** (random.integer(12) - 44));
      // With no rest in A the error is zero, and any rounding in the sum would show.
      if (run % 2) roundToGrid(a, gridOf(a, n)!);
      const found = split(r, a, n, random.oneOf(1, 2, n));
      outcomes.add(found && found.error > 0);
      if (!found) continue;
      const computed = rowsOf(found.values, n);
      const beyondRounding = entrywise(computed, defectOf(r, a, n), (x, truth) => {
        const excess = O.sub(O.abs(O.sub(x, truth)), found.error ? times(U, O.abs(x)) : O.q(0));
        return excess[0] > 0n ? excess : O.q(0);
      });
      expectAtLeast(exactly(found.error), rowNorm(beyondRounding));
    }
    expect(outcomes).toEqual(new Set([undefined, false, true]));
  });

  test('has an error of at least the formula, down through the subnormal range', () => {
    const random = source();
    for (let run = 0; run < 300; run++) {
      const scale = 1.5 + random.double() / 2;
      const [a, r] = [diagonal(2, scale), diagonal(2, 1 / scale)];
      roundToGrid(a, gridOf(a, 2)!);
      a[1] = (1.5 + random.double() / 2) * 2 ** random.oneOf(-60, -966, -967, -968, -1020, -1070);
      const { error } = split(r, a, 2)!;
      const factors = [roundedGamma(2), normUp(r, 2), normUp(Float64Array.of(0, a[1], 0, 0), 2)];
      expectAtLeast(exactly(error), sum(times(...factors.map(exactly)), exactly(4 * ETA)));
    }
  });

  test('is refused where the ones of I are off the grid of the products', () => {
    const [r, a] = [Float64Array.of(1, -1, 1, -1), new Float64Array(4).fill(2 ** 60)];
    expect(split(r, a, 2)).toBeUndefined();
  });
});

describe('the correction of an inverse', () => {
  test('holds it for a poor R and a poorly known defect, where the bound is attained too', () => {
    const random = source();
    for (let run = 0; run < 100; run++) {
      const n = random.oneOf(1, 1, 2, 3);
      const a = filled(n * n, (k) => (k % (n + 1) ? random.integer(4) / 128 : 1));
      const r = diagonal(n, random.oneOf(0.5, 0.75, 1, 1.25));
      const values = Float64Array.from(defectOf(r, a, n).flat(), nearly);
      const error = random.oneOf(0, 1 / 8);
      values[0] += random.oneOf(error, -error);
      const first = correctionOfInverse({ values, error }, r, n)!;
      for (const { correction, radius } of [first, withSecondTerm({ values, error }, r, n, first.correction)]) {
        const centre = entrywise(rowsOf(r, n), rowsOf(correction, n), O.add);
        expectAtLeast(exactly(radius), largest(entrywise(centre, O.inverse(rowsOf(a, n)), O.sub)));
      }
    }
  });

  test('has a radius of at least the formula, down through the subnormal range', () => {
    const random = source();
    const size = (...exponents) => (1.5 + random.double() / 2) * 2 ** random.oneOf(...exponents);
    for (let run = 0; run < 500; run++) {
      const n = random.oneOf(1, 2, 3);
      const values = diagonal(n, size(-3, -4, -4, -200, -967, -968, -1000, -1070));
      const [r, error] = [
        diagonal(n, random.oneOf(1, size(0))),
        random.oneOf(0, 0, 1 / 8, 1 / 8, size(-3, -250, -1070)),
      ];
      const { correction, radius } = correctionOfInverse({ values, error }, r, n)!;
      const [norm, delta] = [normUp(values, n), error].map(exactly);
      const epsilon = sum(
        times(sum(delta, times(exactly(roundedGamma(n + 1)), norm)), exactly(r[0])),
        exactly(n * ETA),
      );
      const alpha = sum(norm, delta);
      const bounds = boundsOf({ values, error }, r, n);
      expectAtLeast(exactly(bounds.alpha), alpha);
      expectAtLeast(exactly(bounds.ofProduct), epsilon);
      expectAtLeast(exactly(radius), O.div(sum(epsilon, times(alpha, exactly(correction[0]))), O.sub(ONE, alpha)));

      const second = withSecondTerm({ values, error }, r, n, correction);
      const [bound, ofFirst] = [bounds.alpha, bounds.ofProduct].map(exactly);
      const ofSecond = sum(exactly(boundsOf({ values, error }, correction, n).ofProduct), times(bound, ofFirst));
      const spread = O.div(sum(ofSecond, times(bound, exactly(values[0] * correction[0]))), O.sub(ONE, bound));
      expectAtLeast(exactly(second.radius), sum(ofFirst, times(U, exactly(second.correction[0])), spread));
    }
  });

  test.each([
    [1, 0],
    [0, 1],
    [0.5, 0.5],
    [-3, 0],
    [NaN, 0],
    [0, NaN],
  ])('is refused for a defect of %d ± %d', (entry, error) => {
    expect(correctionOfInverse({ values: diagonal(1, entry), error }, diagonal(1, 1), 1)).toBeUndefined();
  });
});

describe('the whole proof by splitting', () => {
  test('gives a tight enclosure or none, however poor R is', () => {
    const random = source();
    const outcomes = new Set();
    for (let run = 0; run < 150; run++) {
      const n = random.oneOf(1, 2, 3);
      const { a, r, truth } = withInverse(random, n, 2 ** (random.integer(10) - 10), 2 ** (random.integer(14) - 42));
      const found = invertBySplitting(a, r, n);
      outcomes.add(found === undefined);
      if (found) expectAnswer(found, truth);
    }
    expect(outcomes.size).toBe(2);
  });

  test('gives none where it could only give a wide one', () => {
    const [n, random] = [33, source()];
    const [a, r] = [diagonal(n, 1), diagonal(n, 1)];
    [a[0], r[0]] = [2 ** -12, 2 ** 12];
    // The second start needs two terms of the series, and the third would need more.
    const starts = [0, 2 ** -27, 2 ** -22].map((noise) => r.map((entry) => entry + random.double() * noise));
    expect(starts.map((start) => invertBySplitting(a, start, n) !== undefined)).toEqual([true, true, false]);
    [a[0], r[0]] = [2 ** -16, 2 ** 16];
    expect(
      invertBySplitting(
        a,
        r.map((entry) => entry + 2 ** -19.1),
        n,
      ),
    ).toBeUndefined();
  });

  test.each([25, 33, 70])('encloses the inverse of d·I plus a matrix of ones, of order %i', (n) => {
    for (const scale of [1, 2 ** -400, 2 ** 400]) {
      const [entry, onDiagonal] = [0.1 * scale, 3.7 * scale];
      const [e, d] = [exactly(entry), O.sub(exactly(onDiagonal), exactly(entry))];
      const shared = O.div(e, times(d, sum(d, times(O.q(n), e))));
      const a = O.table(n, n, (i, j) => (i === j ? onDiagonal : entry));
      const [on, off] = [O.sub(O.div(ONE, d), shared), O.sub(O.q(0), shared)];
      expectAnswer(
        solveInDoubles(Matrix.given(a)),
        O.table(n, n, (i, j) => (i === j ? on : off)),
      );
    }
  });

  test('is not a way round the cap on precision', () => {
    const a = O.table(40, 40, (i, j) => (i === j ? 3.7 : 0.1));
    expect(thrownBy(() => inv(a, { maxBits: 20 })).code).toBe('PRECISION_LIMIT');
  });

  test('gives an inverse of short doubles exactly', () => {
    const reflection = O.table(32, 32, (i, j) => Number(i === j) - 1 / 16);
    const found = solveInDoubles(Matrix.given(reflection))!.toArray();
    for (const end of ['lo', 'hi']) expect(found.map((row) => row.map((entry) => entry[end]))).toEqual(reflection);
  });
});
