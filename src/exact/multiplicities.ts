/** Which eigenvalues of point data are multiple, and which of those are defective. See docs/proofs/spectrum.md. */
import { squareFreeModulo } from '../kernel/residue-polynomials.js';
import { toExactPoints } from '../matrix/enclosure.js';
import type { Points } from '../matrix/matrix.js';
import { realForm } from '../matrix/real-form.js';
import { once } from '../once.js';
import { characteristicOf, squareFreeFactors, type ScaledPolynomial } from './characteristic.js';
import { Echelon } from './echelon.js';
import { ExactSystem } from './exact-system.js';
import { characteristicIn, ShortFactors, valueAt, type Field } from './short-factors.js';

/** Its roots are just the eigenvalues of one multiplicity, each once. */
export interface Factor extends ScaledPolynomial {
  readonly multiplicity: number;
}

export interface ShortFactor extends Factor {
  /** A polynomial in A, whose null space is the invariant subspace of these eigenvalues. */
  readonly annihilator: Points;
  readonly isSemisimple: boolean;
}

/** Up to this order the whole characteristic polynomial is cheap. */
export const POLYNOMIAL_ORDER = 16;

/** The eigenvalues that it stands for. */
export const countOf = ({ polynomial, multiplicity }: Factor): number => (polynomial.length - 1) * multiplicity;

function withMultiplicities(factors: readonly ScaledPolynomial[], first: number): Factor[] {
  return factors
    .map((factor, k) => ({ ...factor, multiplicity: first + k }))
    .filter(({ polynomial }) => polynomial.length > 1);
}

export function factorsOf({ polynomial, denominator }: ScaledPolynomial): Factor[] {
  const factors = squareFreeFactors(polynomial).map((factor) => ({ polynomial: factor, denominator }));
  return withMultiplicities(factors, 1);
}

/** Undefined unless a power of the factor has a null space as large as its multiplicity asks. */
function proved(a: Points, factor: Factor): ShortFactor | undefined {
  const rank = a.rows - countOf(factor);
  const mayServe = (power: Points): boolean =>
    new Echelon(realForm(power)).minor.cols.length <= rank * (a.store.kind === 'pair' ? 2 : 1);
  let [annihilator, index] = [valueAt(a, factor), 1];
  for (; index < factor.multiplicity && !mayServe(annihilator); index *= 2)
    annihilator = toExactPoints(annihilator).mul(annihilator);
  const serves = /* acceptance */ new ExactSystem(annihilator).rank() === rank;
  return serves ? { ...factor, annihilator, isSemisimple: /* acceptance */ index === 1 } : undefined;
}

export class Multiplicities {
  readonly #a: Points;
  /** Entry k is the factor of multiplicity k + 2. */
  readonly #modular = once(() => {
    const images = (field: Field): Float64Array[] | undefined => {
      const whole = characteristicIn(this.#a, field);
      return whole && squareFreeModulo(whole, field.prime).slice(1);
    };
    return new ShortFactors(images, this.#a.store.kind === 'pair');
  });

  /** The factors of the multiple eigenvalues, if a few steps of O(n³) prove them. */
  readonly short = once((): ShortFactor[] | undefined => {
    if (this.#a.rows <= POLYNOMIAL_ORDER) return undefined;
    if (/* acceptance */ !this.mayRepeat()) return [];
    const found = withMultiplicities(this.#modular().guess() ?? [], 2).map((factor) => proved(this.#a, factor));
    return found.length > 0 && found.every((factor) => factor !== undefined) ? found : undefined;
  });

  readonly characteristic = once(() => characteristicOf(this.#a));

  /** Also the factor of the simple eigenvalues. It takes O(n⁴) operations. */
  readonly all = once(() => factorsOf(this.characteristic()));

  /** For a square matrix. */
  constructor(a: Points) {
    this.#a = a;
  }

  /** At most the number of distinct eigenvalues, and nearly always just that. */
  leastDistinct(): number {
    return this.#modular().first.reduce((count, { length }, k) => count - (k + 1) * (length - 1), this.#a.rows);
  }

  /** A no is proved, and a yes is nearly always right. */
  mayRepeat(): boolean {
    return this.leastDistinct() < this.#a.rows;
  }

  /** The factors of the multiple eigenvalues, by the quicker way. */
  repeated(): readonly Factor[] {
    return this.short() ?? this.all().filter(({ multiplicity }) => multiplicity > 1);
  }

  distinct(): number {
    return this.repeated().reduce((count, own) => count - countOf(own) + own.polynomial.length - 1, this.#a.rows);
  }

  /** For a number that is known to be no more than that of the distinct eigenvalues. */
  areDistinct(count: number): boolean {
    return (
      /* acceptance */ count === this.#a.rows ||
      (count >= this.leastDistinct() && /* acceptance */ count === this.distinct())
    );
  }
}
