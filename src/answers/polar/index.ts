import { plainly } from '../../approx/plain.js';
import { roughRoot, type NearRoot } from '../../approx/square-root.js';
import { NotProvedError } from '../../errors.js';
import { run, type Answer } from '../../front/answer.js';
import type { Options, RunOptions } from '../../front/method.js';
import { fitting, pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import { symmetrized } from '../../matrix/entrywise.js';
import type { MatrixLike } from '../../matrix/input.js';
import { Matrix } from '../../matrix/matrix.js';
import { isEnclosing } from '../../matrix/mode.js';
import { exact } from '../../matrix/modes/rational.js';
import type { Exact, Given, Named, Points, Scalar } from '../../matrix/roles.js';
import type { Enclosure, RungIn } from '../../verify/enclosure.js';
import type { Guess } from '../../verify/guess.js';
import { solveWith, UNKEPT, type Solver, type Task } from '../../verify/solver.js';
import { plainFactors } from './approximate.js';
import { rationalFactors } from './exact.js';
import { factorsOfMembers } from './interval-data.js';
import { enclosedFactors, type PolarFactors } from './prove.js';

/** A = U·H, with orthonormal columns or rows in U and a positive semidefinite H. */
export type Polar<T> = PolarFactors<Matrix<T>>;

type Near = NearRoot | Guess;

/** Keeps its last result for as long as the approximation stays the same. */
function sharedWork<R>(): (near: Near | undefined, work: () => R) => R {
  let last: { near: Near | undefined; result: R } | undefined;
  return (near, work) => (last && last.near === near ? last : (last = { near, result: work() })).result;
}

/** A solver for each factor. The two share their work, and any guess of U. */
function solversFor(a: Given): PolarFactors<Solver<Named<'A'>, Near>> {
  const { rows, cols } = a;
  const [enclosed, ofMembers] = [sharedWork<PolarFactors<RungIn>>(), sharedWork<PolarFactors<Enclosure>>()];
  let rational: Partial<PolarFactors<Exact>> | undefined;
  let plain: Partial<PolarFactors<Points>> | undefined;
  let fitted: Guess | undefined;
  const solverOf = (name: 'U' | 'H'): Solver<Named<'A'>, Near> => ({
    known: () => (rows * cols === 0 ? Matrix.zeros(name === 'U' ? rows : cols, cols, exact) : undefined),
    approximate: roughRoot,
    startingAt: (guess) => (fitted ??= guess.fitted(rows, cols, a)),
    prove: ({ A }, near, limits) => ({ rungIn: enclosed(near, () => enclosedFactors(A, limits, near))[name] }),
    exact: ({ A }, limits) => (rational ??= rationalFactors(A, limits) ?? {})[name],
    inFloat: ({ A }, mode) => (plain ??= plainly(Math.min(rows, cols), () => plainFactors(A)) ?? {})[name]?.to(mode),
    intervalData: ({ A }, mode, limits, near) => ofMembers(near, () => factorsOfMembers(A, mode, limits, near))[name],
  });
  return { U: solverOf('U'), H: solverOf('H') };
}

/** A method finds U. */
export const POLAR: Answer<'A', RunOptions, Polar<Scalar>, Task & { readonly ofH: Task }> = {
  name: 'polar',
  operands: ['A'],
  summary: 'the polar factors, with A = U·H',
  labels: ([a], part) => ({ rowLabels: part === 'U' ? a.rowLabels : a.colLabels, colLabels: a.colLabels }),
  largest: ({ A }) => [A.cols, A.cols],
  parts: ['U', 'H'],
  startsFrom: 'U',
  pose({ data }) {
    const { U, H } = solversFor(data.A);
    let guess: Guess | undefined;
    return {
      byDefault: (setting) => ((guess = setting.guess), solveWith(U, data, setting)),
      ofH: { byDefault: ({ mode, options }) => solveWith(H, data, { mode, options, guess, keep: UNKEPT }) },
    };
  },
  finish(find, problem, { ofH }) {
    const [U, { mode, data, options }] = [find(), problem];
    if (options.method && !isEnclosing(mode))
      return { U, H: fitting(symmetrized(toExactPoints(U).adjoint().mul(pointsOf(data.A))), mode).to(mode) };
    try {
      return { U, H: ofH.byDefault(problem) };
    } catch (error) {
      // An error's enclosure is of the first result.
      if (!(error instanceof NotProvedError)) throw error;
      throw new NotProvedError(error.message, error.code, isEnclosing(mode) ? U : undefined);
    }
  },
};

/**
 * The polar decomposition A = U·H, of any shape and rank. Where the rank is not full, U is one of many.
 * In an interval mode both are proved enclosures, tight for point data (docs/proofs/functions.md).
 * @throws NotProvedError in `exact` if the factors are not rational. At a limit of precision or time, its
 * `enclosure`, if any, is of U.
 * @example
 * polar([[3], [4]], { mode: exact }); // U is the column (3/5, 4/5), and H is 5
 */
export function polar<const A extends MatrixLike<unknown>, T = never>(
  a: A,
  options: Options<T, 'polar'> = {},
): Polar<ScalarOf<A, T>> {
  return run(POLAR, { A: a }, options) as Polar<never>;
}
