/** The principal square root of an ill-conditioned matrix, in a basis of its eigenvectors. See docs/proofs/functions.md. */
import type { Ball } from '../../ball/ball.js';
import { ComplexBall } from '../../ball/complex.js';
import { diagonalBall, timesDiagonal } from '../../ball/diagonal.js';
import type { LazyBall } from '../../ball/matrix.js';
import { transposedBall } from '../../ball/rearrange.js';
import { unscaled } from '../../matrix/scaling.js';
import { DOUBLE_BITS, roughLog2 } from '../../scalar/binary64.js';
import * as G from '../../scalar/gaussian.js';
import type { Gaussian } from '../../scalar/gaussian.js';
import { Magnitude } from '../../scalar/magnitude.js';
import * as Q from '../../scalar/rational.js';
import type { LadderOptions } from '../ladder.js';
import { Diagonalization, withSharpInverse, type Similarity } from '../spectrum/diagonalization.js';
import type { Discs } from '../spectrum/discs.js';

/** The roots of the centres, in units of 2^-places. */
const rootsOfCentres = ({ centres, exponent }: Discs, places: number): Gaussian[] =>
  centres.map((centre) => G.roughRoot(G.shift(centre, exponent + 2 * places)));

const leastRealPart = (roots: readonly Gaussian[], places: number): Q.Rational =>
  Q.shift(Q.ratio(roots.reduce((least, { re }) => (re < least ? re : least), roots[0].re)), -places);

/**
 * Bounds ‖·‖∞ of the principal root of every member less the diagonal matrix of the roots given, in units of
 * 2^-places. Undefined unless that root is proved to exist.
 */
export function distanceOfRoot(matrix: ComplexBall, roots: readonly Gaussian[], places: number): Magnitude | undefined {
  const least = leastRealPart(roots, places);
  if (/* refusal */ least.n <= 0n) return undefined;
  const squares = ComplexBall.ofIntegers(
    1,
    roots.map((root) => G.mul(root, root)),
    -2 * places,
  );
  const overLeast = Magnitude.above(Q.div(Q.ONE, least));
  const distance = matrix.sub(squares.map(diagonalBall)).rowNorm.times(overLeast);
  return distance.times(overLeast).inUnits(0) <= 0.5 ? distance : undefined;
}

/**
 * For a matrix within `distance` of the diagonal one of the roots, in ‖·‖∞: a bound on how far the inverse of its
 * product with the diagonal matrix of `factors` is from the identity. Both lists are rows.
 */
export function distanceOfQuotient(
  roots: ComplexBall,
  factors: ComplexBall,
  distance: Magnitude,
): Magnitude | undefined {
  const ones = ComplexBall.ofIntegers(1, new Array<Gaussian>(roots.re.cols).fill(G.ONE), 0);
  const miss = timesDiagonal(roots, factors, 'cols').sub(ones).entryNorm.plus(distance.times(factors.entryNorm));
  return miss.inUnits(0) <= 0.5 ? miss.times(/* error term */ Magnitude.of(2)) : undefined;
}

/** Bounds each entry of left·E·right, where ‖E‖∞ is at most `size`. */
export function errorBetween(left: ComplexBall, size: Magnitude, right: ComplexBall): Magnitude {
  return left.rowNorm.times(size).times(right.entryNorm);
}

/** Holds every real matrix within `error` of the product. */
export function realProduct(left: ComplexBall, right: ComplexBall, error: Magnitude, tolerance: number): Ball {
  return left.mul(right, tolerance).re.widened(error);
}

/** What is found from the root in the basis: the result, or the bits by which it falls short. */
type Use = (view: Similarity, roots: Gaussian[], places: number, distance: Magnitude) => Ball | number;

/** Each result is undefined where the basis stalls. */
export class DiagonalRoot {
  readonly #order: number;
  /** The matrix is worked on over 4 to this power. */
  readonly #half: number;
  readonly #diagonalization: Diagonalization;
  readonly #options: LadderOptions;
  readonly #mayBeDefective?: () => boolean;

  constructor(a: LazyBall, options: LadderOptions, mayBeDefective?: () => boolean) {
    this.#mayBeDefective = mayBeDefective;
    const first = a(2 * DOUBLE_BITS);
    const [n, half] = [first.rows, Math.ceil(first.size / 2)];
    const at = (bits: number): ComplexBall => new ComplexBall(a(bits).shifted(-2 * half));
    const skew = first.sub(transposedBall(first));
    const isSymmetric = skew.centre().size <= skew.radius.log2;
    this.#diagonalization = new Diagonalization({ at, scaling: unscaled(n, n), shift: 0 }, isSymmetric);
    [this.#order, this.#half, this.#options] = [n, half, options];
  }

  #found(bits: number, use: Use): Ball | undefined {
    const spread = roughLog2(this.#order);
    return this.#diagonalization.deepen(
      bits + 2 * spread,
      this.#options,
      (discs, view, depth) => {
        const places = Math.ceil(depth + spread + 4);
        const roots = rootsOfCentres(discs, places);
        const distance = distanceOfRoot(view.similar, roots, places);
        return distance ? use(view, roots, places, distance) : Infinity;
      },
      this.#mayBeDefective,
    );
  }

  /** To about so many bits of its largest entry. */
  enclose(bits: number): Ball | undefined {
    return this.#found(bits, (view, roots, places, distance) => {
      const missing = errorBetween(view.V, distance, view.W).log2 + bits;
      if (missing > 0) return missing;
      const near = timesDiagonal(view.V, ComplexBall.ofIntegers(1, roots, -places), 'cols');
      const { W } = withSharpInverse(view, bits + view.V.rowNorm.log2);
      return realProduct(near, W, errorBetween(view.V, distance, W), -bits).shifted(this.#half);
    });
  }

  /** A real matrix times the inverse of the root, to about so many bits after the point. */
  dividing(top: LazyBall, bits: number): Ball | undefined {
    return this.#found(bits, (view, roots, places, distance) => {
      const reciprocals = roots.map((root) => G.div(G.shift(G.ONE, 2 * places), root));
      const [own, factors] = [roots, reciprocals].map((row) => ComplexBall.ofIntegers(1, row, -places));
      const share = distanceOfQuotient(own, factors, distance);
      if (!share) return Infinity;
      const lost = roughLog2(this.#order) + Math.max(0, view.W.size);
      if (share.log2 + lost > -bits) return share.log2 + lost + bits;
      const tolerance = -bits - lost - factors.size;
      const scaled = top(top(0).size - this.#half + view.V.columnNorm.log2 - tolerance).shifted(-this.#half);
      const near = timesDiagonal(new ComplexBall(scaled).mul(view.V, tolerance), factors, 'cols');
      const { W } = withSharpInverse(view, bits + near.rowNorm.log2);
      const error = errorBetween(near, share, W);
      return error.log2 > 4 - bits ? error.log2 + bits : realProduct(near, W, error, -bits);
    });
  }
}
