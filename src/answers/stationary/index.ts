import { InputError } from '../../errors.js';
import { checkOneOrder, run, type Answer, type Labels } from '../../front/answer.js';
import type { BaseOptions } from '../../front/options.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Given, Matrix, Named } from '../../matrix/matrix.js';
import { formatOf, isEnclosing, rounds } from '../../matrix/mode.js';
import type { RealOf } from '../../matrix/modes/complex.js';
import { intervalModeOf, realModeOf } from '../../matrix/modes/family.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { checkSquare } from '../../matrix/shapes.js';
import * as B from '../../scalar/bounds.js';
import * as Q from '../../scalar/rational.js';
import { proved, type Result } from '../../verify/enclosure.js';
import { withRisingBits, workingBits } from '../../verify/ladder.js';
import { solveWith, type Proof, type Setting, type Solver } from '../../verify/solver.js';
import { checkNotNegative, checkRowSums, rowSums } from './chain.js';
import { distributionOfMembers, normalizedMembers, notNegative } from './interval-data.js';
import { distributionOf, roundingFactor, type Distribution } from './prove.js';

export interface StationaryOptions<T> extends BaseOptions<T> {
  /** Divides each row by its sum first, as for counts, or for probabilities that were printed with few digits. */
  readonly normalize?: boolean;
}

function solverFor(normalize: boolean): Solver<Named<'P'>, undefined, Proof & Distribution> {
  return {
    approximate: undefined,
    prove({ P }, _, limits) {
      const found = distributionOf(P, limits);
      const rungIn: Proof['rungIn'] = (mode) => (bits) => {
        const enclosure = found.enclose(bits);
        return enclosure && proved(enclosure.to(mode));
      };
      return { ...found, rungIn };
    },
    exact: (_, __, proof) => proof().exact(),
    intervalData({ P }, mode, limits) {
      const p = notNegative(P);
      return proved(distributionOfMembers(normalize ? normalizedMembers(p) : p, mode, limits).to(mode));
    },
  };
}

const ROUNDED =
  'the rows add up to 1 only within rounding, so this holds for every stochastic matrix whose entries are within a share 2^-53 of these';

function stationaryOf(P: Given, normalize: boolean, setting: Setting): Result {
  const { mode, options } = setting;
  checkNotNegative(P);
  const isUncertain = hasIntervals(P);
  const sums = rowSums(isUncertain ? notNegative(P) : P);
  const empty = sums.findIndex(({ lo }) => lo.n === 0n);
  if (normalize && empty >= 0)
    throw new InputError(`row ${empty + 1} may add up to zero, and so cannot be normalized; give that state a way out`);
  const mayBeRounded = !isUncertain && (rounds(mode) || formatOf(mode).encloses);
  if (!normalize) checkRowSums(P, sums, mayBeRounded ? P.rows : 0);
  const isStochastic = /* acceptance */ sums.every((sum) => B.contains(sum, B.point(Q.ONE)));
  if (normalize || isStochastic || !isEnclosing(mode)) return solveWith(solverFor(normalize), { P }, setting);
  const found = withRisingBits(workingBits(mode), options, distributionOf(pointsOf(P), options).enclose);
  return proved(found.mul(/* error term */ roundingFactor(sums)).to(intervalModeOf(mode))).withNote(ROUNDED);
}

export const STATIONARY: Answer<'P', StationaryOptions<unknown>> = {
  name: 'stationary',
  operands: ['P'],
  summary: 'the stationary distribution of a Markov chain, whose rows add up to 1',
  labels: ([p]) => ({ rowLabels: p.rowLabels ?? p.colLabels }),
  checkLabels: checkOneOrder,
  options: {
    normalize: { type: 'boolean', flag: { help: 'divide each row by its sum', label: 'Divide each row by its sum' } },
  },
  pose({ data, options }) {
    const P = realIfPossible(data.P);
    checkSquare(P);
    if (P.rows === 0 || P.store.kind === 'pair')
      throw new InputError('P must be a real matrix with at least one state; check the data');
    return {
      byDefault: (setting) =>
        stationaryOf(P, options.normalize ?? false, { ...setting, mode: realModeOf(setting.mode) }),
    };
  },
};

/**
 * The column π with πᵀ·P = πᵀ whose entries add up to 1. Row i of P has the probabilities of the steps from state i.
 * In an interval mode it is a proved enclosure, and for point data each entry is tight, even a tiny one
 * (docs/proofs/everyday.md). If the rows add up to 1 only within rounding, as the doubles 0.9 and 0.1 do, it holds for
 * every stochastic matrix within rounding of P, and is a few ulp wider for each state.
 * @throws NoSolutionError that names the closed classes of states, if there are several distributions.
 * @example
 * stationary([['0.9', '0.1'], ['0.5', '0.5']], { mode: exact }); // (5/6, 1/6)
 */
export function stationary<const A extends MatrixLike<unknown>, T = never>(
  p: A,
  options: StationaryOptions<T> = {},
): Matrix<RealOf<ScalarOf<A, T>>> {
  checkOneOrder([Object(p) as Labels]);
  return run(STATIONARY, { P: p }, options) as Matrix<never>;
}
