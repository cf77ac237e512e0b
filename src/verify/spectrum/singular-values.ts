/** Singular values, as roots of the eigenvalues of the Gram matrix. See docs/proofs/spectrum.md. */
import type { NearBasis } from '../../approx/eigenvectors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { centred, toExactEnds } from '../../matrix/enclosure.js';
import { roots } from '../../matrix/entrywise.js';
import { range, type Given, type Intervals, type Points } from '../../matrix/matrix.js';
import { modeWithBits } from '../../matrix/modes/family.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { largestOf } from '../../matrix/real-store.js';
import { unscaled } from '../../matrix/scaling.js';
import { entrySizes } from '../../matrix/sizes.js';
import { once } from '../../once.js';
import { roughLog2 } from '../../scalar/binary64.js';
import * as Q from '../../scalar/rational.js';
import { gramOf, lazyOf } from '../factors/balls.js';
import type { LadderOptions } from '../ladder.js';
import { twoNormAbove } from '../two-norm.js';
import { ascending, boxesOf, NOUGHT, type Box } from './box.js';
import { Diagonalization } from './diagonalization.js';
import { usefulBits, widenedBy } from './interval-data.js';
import { repeatedBoxes, spectraOf, type Spectrum } from './spectrum.js';
import { withOwnSingularRadii } from './own-radii.js';

/** Up to this many columns the exact Gram matrix is cheap, and may give exact values. */
const EXACT_ORDER = 16;

/** The Gram matrix in ball arithmetic. Undefined unless a row without zeros shows that it has no blocks to gain from. */
function basisOfGram(tall: Points, near?: NearBasis): Diagonalization | undefined {
  const [{ rows, cols }, sizes] = [tall, entrySizes(tall, 'largest')];
  if (cols <= EXACT_ORDER || range(0, rows).every((i) => sizes.subarray(i * cols, (i + 1) * cols).includes(-Infinity)))
    return undefined;
  const half = -Math.ceil(largestOf(sizes) + roughLog2(rows) / 2);
  const gram = gramOf(
    lazyOf(realIfPossible(tall), { rows: new Int32Array(rows).fill(half), cols: new Int32Array(cols) }),
  );
  return new Diagonalization({ at: (bits) => gram(-bits), scaling: unscaled(cols, cols), shift: 2 * half }, true, near);
}

/** Every column here is ascending, and in `exactInterval`. */
export class SingularValues {
  readonly rank: () => number;
  readonly #spectra: () => Spectrum[];
  readonly #basis: () => Diagonalization | undefined;

  constructor(points: Points, options: LadderOptions, near?: NearBasis) {
    const tall = points.rows < points.cols ? points.adjoint() : points;
    this.#spectra = once(() => {
      const exact = toExactEnds(tall);
      return spectraOf(exact.adjoint().mul(exact), options, near);
    });
    this.#basis = once(() => basisOfGram(tall, near));
    this.rank = once(() => new ExactSystem(points).rank());
  }

  #withZeros(found: readonly Box[]): Intervals {
    const boxes = boxesOf(ascending(found));
    const zeros = boxes.some(({ re }) => re.lo.n <= 0n) ? boxes.length - this.rank() : 0;
    return ascending(boxes.map((box, k) => (k < zeros ? { re: NOUGHT, im: NOUGHT } : box)));
  }

  /** The squares, of which each rational one is a point. Undefined if `needsAll`, and one is not rational. */
  exactSquares(needsAll: boolean): Intervals | undefined {
    const found = this.#spectra().map((spectrum) =>
      needsAll ? spectrum.rational() : repeatedBoxes(spectrum.distinct(64)),
    );
    return found.every((boxes) => boxes !== undefined) ? ascending(found.flat()) : undefined;
  }

  /** The squares are found to `bits` bits of the largest. */
  enclose(bits: number): Intervals {
    const boxes = this.#basis()?.eigenvalues(bits) ?? this.#spectra().flatMap((spectrum) => spectrum.enclose(bits));
    const squares = this.#withZeros(boxes);
    return roots(squares.to(modeWithBits(exactInterval, bits))).to(exactInterval);
  }
}

/** For every member: by Weyl's bound, and then each by itself. */
export function uncertainSingularValues(a: Given, bits: number, options: LadderOptions): Intervals {
  const { centre, offset } = centred(a);
  const central = new SingularValues(centre, options).enclose(2 * usefulBits(centre, offset, bits));
  const boxes = widenedBy(boxesOf(central), twoNormAbove(offset));
  const known = ascending(boxes.map(({ re, im }) => ({ re: { lo: Q.max(Q.ZERO, re.lo), hi: re.hi }, im })));
  return withOwnSingularRadii(known, a);
}
