/** The finite eigenvalues of a pencil of point data, to any accuracy. See docs/proofs/spectrum.md. */
import { radiusSize } from '../../ball/at-bits.js';
import { ComplexBall } from '../../ball/complex.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { regularPart, type PointPencil, type RegularPart } from '../../exact/pencil.js';
import { balanceNearOne } from '../../matrix/balance.js';
import { blocksOf } from '../../matrix/blocks.js';
import { centred, toIntervals } from '../../matrix/enclosure.js';
import { largestEntry } from '../../matrix/entrywise.js';
import { intervalModeOf } from '../../matrix/modes/family.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { Exact, Intervals } from '../../matrix/roles.js';
import { scaled, type Scaling } from '../../matrix/scaling.js';
import { once } from '../../once.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { withRisingBits, type LadderOptions } from '../ladder.js';
import { solveRung } from '../linear/prove.js';
import { boxAt, NOUGHT, withRealOnes, type Box } from './box.js';
import { Diagonalization, type Balanced } from './diagonalization.js';
import { withExactParts, withZeroEigenvalues } from './exact-parts.js';
import { rationalIn, spectraOf } from './spectrum.js';

/** Up to this order, B⁻¹A is quick to write out. */
const EXACT_ORDER = 16;
const FIRST_BITS = 64;

/** Holds every member, scaled. Its centre keeps so many bits. */
export function ballAround(enclosure: Intervals, scaling: Scaling, bits: number): ComplexBall {
  const { centre, offset } = centred(enclosure);
  const radius = Magnitude.above(boxAt(largestEntry(scaled(toIntervals(offset, 'exact'), scaling)), 0).re.hi);
  const { re, im } = ComplexBall.of(centre, bits, scaling);
  const isComplex = /* refusal */ enclosure.store.kind === 'pair';
  return new ComplexBall(re.widened(radius), isComplex ? im.widened(radius) : im);
}

/** B⁻¹A as balls, for a regular B. */
function balancedQuotient({ A, B }: PointPencil, options: LadderOptions): Balanced {
  const rung = solveRung(B, A, intervalModeOf(B.mode, 'exact'));
  const first = withRisingBits(FIRST_BITS, options, rung);
  const { scaling, shift } = balanceNearOne(first);
  let known: ComplexBall | undefined;
  function at(bits: number): ComplexBall {
    if (known && radiusSize(known) <= -bits) return known;
    return (known = withRisingBits(Math.ceil(bits) + 2, options, (own) => {
      const found = own <= FIRST_BITS ? first : rung(own);
      const ball = found && ballAround(found, scaling, own + 8);
      return ball && (radiusSize(ball) <= -bits ? ball : radiusSize(ball) + bits);
    }));
  }
  return { at, scaling, shift };
}

export class Pencil {
  readonly part: RegularPart;
  readonly options: LadderOptions;
  readonly #order: number;
  readonly #areReal: boolean;

  /** B⁻¹A of the regular part, whose eigenvalues are the pencil's. Its entries may be long. */
  readonly matrix = once((): Exact => new ExactSystem(this.part.B).solve(this.part.A));
  readonly #spectra = once(() => (this.part.A.rows > 0 ? spectraOf(this.matrix(), this.options) : []));

  /** Of the same matrix in balls. Undefined where it is short, or may be defective. */
  readonly diagonalization = once((): Diagonalization | undefined => {
    const { A, B } = this.part;
    if (A.rows <= EXACT_ORDER || blocksOf(B, 'weak').length === B.rows) return undefined;
    const found = new Diagonalization(balancedQuotient(this.part, this.options), false);
    return found.looksDefective() ? undefined : found;
  });
  #hasStalled = false;

  /** With `areReal`, the caller has proved that the finite eigenvalues are. */
  constructor({ A, B }: PointPencil, options: LadderOptions, areReal: boolean) {
    const [a, b] = [A, B].map(realIfPossible);
    const isReal = a.store.kind !== 'pair' && b.store.kind !== 'pair';
    this.part = regularPart(isReal ? { A: a, B: b } : { A, B });
    [this.options, this.#order, this.#areReal] = [options, A.rows, areReal];
  }

  /** What the eigenvalues alone do not tell. */
  get note(): string | undefined {
    const [{ A, nullity }, n] = [this.part, this.#order];
    if (nullity > 0) {
      const where = A.rows > 0 ? 'these are the λ at which it falls' : 'it falls at no finite λ';
      return `the pencil is singular: det(A - λB) is 0 for every λ; A - λB has rank ${n - nullity} almost everywhere, and ${where}`;
    }
    const count = n - A.rows;
    if (count === 0) return undefined;
    return `B is singular, so ${count} of the ${n} eigenvalues ${count === 1 ? 'is' : 'are'} infinite, and left out`;
  }

  /** The same boxes of all eigenvalues, with the parts that are known to be zero. */
  realWhereKnown(boxes: readonly Box[]): Box[] {
    const real = new Map(boxes.map((box) => [box, { re: box.re, im: NOUGHT }]));
    if (/* acceptance */ this.#areReal) return boxes.map((box) => real.get(box) as Box);
    const isComplex = /* refusal */ this.part.A.store.kind === 'pair';
    const known = isComplex ? boxes : withRealOnes(boxes);
    return boxes.map((box, k) => (known[k].im === NOUGHT ? (real.get(box) as Box) : box));
  }

  /** In no order, each to about `bits` bits of the largest. */
  enclose(bits: number): Box[] {
    const quick = this.#hasStalled ? undefined : this.diagonalization()?.eigenvalues(bits);
    this.#hasStalled = !quick;
    return this.realWhereKnown(
      quick
        ? withZeroEigenvalues(this.part.A, quick)
        : this.#spectra().flatMap((own) => withExactParts(own, own.enclose(bits), bits)),
    );
  }

  rational(): Box[] | undefined {
    return rationalIn(this.#spectra());
  }
}
