/** The sign and the logarithm of the determinant. See docs/proofs/everyday.md. */
import { plainly } from '../../approx/plain.js';
import { NotProvedError, SPLIT_ADVICE } from '../../errors.js';
import { exactDeterminant } from '../../exact/determinant.js';
import { run, type Decision } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import type { Problem } from '../../front/problem.js';
import { hasIntervals, intersect, plusMinus, pointsOf, toExactPoints, toIntervals } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import { absolutes } from '../../matrix/entrywise.js';
import { precisionBits } from '../../matrix/format.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix } from '../../matrix/matrix.js';
import { formatOf, isFloat } from '../../matrix/mode.js';
import type { Complex, RealOf } from '../../matrix/modes/complex.js';
import { intervalModeOf, isComplexMode, modeWithBits, pointModeOf, realModeOf } from '../../matrix/modes/family.js';
import { exact, exactInterval } from '../../matrix/modes/rational.js';
import type { AnyMode, Exact, Given, Intervals, Named, Scalar } from '../../matrix/roles.js';
import { withSquareA } from '../../matrix/shapes.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { ofBounds } from '../../matrix/store.js';
import { once } from '../../once.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import { across, log } from '../../scalar/elementary.js';
import { proved } from '../../verify/enclosure.js';
import { withRisingBits, workingBits } from '../../verify/ladder.js';
import { determinantRung } from '../../verify/linear/det-proof.js';
import { solveWith, type Solver } from '../../verify/solver.js';
import { boxAt } from '../../verify/spectrum/box.js';
import { plainDeterminant } from './approximate.js';
import { determinantRange } from './interval-data.js';
import { determinantInDoubles } from './prove.js';

/**
 * The determinant is sign·exp(log). The sign of a complex one has modulus 1. As in NumPy, a singular matrix has the
 * sign 0, and the number −∞ for its logarithm.
 */
export type Slogdet<T> =
  | { readonly sign: T extends Complex<unknown> ? T : 1 | -1; readonly log: RealOf<T> }
  | { readonly sign: 0; readonly log: number };

/** Each is a 1×1 matrix. A singular matrix has no logarithm. */
type Split = { readonly sign: Given; readonly log?: Given };

function squaredModulus(det: Given): Bounds {
  const { re, im } = boxAt(det, 0);
  return B.add(B.square(re), B.square(im));
}

const isRegular = (det: Given): boolean => /* acceptance */ squaredModulus(det).lo.n > 0n;

function logOf(det: Given, bits: number): Intervals {
  const twice = across(squaredModulus(det), (end) => log(end, bits));
  return Matrix.wrap(
    exactInterval,
    1,
    1,
    ofBounds(1, () => twice),
  ).scale('1/2');
}

function signOf(det: Given, bits: number): Intervals {
  const { re, im } = boxAt(det, 0);
  const own = toIntervals(det, 'exact');
  const isOnAxis = [re, im].some((part) => /* acceptance */ B.isPoint(part) && part.lo.n === 0n);
  // Along an axis the sign is that of any member.
  const rounded = isOnAxis ? toExactPoints(own).to(own.mode) : own.to(modeWithBits(own.mode, bits));
  return intersect(rounded.entrywise('div', absolutes(rounded)), plusMinus(Matrix.identity(1, exact), rounded.mode));
}

/** A logarithm that is not told from zero at so many bits is likely to be zero. */
const PATIENT_BITS = 128;

/** Undefined for a singular matrix. The determinant is enclosed to at least so many bits, and apart from zero. */
function determinantsOf({ data: { A }, mode, options }: Problem<'A'>): ((bits: number) => Given) | undefined {
  const [work, points] = [intervalModeOf(mode, 'exact'), once(() => pointsOf(A))];
  const bits = workingBits(mode) + 8;
  if (hasIntervals(A)) {
    const range = determinantRange(A, modeWithBits(work, bits), options);
    if (isRegular(range) || isZeroMatrix(range)) return isRegular(range) ? () => range : undefined;
    throw new NotProvedError(`the determinant is not proved to stay apart from zero; ${SPLIT_ADVICE}`, 'TOO_WIDE');
  }
  const plain = isFloat(mode) && plainly(A.rows, () => plainDeterminant(points(), pointModeOf(mode)));
  if (plain) return () => plain;
  const isForDoubles = precisionBits(formatOf(mode)) <= 53;
  const rung = determinantRung(points(), work, isForDoubles ? determinantInDoubles : undefined);
  const apart = (least: number): Given =>
    withRisingBits(least, options, (own) => {
      const found = rung(own);
      return found && (isRegular(found) || isZeroMatrix(found)) ? found : undefined;
    });
  const first = apart(bits);
  return isZeroMatrix(first) ? undefined : (own) => (own <= bits ? first : apart(own));
}

function splitOf(problem: Problem<'A'>): Split {
  const { data, mode, options } = problem;
  const determinantTo = determinantsOf({ ...problem, data: withSquareA(data) });
  if (!determinantTo) return { sign: Matrix.zeros(1, 1, exact) };
  const exactly = once(() => exactDeterminant(pointsOf(data.A)));
  const part = (of: typeof logOf, own: AnyMode): Given => {
    const solver: Solver<Named<'A'>, undefined> = {
      approximate: undefined,
      prove: () => ({ rungIn: (into) => (bits) => proved(of(determinantTo(bits), bits + 8).to(into)) }),
      exact(): Exact | undefined {
        const found = of === logOf ? logOf(exactly(), PATIENT_BITS) : rationalSign(exactly());
        return /* acceptance */ !hasIntervals(found) ? toExactPoints(found) : undefined;
      },
      intervalData: (_, into) => proved(of(determinantTo(0), workingBits(into)).to(into)),
      inFloat: (_, into) => of(determinantTo(0), workingBits(into)).to(into),
      mayVanishAbove: PATIENT_BITS,
    };
    return solveWith(solver, data, { mode: own, options });
  };
  const sign = isComplexMode(mode) ? part(signOf, mode) : toExactPoints(signOf(determinantTo(0), 0));
  return { sign, log: part(logOf, realModeOf(mode)) };
}

/** It is a point if the modulus is rational. */
function rationalSign(det: Exact): Intervals {
  const own = toIntervals(det);
  return own.entrywise('div', absolutes(own));
}

export const SLOGDET: Decision<'A', Split> = {
  name: 'slogdet',
  operands: ['A'],
  summary: 'the sign of the determinant, and the logarithm of its modulus',
  parts: ['sign', 'log'],
  decide: splitOf,
  show(split, _, remark) {
    if (!split.log) remark('the matrix is singular, so the logarithm is -Infinity');
    return split as Named<string>;
  },
};

/**
 * The sign of the determinant, and the natural logarithm of its modulus, which stays in range where `det` overflows.
 * In an interval mode the sign is proved, and the logarithm is an enclosure, tight for point data (docs/proofs/everyday.md).
 * @throws NotProvedError in `exact`, unless the determinant is 0 or has modulus 1.
 * @example
 * slogdet([[1, 2], [3, 4]]); // the sign -1, and an Interval around log 2
 */
export function slogdet<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: BaseOptions<T> = {},
): Slogdet<ScalarOf<A, T>> {
  const { sign, log: logarithm } = run(SLOGDET, { A: a }, options);
  const own: Scalar = sign.store.kind === 'pair' ? sign.get(0, 0) : Number(boxAt(sign, 0).re.lo.n > 0n) * 2 - 1;
  return (logarithm ? { sign: own, log: logarithm.get(0, 0) } : { sign: 0, log: -Infinity }) as never;
}
