/**
 * The characteristic polynomial modulo a prime, in O(n³), and a guess at its short factors from a few primes.
 * See docs/proofs/spectrum.md.
 */
import { characteristicModulo } from '../kernel/residue-polynomials.js';
import { imaginaryUnit, invertResidue, primeAt, reduceResidue } from '../kernel/residue.js';
import { report } from '../kernel/watch.js';
import { toExactPoints } from '../matrix/enclosure.js';
import { plusIdentity, scalarOf } from '../matrix/entrywise.js';
import { Matrix, type Exact, type Points } from '../matrix/matrix.js';
import { complex } from '../matrix/modes/complex.js';
import { exact } from '../matrix/modes/rational.js';
import { realIfPossible } from '../matrix/real-form.js';
import { partsOf } from '../matrix/store.js';
import * as G from '../scalar/gaussian.js';
import { neg, type Rational } from '../scalar/rational.js';
import type { ScaledPolynomial } from './characteristic.js';
import { reconstruct } from './dixon.js';
import { residuesOfStore } from './residues.js';

/** The whole numbers modulo a prime, in which `unit` stands for i. */
export interface Field {
  readonly prime: number;
  readonly unit: number;
}

/** Undefined if the prime divides a denominator. */
export function characteristicIn(a: Points, { prime, unit }: Field): Float64Array | undefined {
  report('characteristic polynomials modulo primes', 0);
  const parts = partsOf(a.store).map((part) => residuesOfStore(part, prime));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const [re, im] = parts;
  return characteristicModulo(im ? re.map((x, k) => reduceResidue(x + unit * im[k], prime)) : re, a.rows, prime);
}

/** Monic polynomials modulo a prime. Undefined declines the prime. */
export type Images = (field: Field) => Float64Array[] | undefined;

/** Factors of a higher degree in all, or that more primes do not reveal, are left to the whole polynomial. */
const MOST_DEGREE = 8;
const MOST_PRIMES = 16;

export class ShortFactors {
  /** Modulo the first prime that is not declined. */
  readonly first: readonly Float64Array[];
  readonly #images: Images;
  readonly #isComplex: boolean;
  readonly #index: number;

  constructor(images: Images, isComplex: boolean) {
    [this.#images, this.#isComplex] = [images, isComplex];
    for (let index = 0; ; index++) {
      const first = images({ prime: primeAt(index), unit: imaginaryUnit(primeAt(index)) });
      if (!first) continue;
      [this.first, this.#index] = [first, index];
      return;
    }
  }

  /** The real parts of all coefficients and then the imaginary ones. Undefined unless the degrees are those of the first. */
  #partsAt(index: number): number[] | undefined {
    const prime = primeAt(index);
    const unit = imaginaryUnit(prime);
    const plus = index === this.#index ? this.first : this.#images({ prime, unit });
    const minus = this.#isComplex ? this.#images({ prime, unit: -unit }) : plus;
    const degrees = (list: readonly Float64Array[]): string => list.map(({ length }) => length).join();
    if (!plus || !minus || [plus, minus].some((list) => degrees(list) !== degrees(this.first))) return undefined;
    const [x, y] = [plus, minus].map((list) => list.flatMap((factor) => [...factor]));
    const [half, overTwiceUnit] = [2, reduceResidue(2 * unit, prime)].map((own) => invertResidue(own, prime));
    return [
      ...x.map((own, k) => reduceResidue((own + y[k]) * half, prime)),
      ...x.map((own, k) => reduceResidue((own - y[k]) * overTwiceUnit, prime)),
    ];
  }

  /** Short polynomials that reduce to the first images. Nothing more is known of them. */
  guess(): ScaledPolynomial[] | undefined {
    if (this.first.reduce((degree, { length }) => degree + length - 1, 0) > MOST_DEGREE) return undefined;
    let [values, modulus]: [bigint[], bigint] = [[], 1n];
    for (let index = this.#index; index < this.#index + MOST_PRIMES; index++) {
      const [parts, prime] = [this.#partsAt(index), primeAt(index)];
      if (!parts) return undefined;
      const weight = BigInt(invertResidue(Number(modulus % BigInt(prime)), prime));
      values = parts.map((x, k) => {
        const known = values[k] ?? 0n;
        return known + modulus * (((BigInt(x) - known) * weight) % BigInt(prime));
      });
      modulus *= BigInt(prime);
      const found = reconstruct(values.length, (k) => values[k], modulus);
      if (found && /* acceptance */ found.denominator % BigInt(primeAt(this.#index)) !== 0n) return this.#scaled(found);
    }
    return undefined;
  }

  #scaled({ numerators, denominator }: { numerators: readonly bigint[]; denominator: bigint }): ScaledPolynomial[] {
    let next = 0;
    return this.first.map(({ length }) => {
      const polynomial = Array.from({ length }, (_, power) => {
        const [re, im] = [numerators[next], numerators[next++ + numerators.length / 2]];
        const scale = power < length - 1 ? denominator ** BigInt(length - 2 - power) : undefined;
        return scale ? { re: re * scale, im: im * scale } : G.ONE;
      });
      return { polynomial, denominator };
    });
  }
}

export function lessMultiple(a: Points, value: Rational): Exact {
  const points = toExactPoints(a);
  return plusIdentity(points, scalarOf(neg(value)).to(points.mode));
}

/** A multiple of the product of all A − λI, over the roots λ. The coefficients must be real if A is. */
export function valueAt(a: Points, { polynomial, denominator }: ScaledPolynomial): Points {
  if (polynomial.length === 2 && G.isZero(polynomial[0])) return a;
  const scaled = toExactPoints(a).scale(denominator);
  const plus = (sum: Exact, power: number): Exact =>
    plusIdentity(sum, realIfPossible(Matrix.from([[polynomial[power]]], complex(exact))).to(scaled.mode));
  if (polynomial.length === 1) return Matrix.identity(a.rows, scaled.mode);
  let value = plus(scaled, polynomial.length - 2);
  for (let power = polynomial.length - 3; power >= 0; power--) {
    report('evaluating a polynomial', 1 - power / polynomial.length);
    value = plus(value.mul(scaled), power);
  }
  return value;
}
