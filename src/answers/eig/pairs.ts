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
import type { Given, IntervalMode, Intervals, Points, Scalar } from '../../matrix/roles.js';
import { inMode, isEnclosure, proved, type Enclosure } from '../../verify/enclosure.js';
import type { Guess } from '../../verify/guess.js';
import { workingBits } from '../../verify/ladder.js';
import { enclosingMode, taskOf, type Solver } from '../../verify/solver.js';
import { boxesOf, columnOf, sortedIndices, type Box } from '../../verify/spectrum/box.js';
import { withPhases, withZeroEntries } from '../../verify/spectrum/exact-parts.js';
import type { Pencil } from '../../verify/spectrum/pencil.js';
import { Spectrum } from '../../verify/spectrum/spectrum.js';
import { uncertainQuotient } from '../../verify/spectrum/uncertain-pencil.js';
import { plainPairs } from './approximate.js';
import { rationalPairs } from './exact.js';
import { pairsOfMembers } from './interval-data.js';
import { normalized, normalizedBall } from './normalize.js';
import { ofWholePencil, provePencilPairs, timesBasis } from './pencil.js';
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
  /** Of point data, and of B⁻¹A for a pencil. */
  spectrum(): Spectrum;
  /** Of point data with a B. */
  readonly pencil?: Pencil;
}

/** With `mayBePlain`, `float` takes every eigenvalue for simple, and interval data may leave some without a vector. */
export function simplePairsOf(problem: Problem<'A', EigenOptions<unknown>>, mayBePlain: boolean): SimplePairs {
  const { A: given, B, areReal, valueMode, vectorMode, pencilOfPoints } = eigenProblem(problem);
  const A = realIfPossible(given);
  const isReal = [A, B ?? A].every((own) => /* acceptance */ realIfPossible(own).store.kind !== 'pair');
  const pencil = pencilOfPoints?.();
  let [sorted, multiple, simple]: [Box[], Box[], number[]] = [[], [], []];
  let known: Spectrum | undefined;
  const spectrum = (): Spectrum => (known ??= new Spectrum(pencil?.matrix() ?? pointsOf(A), problem.options));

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
  const startingAt = (guess: Guess): NearBasis =>
    basisFrom(guess, (hasIntervals(A) ? balanceNearOne(A) : balanceForEigenvectors(pointsOf(A))).scaling.cols);
  const solver: Solver<{ readonly A: Given; readonly B?: Given }, NearBasis> = {
    known: () => ((pencil?.part.A ?? A).rows === 0 ? Matrix.zeros(A.rows, 0, exact) : undefined),
    approximate: roughBasis,
    startingAt: B ? undefined : startingAt,
    inFloat(data, mode) {
      const pairs = mayBePlain && !B ? plainPairs(data.A) : undefined;
      return present(pairs && { ...pairs, boxes: boxesOf(pairs.values) }, complex(float))?.to(mode);
    },
    prove(data, near, limits) {
      const find = pencil
        ? provePencilPairs(pencil, A.rows, spectrum, areReal)
        : provePairs((known = new Spectrum(data.A, limits, near)));
      return { rungIn: (mode) => (bits) => enclosed(find(bits), bits, mode) };
    },
    exact() {
      const found = rationalPairs(spectrum());
      return present(found && pencil ? ofWholePencil(pencil, A.rows, found) : found, complex(exact));
    },
    intervalData(_, mode) {
      const bits = workingBits(mode);
      const { matrix, basis } = B ? uncertainQuotient({ A: given, B }, bits) : { matrix: A, basis: undefined };
      if (matrix.rows === 0) return inMode(Matrix.zeros(A.rows, 0, exact), mode);
      for (const { boxes, vectors: own } of pairsOfMembers(matrix, bits, areReal, isReal)) {
        const isEnough = mayBePlain || own.cols === matrix.rows;
        const vectors = isEnough && enclosed({ boxes, vectors: timesBasis(basis, own) }, bits, mode);
        if (vectors) return bounded(vectors);
      }
      throw new NotProvedError(`the eigenvalues are not proved simple for every member; ${SPLIT_ADVICE}`, 'TOO_WIDE');
    },
  };
  const column = (): Enclosure => proved(areReal ? realOf(columnOf(sorted)) : columnOf(sorted));
  // The ladder climbs on the vectors, but an error's enclosure is of the first result.
  const soFar = (): Intervals => column().to(enclosingMode(valueMode));
  const found = fromApproximation(
    taskOf(solver, B ? { A, B } : { A }),
    { mode: vectorMode, options: problem.options },
    'vectors',
    soFar,
  );
  const values = bounded(inMode(fitting(column(), valueMode), valueMode));
  const isProved = isEnclosure(found) && problem.kind !== 'intervalData';
  const matrix = (): Points => spectrum().matrix;
  const ofVectors = simple.map((row) => sorted[row]);
  const phased =
    isProved && /* acceptance */ isReal && /* acceptance */ !B ? withPhases(found, pointsOf(A), ofVectors) : found;
  // Each of n vectors belongs to a simple eigenvalue.
  const vectors = isProved ? withZeroEntries(phased, matrix, () => true) : found;
  return { values, vectors, simple, sorted, multiple, spectrum, pencil };
}
