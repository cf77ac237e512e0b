import { plainly } from '../../approx/plain.js';
import { finite } from '../../approx/steps.js';
import { InputError, LimitError, named, replacing } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { checkOneOrder, run, sameLabels, type Answer } from '../../front/answer.js';
import type { RunOptions } from '../../front/method.js';
import { checkOptions, type BaseOptions } from '../../front/options.js';
import { bounded, hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix, type Named, type Points } from '../../matrix/matrix.js';
import { formatOf, isBuiltIn } from '../../matrix/mode.js';
import { exact } from '../../matrix/modes/rational.js';
import { withSquareA } from '../../matrix/shapes.js';
import { describeValue, readRational } from '../../scalar/entry.js';
import { absInteger, bitLength } from '../../scalar/integer.js';
import { LOG2_OF_TEN } from '../../scalar/round-rational.js';
import { inMode, proved, type Result, type RungIn } from '../../verify/enclosure.js';
import { downToTheEdge } from '../../verify/function/edge.js';
import { LINEAR_SYSTEM } from '../../verify/linear/solver.js';
import { solveWith, type Setting, type Solver } from '../../verify/solver.js';
import { bySquaring } from './by-squaring.js';
import { exactPower } from './exact.js';
import { powerOfMembers } from './interval-data.js';
import { POWER_ADVICE, prove } from './prove.js';

/** An exact entry has at most a million digits. Where the mode would round it, a short one is all that is sought. */
const [MOST_EXACT_BITS, MOST_ROUNDED_BITS] = [1e6 * LOG2_OF_TEN, 4096];
const MOST_EXPONENT_BITS = 1024;
/** Each squaring in floating point doubles the error, so beyond so many the midpoint of an enclosure is given. */
const MOST_PLAIN_SQUARINGS = 10;

function plainPower(A: Points, k: bigint, checked: (x: Points) => Points): Points {
  const base = k < 0n ? solveWith(LINEAR_SYSTEM, { A }, { mode: A.mode, options: {} }).to(A.mode) : A;
  return bySquaring(base, absInteger(k), (x, y) => checked(x.mul(y))) as Points;
}

function powerSolver(k: bigint, mostBits: number, watch: (rungIn: RungIn) => RungIn): Solver<Named<'A'>, undefined> {
  return {
    approximate: undefined,
    prove({ A }) {
      if (k < 0n) new ExactSystem(A).requireRegular();
      const inBalls = prove(A, k);
      const rungIn: RungIn = (mode) => (bits) => {
        const found = inBalls(mode)(bits);
        // No ball around a power that is exactly zero is tight.
        const mayVanish = k > 0n && found?.contains(Matrix.zeros(A.rows, A.rows, mode));
        const value = mayVanish && exactPower(A, k, mostBits);
        return value ? inMode(value, mode) : found;
      };
      return { rungIn: watch(rungIn) };
    },
    exact: ({ A }) => exactPower(A, k, mostBits),
    intervalData: ({ A }, mode, limits) => proved(bounded(powerOfMembers(A, k, mode, limits).to(mode))),
    inFloat: ({ A }, mode) =>
      bitLength(absInteger(k)) > MOST_PLAIN_SQUARINGS
        ? undefined
        : plainly(A.rows, () => plainPower(finite(A.to(mode)), k, finite)),
    inOwnMode: ({ A }) => plainPower(A, k, (x) => x),
  };
}

const tooLong = (): LimitError =>
  new LimitError(
    'the exact power is past the limit of a million digits in an entry, or 100 million in all; use an interval mode',
    'NUMBER_TOO_LONG',
  );

function powerOf(data: Named<'A'>, k: bigint, setting: Setting): Result {
  const { mode } = setting;
  if (!isBuiltIn(mode) && k === 0n) return pointsOf(Matrix.identity(data.A.rows, mode));
  if (k === 0n || (data.A.rows === 0 && isBuiltIn(mode))) return inMode(Matrix.identity(data.A.rows, exact), mode);
  const isExact = isBuiltIn(mode) && formatOf(mode).precision === 'exact';
  const solve = (watch: (rungIn: RungIn) => RungIn): Result =>
    solveWith(powerSolver(k, isExact ? MOST_EXACT_BITS : MOST_ROUNDED_BITS, watch), data, setting);
  if (!isBuiltIn(mode) || hasIntervals(data.A)) return solve((rungIn) => rungIn);
  return replacing(['NOT_RATIONAL'], tooLong, () => downToTheEdge(mode, POWER_ADVICE, solve));
}

function exponentIn(given: unknown): bigint {
  if (given === undefined) throw new InputError('the power is missing; give a whole number, such as 10 or 1e18');
  // An audit gives all data as matrices.
  const value = given instanceof Matrix && given.rows * given.cols === 1 ? given.get(0, 0) : given;
  const { n, d } = named('the power', () =>
    readRational(
      typeof value === 'string' ? value.replace(/^(-?)10(\^|\*\*)/, (_, sign: string) => `${sign}1e`) : value,
    ),
  );
  if (d !== 1n)
    throw new InputError(`the power must be a whole number, but is ${describeValue(given)}; sqrtm gives the power 1/2`);
  if (bitLength(absInteger(n)) > MOST_EXPONENT_BITS)
    throw new LimitError('the power is past the limit of 2^1024; take a lower one', 'EXPONENT_TOO_LARGE');
  return n;
}

export const MATRIX_POWER: Answer<'A', RunOptions & { readonly power?: unknown }> = {
  name: 'matrixPower',
  operands: ['A'],
  argument: { name: 'power', example: '10' },
  summary: 'A to a whole power, such as 10, -1 or 1e18',
  labels: sameLabels,
  checkLabels: checkOneOrder,
  options: { power: { flag: { help: 'such as 10, -1 or 1e18', label: 'Power', value: 'k', placeholder: '10' } } },
  takesOwnMode: true,
  pose({ data, options }) {
    const [square, k] = [withSquareA(data), exponentIn(options.power)];
    return { byDefault: (setting) => powerOf(square, k, setting) };
  },
};

/**
 * A to the power k, which may be negative. In an interval mode it is a proved enclosure, tight for point data however
 * large k is (docs/proofs/everyday.md). A number above 2^53 is the double that it is, so give such a k as a bigint.
 * @throws NoSolutionError for a negative power of a singular matrix.
 * @throws LimitError in `exact` if an entry would have over a million digits.
 * @example
 * matrixPower([[1, 1], [1, 0]], 10, { mode: exact }).get(0, 1).toFraction(); // '55'
 */
export function matrixPower<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  k: number | bigint,
  options: BaseOptions<T> = {},
): Matrix<ScalarOf<A, T>> {
  checkOptions({ name: 'matrixPower' }, options);
  return run(MATRIX_POWER, { A: a }, { ...options, power: k }) as Matrix<never>;
}
