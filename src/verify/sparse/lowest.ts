/** The lowest eigenvalues of a large real symmetric matrix, to any precision. See docs/proofs/sparse.md. */
import { conjugateGradients } from '../../approx/sparse/iterative.js';
import { Basis } from '../../approx/sparse/basis.js';
import { Lanczos, type Pairs } from '../../approx/sparse/lanczos.js';
import { asAWhole } from '../../approx/sparse/scalings.js';
import { Ball } from '../../ball/ball.js';
import { ballOfDoubles } from '../../ball/from-doubles.js';
import { matrixOf } from '../../ball/matrix.js';
import { multiplyBalls } from '../../ball/product.js';
import { transposedBall } from '../../ball/rearrange.js';
import { NotProvedError } from '../../errors.js';
import { report } from '../../kernel/watch.js';
import { valuesOf } from '../../matrix/given.js';
import { range } from '../../matrix/matrix.js';
import { exact } from '../../matrix/modes/rational.js';
import { unscaled } from '../../matrix/scaling.js';
import { DOUBLE_BITS, roughLog2 } from '../../scalar/binary64.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import { Magnitude } from '../../scalar/magnitude.js';
import * as Q from '../../scalar/rational.js';
import { fromDouble } from '../../scalar/round-rational.js';
import { subDown } from '../../scalar/rounding.js';
import { timesVector, type Compressed } from '../../sparse/compressed.js';
import type { Sparse } from '../../sparse/data.js';
import { addScaled, ofColumns } from '../../sparse/vectors.js';
import type { LadderOptions } from '../ladder.js';
import { refine } from '../refine.js';
import { inAscendingOrder } from '../spectrum/box.js';
import { spectraOf } from '../spectrum/spectrum.js';
import { analysisOf, factorizing } from './attempts.js';
import { Balanced, roughSizesOf } from './balanced.js';
import { checkedCount } from './inertia.js';
import { checkRoom, mappedColumns } from './refinement.js';
import { hasNullity } from './nullity.js';
import type { Factorize } from './singular-value.js';
import { radiusAbove } from './sums.js';

/** Eigenvalues of the balanced matrix that are closer than this cannot be counted apart. */
const LEAST_GAP = 1e-11;
/** Pairs beyond those wanted that may be taken in to reach a gap, and the entries of all their vectors. */
const [MOST_EXTRA, MOST_VECTOR_ENTRIES] = [200, 25_000_000];

/** Nearly orthonormal eigenvectors of the lowest eigenvalues. No other eigenvalue is below `floor`. */
interface Separated extends Pairs {
  readonly floor: number;
}

function roughCount(a: Compressed, factorize: Factorize, shift: number): number {
  const { diagonal, beside } = factorize(a, shift);
  return diagonal.filter((pivot, k) => (beside[k] !== 0 ? true : pivot < 0 && !beside[k - 1])).length;
}

export function separated({ near }: Balanced, lanczos: Lanczos, factorize: Factorize, wanted: number): Separated {
  const most = Math.min(wanted + MOST_EXTRA, near.rows >> 1, Math.floor(MOST_VECTOR_ENTRIES / near.rows));
  for (let count = wanted + 1, tries = 0; count <= most && tries <= MOST_EXTRA; tries++) {
    const { values, vectors } = lanczos.lowest(count);
    const gapAfter = (k: number): number => values[k] - values[k - 1];
    const taken = range(wanted, count + 1).reduce((best, k) => (gapAfter(k) > 2 * gapAfter(best) ? k : best));
    const [last, shift] = [values[taken - 1], values[taken - 1] + gapAfter(taken) / 2];
    const found = gapAfter(taken) > LEAST_GAP ? checkedCount(near, shift, factorize(near, shift)) : undefined;
    const floor = found ? subDown(found.floor, /* error term */ radiusAbove(near)) : last;
    if (found && /* acceptance */ found.below <= taken && floor > last + gapAfter(taken) / 8)
      return { values: values.slice(0, taken), vectors: vectors.slice(0, taken), floor };
    if (!found && roughCount(near, factorize, last + LEAST_GAP) > most) break;
    lanczos.refresh(count);
    const isMissing = found !== undefined && found.below > taken;
    const next = isMissing
      ? Math.max(count, Math.min(found.below + 1, 2 * count))
      : count + Math.max(2, count - wanted);
    count = count < most ? Math.min(most, next) : next;
  }
  throw new NotProvedError(
    'no gap was found after the eigenvalues asked for, so they cannot be told from the next ones; remove huge entries, such as penalties, or stop short of an eigenvalue that repeats hundreds of times',
    'NOT_ISOLATED',
  );
}

/** At least the 2-norm of every member. */
const twoNorm = ({ norms }: Ball): Magnitude => norms.row.times(norms.column).sqrt();

/** What Rayleigh and Ritz's method makes of points X. */
interface Projection {
  /** Holds XᵀAX. */
  readonly h: Ball;
  /** Holds AX − X·S, where S is the symmetric part of the centre of H. */
  readonly residual: Ball;
  /** At least ‖XᵀX − I‖₂. */
  readonly skew: Magnitude;
}

export function projectionOf(x: Ball, times: (x: Ball) => Ball, tolerance: number): Projection {
  const [turned, image] = [transposedBall(x), times(x)];
  const product = multiplyBalls(turned, image, tolerance);
  const h = product.add(transposedBall(product)).shifted(-1);
  const skew = twoNorm(multiplyBalls(turned, x, tolerance).neg().plusIdentity());
  return { h, residual: image.sub(multiplyBalls(x, h.centre(), tolerance)), skew };
}

/** Bounds on the lowest eigenvalues, one for each column of X, if no more than those lie below `floor`. */
export function boundsFrom(
  { h, residual, skew }: Projection,
  floor: number,
  bits: number,
  options: LadderOptions,
): Bounds[] | undefined {
  if (/* refusal */ skew.inUnits(0) > 1 / 2) return undefined;
  const centre = matrixOf(h.centre(), unscaled(h.rows, h.cols), exact);
  const central = inAscendingOrder(spectraOf(centre, options).flatMap((own) => own.enclose(bits).map(({ re }) => re)));
  const ofRitz = h.radius
    .times(Magnitude.of(/* error term */ h.rows))
    .plus(skew.times(h.norms.row).times(Magnitude.of(2)))
    .toRational();
  const coupling = twoNorm(residual).times(Magnitude.of(/* error term */ 2)).toRational();
  const gap = Q.sub(
    fromDouble(floor),
    Q.add(central[h.rows - 1].hi, Q.add(/* error term */ ofRitz, /* error term */ coupling)),
  );
  if (/* refusal */ gap.n <= 0n) return undefined;
  const reach = Magnitude.above(
    Q.add(/* error term */ ofRitz, /* error term */ Q.div(Q.mul(coupling, coupling), gap)),
  ).toRational();
  return central.map((own) => B.add(own, B.around(Q.ZERO, reach)));
}

/** Bits by which the work is finer than its goal, for sums over the rows. */
const SPARE_BITS = 40;
/** Eigenvalues below this size are at first sought as accurately as one of this size. */
const LEAST_SIZE = -40;
/** Bits that a null vector loses when its largest entry is made one. */
const NORMING_BITS = 10;
const CORRECTION = { tolerance: 1e-9, mostSteps: 500 };

/** Gives the `wanted` lowest eigenvalues of points, ascending, each to about `bits` bits of the largest. */
export function lowestOf(a: Sparse, wanted: number, options: LadderOptions): (bits: number) => Bounds[] {
  const balanced = new Balanced(a, asAWhole(a, roughSizesOf(a)));
  const [{ near }, analysis] = [balanced, analysisOf(balanced.near)];
  const lanczos = new Lanczos(near, (shift) => factorizing(analysis, true)(near, shift));
  const { values, vectors, floor } = separated(balanced, lanczos, factorizing(analysis, false), wanted);
  report('numbered the eigenvalues by the inertia of A − sI', 1);
  const [basis, count] = [new Basis(), values.length];
  basis.vectors.push(...vectors);
  const outside = (y: Float64Array): Float64Array => (basis.project(y), y);
  /** Jacobi and Davidson's correction of vector k. Outside the basis, A less its value is positive definite. */
  const correction = (residual: Float64Array, k: number): Float64Array =>
    conjugateGradients(outside(residual), {
      apply: (y) => outside(addScaled(timesVector(near, y), -values[k], y)),
      precondition: (y) => outside(lanczos.solve(y)),
      ...CORRECTION,
    });
  let x = ballOfDoubles(valuesOf(ofColumns(vectors, a.rows)), unscaled(a.rows, count), DOUBLE_BITS).centre();
  const size = Math.max(LEAST_SIZE, ...values.slice(0, wanted).map(roughLog2));
  return (bits) => {
    const [goal, gapBits] = [size - bits, roughLog2(floor - values[count - 1])];
    const tolerance = Math.floor(Math.min(goal, 2 * gapBits)) - SPARE_BITS;
    checkRoom(-tolerance, a.columns.length + a.rows * count);
    const times = balanced.times(-tolerance);
    const projection = refine(() => {
      report('refining the eigenvectors', 0);
      // A step of Newton and Schulz squares the distance from orthonormal columns.
      const excess = multiplyBalls(transposedBall(x), x, tolerance).neg().plusIdentity().centre();
      x = x
        .add(multiplyBalls(x, excess.shifted(-1), tolerance))
        .rounded(-tolerance)
        .centre();
      const own = projectionOf(x, times, tolerance);
      const [coupling, skew] = [twoNorm(own.residual).log2 + 1, own.skew.log2 + own.h.size + 2];
      const error = Math.max(2 * coupling - gapBits, skew, coupling - gapBits + 2 + goal);
      const correct = (): void =>
        void (x = x.sub(mappedColumns(own.residual, correction) ?? Ball.zeros(a.rows, count)));
      return { residual: own, size: error, goal, leastGain: 1, correct };
    });
    const found =
      projection && boundsFrom(projection, floor, Math.ceil(Math.max(8, projection.h.size - goal)), options);
    if (!projection || !found)
      throw new NotProvedError(
        'the eigenvectors could not be refined; ask for another number of eigenvalues',
        'STALLED',
      );
    const zeros = found.flatMap((own, k) => (B.holdsZero(own) ? [k] : []));
    const known = Math.max(
      1,
      Math.floor(Math.min(-tolerance, gapBits - twoNorm(projection.residual).log2)) - NORMING_BITS,
    );
    const areZeros =
      zeros[0] < wanted && /* acceptance */ floor > 0 && /* acceptance */ hasNullity(a, x, projection.h, zeros, known);
    const shift = -balanced.balance.rows[0];
    return found
      .slice(0, wanted)
      .map((own) =>
        areZeros && B.holdsZero(own) ? B.point(Q.ZERO) : { lo: Q.shift(own.lo, shift), hi: Q.shift(own.hi, shift) },
      );
  };
}
