/** The smallest or the largest few eigenvalues of a Hermitian matrix. See docs/proofs/sparse.md. */
import { InputError, NotProvedError } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { fromApproximation } from '../../front/approximation.js';
import type { EigenOptions } from '../../front/eigen-options.js';
import type { OwnOption, OwnOptions } from '../../front/options.js';
import type { SparseProblem } from '../../front/sparse.js';
import { tick } from '../../kernel/watch.js';
import { bounded, centred, pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import type { Intervals, Named } from '../../matrix/matrix.js';
import { realModeOf } from '../../matrix/modes/family.js';
import { roughLog2Max } from '../../matrix/sizes.js';
import { boundsAt, real } from '../../matrix/store.js';
import { once } from '../../once.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import { checkInteger } from '../../scalar/limits.js';
import { Magnitude } from '../../scalar/magnitude.js';
import * as Q from '../../scalar/rational.js';
import { withValues } from '../../sparse/compressed.js';
import { denseOf, withEntries, withoutZeros, type Sparse } from '../../sparse/data.js';
import { proved, type Result } from '../../verify/enclosure.js';
import { workingBits, type LadderOptions } from '../../verify/ladder.js';
import { taskOf, type Proof, type Solver } from '../../verify/solver.js';
import { moduliAbove } from '../../verify/sparse/balanced.js';
import { RealView } from '../../verify/sparse/complex.js';
import { componentsOf } from '../../verify/sparse/components.js';
import { hermitianData } from '../../verify/sparse/hermitian.js';
import { lowestOf } from '../../verify/sparse/lowest.js';
import { rowSumAbove } from '../../verify/sparse/sums.js';
import { ascending, inAscendingOrder, NOUGHT } from '../../verify/spectrum/box.js';
import { spectraOf } from '../../verify/spectrum/spectrum.js';

export interface OutermostOptions {
  /** Only so many of the smallest eigenvalues, ascending. The matrix must be Hermitian, and may be large and sparse. */
  readonly smallest?: number;
  /** The same for the largest, which are ascending too. */
  readonly largest?: number;
}

const atOneEnd = (end: string): OwnOption => ({
  type: 'number',
  flag: {
    help: `only the k ${end} of a Hermitian A, sparse or not`,
    label: `Only the ${end}`,
    value: 'k',
    placeholder: 'all',
  },
});

export const OUTERMOST_OPTIONS: OwnOptions = {
  smallest: /* @__PURE__ */ atOneEnd('smallest'),
  largest: /* @__PURE__ */ atOneEnd('largest'),
};

/** How many are asked for, of a matrix of this order. */
export function countAskedFor(
  { smallest, largest, hermitian }: OutermostOptions & EigenOptions<unknown>,
  order: number,
): number {
  const [name, count] = smallest === undefined ? ['largest', largest as number] : ['smallest', smallest];
  if (smallest !== undefined && largest !== undefined)
    throw new InputError('smallest and largest exclude each other; give one of them');
  if (hermitian === false) throw new InputError(`${name} is for Hermitian matrices; leave out hermitian: false`);
  checkInteger(count, name, 1);
  if (count > order) throw new InputError(`${name} must be at most the order, ${order}, but is ${count}`);
  return count;
}

/** A block is dense up to this order, or if more than this share of its eigenvalues is wanted. */
const [LARGEST_DENSE, MOST_SHARE] = [60, 1 / 5];

/** Those of a block that is not dense are never known to be rational, but for zero. */
function ofBlock(
  block: Sparse,
  count: number,
  options: LadderOptions,
): (bits: number, seeksRationals: boolean) => Bounds[] {
  if (block.rows === 1) return () => [block.columns.length > 0 ? boundsAt(real(block.entries.store), 0) : NOUGHT];
  if (block.rows > LARGEST_DENSE && count <= MOST_SHARE * block.rows) return lowestOf(block, count, options);
  const dense = pointsOf(denseOf(block));
  const [spectra, nullity] = [spectraOf(dense, options), once(() => block.rows - new ExactSystem(dense).rank())];
  return (bits, seeksRationals) => {
    const found = spectra
      .flatMap((own) => (seeksRationals ? own.rational() : undefined) ?? own.enclose(bits))
      .map(({ re }) => re);
    const zeros = found.filter(B.holdsZero).length;
    return zeros > 0 && /* acceptance */ zeros === nullity()
      ? found.map((own) => (B.holdsZero(own) ? NOUGHT : own))
      : found;
  };
}

/** An answer that is still not told from zero with so many bits is given up. */
const MOST_BITS_AT_ZERO = 500;

/** The `count` lowest of real symmetric data, of which `shown` makes the answer. */
function lowestSolver(
  a: Sparse,
  count: number,
  shown: (lowest: Bounds[]) => Bounds[],
): Solver<Named<'A'>, undefined, Found> {
  const column = (lowest: Bounds[]): Intervals => ascending(shown(lowest).map((re) => ({ re, im: NOUGHT })));
  function sourceOf(points: Sparse, options: LadderOptions): Found['lowest'] {
    const blocks = Array.from(componentsOf(points), (block, k) => (tick(k), ofBlock(block, count, options)));
    return (bits, seeksRationals = false) => {
      const lowest = inAscendingOrder(blocks.flatMap((block) => block(bits, seeksRationals))).slice(0, count);
      if (bits > MOST_BITS_AT_ZERO && lowest.every(B.holdsZero) && !lowest.every(B.isPoint))
        throw new NotProvedError(
          'the eigenvalues look like zero, but no short null vectors prove it; ask for more of them, or for tight: false',
        );
      return lowest;
    };
  }
  return {
    approximate: undefined,
    prove({ A }, _, limits) {
      const lowest = sourceOf(withEntries(a, A), limits);
      return { lowest, rungIn: (mode) => (bits) => proved(column(lowest(bits)).to(mode)) };
    },
    exact(_, __, proof) {
      const lowest = proof().lowest(128, true);
      return /* acceptance */ lowest.every(B.isPoint) ? toExactPoints(column(lowest)) : undefined;
    },
    intervalData({ A }, mode, limits) {
      const { centre, offset } = centred(A);
      const size = Math.ceil(roughLog2Max(offset));
      const spread = withValues(a, moduliAbove(offset, { rows: new Int32Array(A.rows), cols: Int32Array.of(-size) }));
      const reach = B.around(Q.ZERO, Magnitude.of(rowSumAbove(spread), size).toRational());
      return proved(
        bounded(
          column(
            sourceOf(withoutZeros(withEntries(a, centre)), limits)(workingBits(mode)).map((own) => B.add(own, reach)),
          ).to(mode),
        ),
      );
    },
    mayVanishAbove: 0,
  };
}

interface Found extends Proof {
  lowest(bits: number, seeksRationals?: boolean): Bounds[];
}

export function outermost(problem: SparseProblem<'A', OutermostOptions & EigenOptions<unknown>>): Result {
  const { data, isDoubled } = new RealView(hermitianData(problem.a));
  const [count, isLargest] = [countAskedFor(problem.options, problem.a.rows), problem.options.largest !== undefined];
  function shown(lowest: Bounds[]): Bounds[] {
    // The real form has each eigenvalue twice.
    const single = lowest.filter((_, k) => !isDoubled || k % 2 === 0);
    return isLargest ? single.map(B.neg).reverse() : single;
  }
  const solver = lowestSolver(data, isDoubled ? 2 * count : count, shown);
  const task = taskOf(solver, { A: isLargest ? data.entries.neg() : data.entries });
  return fromApproximation(task, { ...problem, mode: realModeOf(problem.mode) });
}
