// The quick proof for a determinant: docs/proofs/determinant.md.
import { expect, test } from 'vitest';
import {
  determinantBeside,
  determinantInDoubles,
  errorOfQuotient,
  lessOne,
  logOfFactor,
} from '../../src/answers/det/prove.js';
import * as V from '../../src/index.js';
import { gamma as roundedGamma } from '../../src/kernel/product.js';
import { entrywise, expectAtLeast, filled, ONE, rowsOf, source, sum, times, U } from '../ball/support.js';
import { expectAnswer, expectEncloses } from '../expectations.js';
import * as O from '../oracle.js';
import { residualOf } from '../verify/linear/in-workspace.js';

const { exactly } = O;
const ETA = Number.MIN_VALUE;
const gamma = (k) => exactly(roundedGamma(k));

test('the residual is refused, or within its error and one rounding', () => {
  const random = source();
  const outcomes = new Set();
  for (let run = 0; run < 300; run++) {
    const n = random.oneOf(1, 2, 3);
    const [x, y] = [1, 2].map(() => filled(n * n, random.double));
    const noise = 2 ** random.oneOf(-60, -60, -50, -20, 70);
    const entry = (i, j) => filled(n, (k) => x[i * n + k] * y[k * n + j]).reduce((total, term) => total + term);
    const high = filled(n * n, (k) => entry(Math.floor(k / n), k % n) + noise * random.double());
    const low = run % 2 ? high.map((own) => own * 2 ** -53 * random.double()) : undefined;
    const found = residualOf({ high, low }, x, y, n);
    outcomes.add(found && found.error > 0);
    if (!found) continue;
    const a = entrywise(rowsOf(high, n), rowsOf(low ?? new Float64Array(n * n), n), O.add);
    const truth = entrywise(a, O.product(rowsOf(x, n), rowsOf(y, n)), O.sub);
    entrywise(rowsOf(found.values, n), truth, (own, wanted) =>
      expectAtLeast(sum(exactly(found.error), times(U, O.abs(own))), O.abs(O.sub(own, wanted))),
    );
    const size = exactly(Math.max(...high.map(Math.abs)));
    if (low) expectAtLeast(exactly(found.error), sum(times(U, exactly(found.unit)), times(O.power(2, -100), size)));
  }
  expect(outcomes).toEqual(new Set([undefined, false, true]));
});

test('the residual is refused where the data is too large to be rounded to the grid', () => {
  const factor = () => new Float64Array(4).fill(2 - 2 ** -52);
  const found = [8, 8 + 2 ** -49].map((entry) => residualOf(new Float64Array(4).fill(entry), factor(), factor(), 2));
  expect(found.map(Boolean)).toEqual([true, false]);
});

test('a poor enclosure of the inverse widens the determinant by the formula, or has it refused', () => {
  // The grid of U drops 2^-52 from this entry.
  const data = { high: Float64Array.of(1 + 2 ** -52) };
  const inverse = { lo: Float64Array.of(0), hi: Float64Array.of(1) };
  const found = determinantBeside(data, 1, inverse, 1)!;
  for (const side of [1, -1]) expectEncloses(found, [[sum(ONE, times(O.q(side), O.power(2, -51)))]]);
  expect(determinantBeside(data, 1, inverse, 2 ** -54)).toBeUndefined();
});

/** Zero, a power of two, or a long number, so that each rounding gets to decide. */
const sizes =
  (random) =>
  (...exponents) =>
    random.oneOf(0, 1, 1.5 + random.double() / 2, 1.5 + random.double() / 2) * 2 ** random.oneOf(...exponents);

test('the error of the quotient is at least the formula', () => {
  const random = source();
  const size = sizes(random);
  for (let run = 0; run < 1500; run++) {
    const [n, norm, width] = [random.oneOf(1, 2), size(0), size(0, -52)];
    const [largest, error] = [size(0, -1020), size(0, -52, -1070)];
    const [s, delta] = [largest, error].map(exactly);
    expectAtLeast(
      exactly(errorOfQuotient({ rows: n, norm }, width, { values: { largest }, error })),
      sum(
        times(exactly(norm), sum(times(gamma(n + 1), s), delta)),
        times(exactly(width), sum(s, s, delta)),
        exactly(n * ETA),
      ),
    );
  }
});

test('the logarithm has a radius of at least the formula, and needs a small F', () => {
  const random = source();
  const size = sizes(random);
  for (let run = 0; run < 3000; run++) {
    const n = random.oneOf(1, 3);
    const [largest, error] = [size(-6, -6, -26, -52, -1020), size(-6, -6, -60, -1070)];
    const { lo, hi } = logOfFactor(new Float64Array(n * n), n, largest, error)!;
    const ofError = times(O.q(n), exactly(error));
    const phi = sum(times(O.q(n), exactly(largest)), ofError);
    const beyond = times(phi, sum(ofError, times(phi, sum(gamma(n * n), phi))));
    expectAtLeast(exactly(hi), sum(ofError, times(gamma(n), phi), beyond, exactly(n * n * ETA)));
    expect(lo).toBe(-hi);
  }
  for (const largest of [0.3, Infinity, NaN]) expect(logOfFactor(Float64Array.of(0), 1, largest, 0)).toBeUndefined();
});

test('the factor holds 1/det(I − F)', () => {
  const random = source();
  for (let run = 0; run < 100; run++) {
    const [n, scale] = [random.oneOf(1, 2, 3), 2 ** random.oneOf(-4, -8, -16)];
    const f = filled(n * n, () => scale * random.double());
    const log = logOfFactor(f, n, Math.max(...f.map(Math.abs)), 0)!;
    const truth = O.div(ONE, O.determinant(entrywise(O.identity(n), rowsOf(f, n), O.sub)));
    expectEncloses([[lessOne(log)]], [[O.sub(truth, ONE)]]);
  }
});

test('the rest of the exponential is at least |t|³', () => {
  const random = source();
  for (const t of filled(300, () => random.double() * 2 ** -random.oneOf(0, 3))) {
    const [x, found] = [exactly(t), lessOne(new V.Interval(t, t))];
    for (const side of [1, -1])
      expectEncloses([[found]], [[sum(x, times(x, x, O.q(1, 2n)), times(O.q(side), x, x, x))]]);
  }
});

test.each([32, 45])(
  'the whole proof encloses the determinant of a permuted d·I plus a matrix of e, of order %i',
  (n) => {
    for (const [entry, onDiagonal] of [
      [0.1, 3.7],
      ['0.1', '-3.7'],
      ['1/3', '22/7'],
    ]) {
      const [e, d] = [exactly(entry), O.sub(exactly(onDiagonal), exactly(entry))];
      const a = O.table(n, n, (i, j) => ((i + 1) % n === j ? onDiagonal : entry));
      const truth = times(O.q(n % 2 ? 1 : -1), ...Array(n - 1).fill(d), sum(d, times(O.q(n), e)));
      expectAnswer(determinantInDoubles(V.Matrix.given(a))!.to(V.interval), [[truth]]);
    }
  },
);
