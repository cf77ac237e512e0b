/** The eigenvalues of point data, to any accuracy. See docs/proofs/spectrum.md. */
import type { NearBasis } from '../../approx/eigenvectors.js';
import { NotProvedError } from '../../errors.js';
import {
  characteristicOf,
  overOneDenominator,
  squareFreeFactors,
  type Polynomial,
} from '../../exact/characteristic.js';
import type { Given, Points } from '../../matrix/matrix.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { isZeroMatrix, roughLog2Max } from '../../matrix/sizes.js';
import { once } from '../../once.js';
import { holdsMultiple } from '../../scalar/bounds.js';
import { bitLength } from '../../scalar/integer.js';
import { DEFAULT_MAX_BITS, type LadderOptions } from '../ladder.js';
import { blocksOf } from '../structure.js';
import { boxAt, isPoint, NOUGHT, withRealOnes, type Box } from './box.js';
import { accuracyOf, Diagonalization } from './diagonalization.js';
import type { Discs } from './discs.js';
import { Roots } from './roots.js';

/** Up to these orders the characteristic polynomial is cheaper than a basis, or than improving a first one. */
const POLYNOMIAL_ORDER = 3;
const ONE_BASIS_ORDER = 16;

export interface Root {
  readonly box: Box;
  readonly multiplicity: number;
}

/** The distinct roots of f, over the denominator. */
export function rootsOf(f: Polynomial, denominator: bigint, options: LadderOptions): (bits: number) => Root[] {
  const { maxBits = DEFAULT_MAX_BITS } = options;
  const factors = squareFreeFactors(f).map((factor) => (factor.length > 1 ? new Roots(factor) : undefined));
  return (bits) =>
    factors.flatMap((roots, k) => {
      const boxes = roots ? roots.enclose(bits, denominator, maxBits) : [];
      if (boxes) return boxes.map((box) => ({ box, multiplicity: k + 1 }));
      throw new NotProvedError(
        `the eigenvalues are not told apart at the cap of ${maxBits} bits; raise maxBits`,
        'PRECISION_LIMIT',
      );
    });
}

export const repeatedBoxes = (roots: readonly Root[]): Box[] =>
  roots.flatMap(({ box, multiplicity }) => new Array<Box>(multiplicity).fill(box));

export function isHermitian(points: Given): boolean {
  return points.rows === points.cols && points.contains(points.adjoint());
}

export class Spectrum {
  readonly matrix: Points;
  readonly isHermitian: boolean;
  readonly options: LadderOptions;
  readonly diagonalization: () => Diagonalization;
  readonly characteristic: () => { polynomial: Polynomial; denominator: bigint };
  readonly #roots: () => (bits: number) => Root[];
  #usesPolynomial: boolean;

  /** For a square matrix that is not empty. */
  constructor(points: Points, options: LadderOptions, near?: NearBasis) {
    const a = (this.matrix = realIfPossible(points));
    this.isHermitian = isHermitian(a);
    this.options = options;
    this.#usesPolynomial = a.rows <= POLYNOMIAL_ORDER || isZeroMatrix(a);
    this.diagonalization = once(() => new Diagonalization(a, this.isHermitian, near));
    this.characteristic = once(() => characteristicOf(a));
    this.#roots = once(() => {
      const { polynomial, denominator } = this.characteristic();
      return rootsOf(polynomial, denominator, options);
    });
  }

  /** The same boxes, with no imaginary part where the eigenvalue is known to be real. */
  realWhereKnown(boxes: readonly Box[]): Box[] {
    if (this.isHermitian) return boxes.map(({ re }) => ({ re, im: NOUGHT }));
    const isComplex = /* refusal */ this.matrix.store.kind === 'pair';
    return isComplex ? [...boxes] : withRealOnes(boxes);
  }

  /** By the characteristic polynomial, which finds each rational eigenvalue exactly. It takes O(n⁴) operations. */
  distinct(bits: number): Root[] {
    if (this.matrix.rows === 1) return [{ box: boxAt(this.matrix, 0), multiplicity: 1 }];
    return this.#roots()(bits).map(({ box, multiplicity }) => ({
      box: this.isHermitian ? { re: box.re, im: NOUGHT } : box,
      multiplicity,
    }));
  }

  /** All of them as points, if they are rational. */
  rational(): Box[] | undefined {
    // The denominator times a rational eigenvalue is a Gaussian integer, which rules most matrices out early.
    const { denominator } = overOneDenominator(this.matrix);
    const bits = 64 + Math.max(0, Math.ceil(roughLog2Max(this.matrix) + bitLength(denominator)));
    if (!this.enclose(bits).every(({ re, im }) => holdsMultiple(re, denominator) && holdsMultiple(im, denominator)))
      return undefined;
    const boxes = repeatedBoxes(this.distinct(0));
    const areExact = /* acceptance */ boxes.every(isPoint);
    return areExact ? boxes : undefined;
  }

  /** In no order, each to about `bits` bits of the largest. A caller that will want more may have the work done to those. */
  enclose(bits: number, working: number = bits): Box[] {
    if (!this.#usesPolynomial) {
      const diagonalization = this.diagonalization();
      let boxes: Box[] = [];
      const isGood = (discs: Discs): boolean => accuracyOf((boxes = discs.boxes(-diagonalization.shift))) >= bits - 3;
      if (diagonalization.refine(working, isGood, this.matrix.rows <= ONE_BASIS_ORDER ? 0 : Infinity))
        return this.realWhereKnown(boxes);
      this.#usesPolynomial = true;
    }
    return repeatedBoxes(this.distinct(bits));
  }
}

/** Those of the diagonal blocks, in a block triangular form. */
export function spectraOf(points: Points, options: LadderOptions, near?: NearBasis): Spectrum[] {
  return blocksOf(points, 'strong').map(
    (block) => new Spectrum(block.length === points.rows ? points : points.select(block, block), options, near),
  );
}
