/** A regression of point data, from its exact sums of products. See docs/proofs/everyday.md. */
import { independentColumns } from '../../exact/columns.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { toExactPoints, toIntervals } from '../../matrix/enclosure.js';
import { realOf } from '../../matrix/entrywise.js';
import { Matrix, range, type Exact, type Given, type Intervals } from '../../matrix/matrix.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { once } from '../../once.js';
import { solveRung } from '../../verify/linear/prove.js';
import type { Observations } from './design.js';
import type { Fit } from './statistics.js';

/** Up to so many columns the exact inverse is quick. Above so many bits, the answer may have an entry that is zero. */
const [EXACT_COLUMNS, PATIENT_BITS] = [24, 400];

/** Z*·W·Z. */
export function gramOf(columns: Given, weights?: Given): Exact {
  const z = toExactPoints(columns);
  return z.adjoint().mul(weights ? z.entrywise('mul', weights.to(z.mode)) : z);
}

export interface PointFit {
  /** Of the columns of X. */
  readonly gram: Exact;
  readonly kept: Int32Array;
  /** In `exactInterval` or its complex form. With infinitely many bits it is all points. */
  at(bits: number): Fit | undefined;
}

export function fitOfPoints({ X, y, weights, hasIntercept }: Observations): PointFit {
  const [all, p] = [gramOf(Matrix.blocks([[toExactPoints(X), toExactPoints(y)]]), weights), X.cols];
  const independent = independentColumns(all);
  const kept = independent.filter((col) => col < p);
  const [g, b, square] = [all.select(kept, kept), all.select(kept, [p]), all.select([p], [p])];
  const mode = intervalModeOf(all.mode);
  function fitWith(coefficients: Intervals, inverse: Intervals): Fit {
    const isPerfect = /* acceptance */ kept.length === independent.length;
    const rest = square.to(mode).sub(toIntervals(b).adjoint().mul(coefficients));
    const mean = (): Exact =>
      all
        .select([p], [0])
        .mul(all.select([0], [p]))
        .entrywise('div', all.select([0], [0]));
    return {
      coefficients,
      inverse,
      residualSum: realOf(isPerfect ? Matrix.zeros(1, 1, mode) : rest),
      totalSum: realOf(toIntervals(hasIntercept ? square.sub(mean()) : square)),
    };
  }
  const exactly = once(() => {
    const inverse = kept.length > 0 ? new ExactSystem(g).solve() : g;
    return fitWith(inverse.mul(b).to(mode), inverse.to(mode));
  });
  const rungs = once(() => [solveRung(g, b, mode), solveRung(g, undefined, mode)]);
  function at(bits: number): Fit | undefined {
    if (kept.length <= EXACT_COLUMNS || bits > PATIENT_BITS) return exactly();
    const [coefficients, inverse] = rungs().map((rung) => rung(bits));
    return coefficients && inverse && fitWith(coefficients, inverse);
  }
  return { gram: all.select(range(0, p), range(0, p)), kept, at };
}
