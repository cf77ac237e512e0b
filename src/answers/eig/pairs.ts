/** The eigenvalues in order, with the vectors of the simple ones, in any mode. See docs/proofs/spectrum.md. */
import { balanceForEigenvectors, roughBasis, type NearBasis } from '../../approx/eigenvectors.js';
import { basisFrom } from '../../approx/guessed-basis.js';
import { NotProvedError, SPLIT_ADVICE } from '../../errors.js';
import { fromApproximation } from '../../front/approximation.js';
import { eigenProblem, type EigenOptions } from '../../front/eigen-options.js';
import type { Problem } from '../../front/problem.js';
import { balanceNearOne } from '../../matrix/balance.js';
import { bounded, fitting, hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import { realOf } from '../../matrix/entrywise.js';
import { Matrix, range } from '../../matrix/matrix.js';
import type { Mode } from '../../matrix/mode.js';
import { complex } from '../../matrix/modes/complex.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { float } from '../../matrix/modes/float.js';
import { exact, exactInterval } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { Given, IntervalMode, Intervals, Named, Scalar } from '../../matrix/roles.js';
import { inMode, proved, type Enclosure } from '../../verify/enclosure.js';
import { workingBits } from '../../verify/ladder.js';
import { enclosingMode, ofEmpty, taskOf, type Solver } from '../../verify/solver.js';
import { boxesOf, columnOf, sortedIndices, type Box } from '../../verify/spectrum/box.js';
import { Spectrum } from '../../verify/spectrum/spectrum.js';
import { plainPairs } from './approximate.js';
import { rationalPairs } from './exact.js';
import { pairsOfMembers } from './interval-data.js';
import { normalized, normalizedBall } from './normalize.js';
import { provePairs, unbalanced, type FindPairs, type Found } from './prove.js';

export interface SimplePairs {
  readonly values: Given;
  readonly vectors: Given;
  /** The row of the values that each vector belongs to. */
  readonly simple: number[];
  /** The values before rounding. A multiple one repeats one box. */
  readonly sorted: readonly Box[];
  /** Those boxes, each once. The ones that are no points are in the order of the spectrum's `repeatedRoots`. */
  readonly multiple: readonly Box[];
  /** Of point data. */
  spectrum(): Spectrum;
}

/** With `mayBePlain`, `float` takes every eigenvalue for simple, and interval data may leave some without a vector. */
export function simplePairsOf(problem: Problem<'A', EigenOptions<unknown>>, mayBePlain: boolean): SimplePairs {
  const { A: given, areReal, valueMode, vectorMode } = eigenProblem(problem);
  const A = realIfPossible(given);
  const isReal = /* acceptance */ A.store.kind !== 'pair';
  let [sorted, multiple, simple]: [Box[], Box[], number[]] = [[], [], []];
  let known: Spectrum | undefined;
  const spectrum = (): Spectrum => (known ??= new Spectrum(pointsOf(A), problem.options));

  /** Gives the vectors, and keeps the values that go with them. */
  function inOrder<T>(boxes: readonly Box[], vectors: Matrix<T>): Matrix<T> {
    const order = sortedIndices(boxes);
    sorted = order.map((k) => boxes[k]);
    multiple = [...new Set(boxes.slice(vectors.cols))];
    simple = [...order.keys()].filter((place) => order[place] < vectors.cols);
    const columns = simple.map((place) => order[place]);
    return realIfPossible(vectors.select(range(0, A.rows), columns));
  }
  function present<T extends Scalar>(found: Found<Given> | undefined, working: Mode<T>): Matrix<T> | undefined {
    const vectors = found && normalized(found, isReal, working);
    return vectors && inOrder(found.boxes, vectors);
  }
  function enclosed(found: ReturnType<FindPairs>, bits: number, mode: IntervalMode): Enclosure | undefined {
    if (!found) return undefined;
    const { boxes, vectors } = found;
    const quick = vectors instanceof Matrix ? undefined : normalizedBall(boxes, vectors, isReal, mode, bits);
    const working = modeWithBits(complex(exactInterval), bits + 8);
    const all = quick ? inOrder(boxes, quick) : present({ boxes, vectors: unbalanced(vectors) }, working);
    return all && proved(all.to(mode));
  }
  const solver: Solver<Named<'A'>, NearBasis> = {
    known: ofEmpty,
    approximate: roughBasis,
    startingAt: (guess) =>
      basisFrom(guess, (hasIntervals(A) ? balanceNearOne(A) : balanceForEigenvectors(pointsOf(A))).scaling.cols),
    inFloat(data, mode) {
      const pairs = mayBePlain ? plainPairs(data.A) : undefined;
      return present(pairs && { ...pairs, boxes: boxesOf(pairs.values) }, complex(float))?.to(mode);
    },
    prove(data, near, limits) {
      const find = provePairs((known = new Spectrum(data.A, limits, near)));
      return { rungIn: (mode) => (bits) => enclosed(find(bits), bits, mode) };
    },
    exact: () => present(rationalPairs(spectrum()), complex(exact)),
    intervalData(_, mode) {
      for (const found of pairsOfMembers(A, workingBits(mode), areReal, isReal)) {
        const vectors = (mayBePlain || found.vectors.cols === A.rows) && enclosed(found, workingBits(mode), mode);
        if (vectors) return bounded(vectors);
      }
      throw new NotProvedError(`the eigenvalues are not proved simple for every member; ${SPLIT_ADVICE}`, 'TOO_WIDE');
    },
  };
  const column = (): Enclosure => proved(areReal ? realOf(columnOf(sorted)) : columnOf(sorted));
  // The ladder climbs on the vectors, but an error's enclosure is of the first result.
  const soFar = (): Intervals => column().to(enclosingMode(valueMode));
  const vectors = fromApproximation(
    taskOf(solver, { A }),
    { mode: vectorMode, options: problem.options },
    'vectors',
    soFar,
  );
  const values = bounded(inMode(fitting(column(), valueMode), valueMode));
  return { values, vectors, simple, sorted, multiple, spectrum };
}
