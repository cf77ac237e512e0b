// The quick proofs on data that is two doubles for each entry: docs/proofs/inverse.md.
import { test } from 'vitest';
import { inv, Matrix, solve } from '../../../src/index.js';
import { errorOfLowParts } from '../../../src/kernel/compensated.js';
import { gamma as roundedGamma } from '../../../src/kernel/product.js';
import { solveInDoubles } from '../../../src/verify/linear/double-proof.js';
import { entrywise, expectAtLeast, filled, largest, rowsOf, source, sum, times, U } from '../../ball/support.js';
import { expectAnswer } from '../../expectations.js';
import * as O from '../../oracle.js';
import { compensatedResidual, gridOf, normUp, preconditioned, roundToGrid, split } from './in-workspace.js';

const { exactly } = O;
const [ETA, KAPPA] = [Number.MIN_VALUE, O.power(2, -100)];
const gamma = (k) => exactly(roundedGamma(k));
const one = (x) => Float64Array.of(x);

/** Data, and the member of it that lies furthest up. */
function withLowParts(random, high, n) {
  const low = high.map((x) => x * 2 ** -53 * random.double());
  const left = rowsOf(high, n).map((row) => row.map((x) => times(KAPPA, O.abs(x))));
  return [{ high, low }, entrywise(entrywise(rowsOf(high, n), rowsOf(low, n), O.add), left, O.add)];
}

test('the error that low parts add to a residual is at least the formula', () => {
  const random = source();
  const size = (...exponents) => random.oneOf(1, 1.5 + random.double() / 2) * 2 ** random.oneOf(...exponents);
  for (let run = 0; run < 800; run++) {
    const [n, scale] = [random.oneOf(1, 2, 30), random.oneOf(1, 1, 2 ** -920, 2 ** -972)];
    const [residual, whole] = [
      random.oneOf(0, size(0, -53) * scale),
      random.oneOf(0, size(0) * scale, size(0) * scale),
    ];
    const ofSum = times(gamma(n + 2), sum(exactly(residual), times(U, exactly(whole))));
    expectAtLeast(
      exactly(errorOfLowParts(n, residual, whole)),
      sum(ofSum, times(KAPPA, exactly(whole)), exactly(n * ETA)),
    );
  }
});

test('a residual is within its error, with low parts in A, in B or in both', () => {
  const random = source();
  for (let run = 0; run < 300; run++) {
    const n = random.oneOf(1, 1, 2, 3);
    const [high, x] = [n * n, n].map((length) => filled(length, random.double));
    const near = filled(
      n,
      (i) => x.reduce((total, own, k) => total + high[i * n + k] * own, 0) * random.oneOf(1, 1, 9),
    );
    const [a, trueA] = run % 3 === 0 ? [high, rowsOf(high, n)] : withLowParts(random, high, n);
    const [b, trueB] = run % 3 === 1 ? [near, rowsOf(near, n)] : withLowParts(random, near, n);
    const { values, error } = compensatedResidual(a, n, x, b);
    const truth = entrywise(trueB, O.product(trueA, rowsOf(x, n)), O.sub);
    expectAtLeast(exactly(error), largest(entrywise(rowsOf(values, n), truth, O.sub)));
    const plain = compensatedResidual(high, n, x, near);
    const size = sum(largest(rowsOf(near, n)), times(exactly(normUp(high, n)), largest(rowsOf(x, n))));
    const ofSum = times(gamma(n + 2), sum(largest(rowsOf(plain.values, n)), times(U, size)));
    expectAtLeast(exactly(error), sum(exactly(plain.error), ofSum, times(KAPPA, size)));
  }
});

test('the contraction and the defect allow for low parts', () => {
  const random = source();
  for (let run = 0; run < 400; run++) {
    const high = one(1.5 + random.double() / 2);
    if (run % 2) roundToGrid(high, gridOf(high, 1)!);
    const [a, r] = [{ high, low: one(random.oneOf(0, random.double() * 2 ** -53)) }, one(1 / high[0])];
    const norms = (...all) => all.map((values) => exactly(normUp(values, 1)));
    expectAtLeast(exactly(preconditioned(a, r, 1, 0.9)!.alpha), times(gamma(3), ...norms(r, high)));
    const { values, error } = split(r, a, 1)!;
    const digits = high.slice();
    roundToGrid(digits, gridOf(high, 1)!);
    const [ofR, ofA, ofRest] = norms(r, high, one(high[0] - digits[0] + a.low[0]));
    expectAtLeast(exactly(error), sum(times(ofR, sum(times(gamma(2), ofRest), times(KAPPA, ofA))), exactly(ETA)));
    const truth = O.sub(O.q(1), times(exactly(r[0]), sum(exactly(high[0]), exactly(a.low[0]))));
    expectAtLeast(sum(exactly(error), times(U, O.abs(exactly(values[0])))), O.abs(O.sub(exactly(values[0]), truth)));
  }
});

test.each([2, 4, 9])('text of order %i gets the answer of the decimals, and not that of the nearest doubles', (n) => {
  const random = source();
  const entry = () => random.oneOf(String(random.double()), random.double().toFixed(3), `${random.integer(99)}/97`);
  for (let run = 0; run < 6; run++) {
    const [a, b] = [n, 2].map((cols) => O.table(n, cols, run % 2 ? entry : () => String(random.double())));
    expectAnswer(inv(a), O.inverse(O.readAll(a)));
    expectAnswer(solve(a, b), O.solve(O.readAll(a), O.readAll(b)));
  }
});

test.each([4, 20, 33])('the quick proof takes text of order %i, dense or sparse', (n) => {
  // d times a permutation plus e everywhere, and then a ring.
  const [d, e] = [exactly('3.7'), exactly('0.1')];
  const shared = O.neg(O.div(e, times(d, sum(d, times(O.q(n), e)))));
  const turn = (i) => (i + 1) % n;
  const a = O.table(n, n, (i, j) => (turn(i) === j ? '3.8' : '0.1'));
  const truth = O.table(n, n, (i, j) => (turn(j) === i ? sum(O.div(O.q(1), d), shared) : shared));
  expectAnswer(solveInDoubles(Matrix.given(a)), truth);
  const ring = O.table(n, n, (i, j) => (i === j ? '1' : turn(i) === j ? '-0.9' : 0));
  const last = O.sub(O.q(1), O.q(9n ** BigInt(n), 10n ** BigInt(n)));
  const power = (k) => O.div(O.q(9n ** BigInt(k), 10n ** BigInt(k)), last);
  expectAnswer(
    solveInDoubles(Matrix.given(ring)),
    O.table(n, n, (i, j) => power((j - i + n) % n)),
  );
});
