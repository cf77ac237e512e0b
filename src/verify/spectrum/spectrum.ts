/** The eigenvalues of point data, to any accuracy. See docs/proofs/spectrum.md. */
import type { NearBasis } from '../../approx/eigenvectors.js';
import { NotProvedError } from '../../errors.js';
import { overOneDenominator, type Polynomial } from '../../exact/characteristic.js';
import { factorsOf, Multiplicities, type Factor } from '../../exact/multiplicities.js';
import { toRange, type Restriction } from '../../exact/restriction.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import type { Given, Points } from '../../matrix/matrix.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { isZeroMatrix, roughLog2Max } from '../../matrix/sizes.js';
import { once } from '../../once.js';
import { holdsMultiple } from '../../scalar/bounds.js';
import { bitLength } from '../../scalar/integer.js';
import { DEFAULT_MAX_BITS, type LadderOptions } from '../ladder.js';
import { diagonalBlocks } from '../../matrix/blocks.js';
import { boxAt, isPoint, NOUGHT, withRealOnes, type Box } from './box.js';
import { balancedOf, Diagonalization } from './diagonalization.js';
import { Roots } from './roots.js';

/** Up to these orders the characteristic polynomial is cheaper than a basis, or than improving a first one. */
const POLYNOMIAL_ORDER = 3;
const ONE_BASIS_ORDER = 16;

export interface Root {
  readonly box: Box;
  readonly multiplicity: number;
}

/** The roots of square-free factors, to about so many bits of each factor's largest. */
export function rootsOfFactors(factors: readonly Factor[], options: LadderOptions): (bits: number) => Root[] {
  const { maxBits = DEFAULT_MAX_BITS } = options;
  const all = factors.map(({ polynomial }) => new Roots(polynomial));
  return (bits) =>
    factors.flatMap(({ denominator, multiplicity }, k) => {
      const boxes = all[k].enclose(bits, denominator, maxBits);
      if (boxes) return boxes.map((box) => ({ box, multiplicity }));
      throw new NotProvedError(
        `the eigenvalues are not told apart at the cap of ${maxBits} bits; raise maxBits`,
        'PRECISION_LIMIT',
      );
    });
}

/** The distinct roots of f, over the denominator. */
export const rootsOf = (f: Polynomial, denominator: bigint, options: LadderOptions): ((bits: number) => Root[]) =>
  rootsOfFactors(factorsOf({ polynomial: f, denominator }), options);

export const repeatedBoxes = (roots: readonly Root[]): Box[] =>
  roots.flatMap(({ box, multiplicity }) => new Array<Box>(multiplicity).fill(box));

export function isHermitian(points: Given): boolean {
  return points.rows === points.cols && points.contains(points.adjoint());
}

/** A first basis that is seen this sharply gives tight eigenvectors in binary64 with no second one. */
export const FIRST_BITS = 84;

/** The defective eigenvalues, with those of the same multiplicity, and the matrix that has all the others. */
export interface Deflation extends Restriction {
  readonly removed: (bits: number) => Root[];
  /** Absent if there are no others. */
  readonly rest?: Spectrum;
}

export class Spectrum {
  readonly matrix: Points;
  readonly isHermitian: boolean;
  readonly options: LadderOptions;
  readonly diagonalization: () => Diagonalization;
  readonly multiplicities: Multiplicities;
  readonly #roots = once(() => rootsOfFactors(this.multiplicities.all(), this.options));
  #usesPolynomial: boolean;

  /** Undefined unless the matrix looks defective, and a few steps of O(n³) split those eigenvalues off. */
  readonly deflation = once((): Deflation | undefined => {
    if (this.isHermitian || this.matrix.rows <= ONE_BASIS_ORDER) return undefined;
    if (!this.diagonalization().looksDefective()) return undefined;
    const factors = this.multiplicities.short()?.filter(({ isSemisimple }) => !isSemisimple);
    if (!factors?.length) return undefined;
    const value = factors.map(({ annihilator }) => toExactPoints(annihilator)).reduce((x, y) => x.mul(y));
    const { basis, restricted } = toRange(this.matrix, value);
    const rest = restricted.rows > 0 ? new Spectrum(restricted, this.options) : undefined;
    return { basis, restricted, rest, removed: rootsOfFactors(factors, this.options) };
  });

  /** The factors of the multiple eigenvalues. Discs that all lie apart show the cheapest that there are none. */
  readonly repeated = once((): readonly Factor[] => {
    const first = this.#usesPolynomial ? undefined : this.diagonalization().refine(FIRST_BITS, () => true, 0);
    return /* acceptance */ first?.discs.groups.length === this.matrix.rows ? [] : this.multiplicities.repeated();
  });

  readonly #repeatedRoots = once(() => rootsOfFactors(this.repeated(), this.options));

  /** For a square matrix that is not empty. */
  constructor(points: Points, options: LadderOptions, near?: NearBasis) {
    const a = (this.matrix = realIfPossible(points));
    this.isHermitian = isHermitian(a);
    this.options = options;
    this.#usesPolynomial = a.rows <= POLYNOMIAL_ORDER || isZeroMatrix(a);
    this.diagonalization = once(() => new Diagonalization(balancedOf(a), this.isHermitian, near));
    this.multiplicities = new Multiplicities(a);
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
    return this.#realIfHermitian(this.#roots()(bits));
  }

  /** The multiple eigenvalues, each once, and in the same order at any accuracy. The rational ones are points. */
  repeatedRoots(bits: number): Root[] {
    return this.#realIfHermitian(this.#repeatedRoots()(bits));
  }

  #realIfHermitian(roots: Root[]): Root[] {
    return this.isHermitian ? roots.map((root) => ({ ...root, box: { re: root.box.re, im: NOUGHT } })) : roots;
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

  /** In no order, each to about `bits` bits of the largest. */
  enclose(bits: number): Box[] {
    if (!this.#usesPolynomial) {
      const deflation = this.deflation();
      if (deflation) return [...repeatedBoxes(deflation.removed(bits)), ...(deflation.rest?.enclose(bits) ?? [])];
      const boxes = this.diagonalization().eigenvalues(bits, this.matrix.rows <= ONE_BASIS_ORDER ? 0 : Infinity);
      if (boxes) return this.realWhereKnown(boxes);
      this.#usesPolynomial = true;
    }
    return repeatedBoxes(this.distinct(bits));
  }
}

/** Those of the diagonal blocks, in a block triangular form. */
export function spectraOf(points: Points, options: LadderOptions, near?: NearBasis): Spectrum[] {
  return diagonalBlocks(points).map((block) => new Spectrum(block, options, near));
}

/** All their eigenvalues as points, if they are rational. */
export function rationalIn(spectra: readonly Spectrum[]): Box[] | undefined {
  const found = spectra.map((spectrum) => spectrum.rational());
  return found.every((boxes) => boxes !== undefined) ? found.flat() : undefined;
}
