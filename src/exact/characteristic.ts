/** The exact characteristic polynomial of point data, and its square-free factors. See docs/proofs/spectrum.md. */
import { toDigits } from '../kernel/digits-bigint.js';
import { byComplexResidues } from '../kernel/modular.js';
import { characteristicModulo, squareFreeModulo } from '../kernel/residue-polynomials.js';
import { checkTime, report, tick } from '../kernel/watch.js';
import { diagonalBlocks } from '../matrix/blocks.js';
import type { Points } from '../matrix/matrix.js';
import { clearDenominators } from '../matrix/modes/rational-product.js';
import { asRationals, partsOf } from '../matrix/store.js';
import { lcm } from '../scalar/euclid.js';
import * as G from '../scalar/gaussian.js';
import type { Gaussian } from '../scalar/gaussian.js';
import { hadamardBits } from './integer-matrix.js';

/** Monic, and lowest coefficient first. */
export type Polynomial = readonly Gaussian[];

export function fromResidues(
  inputs: readonly Gaussian[],
  bits: number,
  image: Parameters<typeof byComplexResidues>[2],
): Gaussian[] {
  const parts = [toDigits(inputs.map(({ re }) => re)), toDigits(inputs.map(({ im }) => im))];
  const values = byComplexResidues(parts, bits, image);
  const count = values.length / 2;
  return values.slice(0, count).map((re, k) => ({ re, im: values[count + k] }));
}

/** The matrix as Gaussian integers over one denominator. */
export function overOneDenominator({ rows, cols, store }: Points): {
  entries: Gaussian[];
  denominator: bigint;
} {
  const [re, im = []] = partsOf(store).map((part) => asRationals(part).lo);
  const values = re.concat(im);
  const { integers, denominators } = clearDenominators(values, 1, values.length, 'row');
  const count = rows * cols;
  return {
    entries: integers.slice(0, count).map((x, k) => (tick(k), { re: x, im: integers[count + k] ?? 0n })),
    denominator: denominators[0],
  };
}

/** It stands for the roots of the polynomial over the denominator. */
export interface ScaledPolynomial {
  readonly polynomial: Polynomial;
  readonly denominator: bigint;
}

export function ofIntegers(entries: readonly Gaussian[], n: number): Polynomial {
  if (n === 1) return [G.sub(G.ZERO, entries[0]), G.ONE];
  // A coefficient is a sum of fewer than 2^n minors.
  const minorBits = /* error term */ hadamardBits(n, n, (k) => G.mul(entries[k], G.conj(entries[k])).re);
  return fromResidues(entries, minorBits + /* error term */ n, (residues, prime, done) => {
    report('characteristic polynomials modulo primes', done);
    return characteristicModulo(residues, n, prime);
  });
}

/** Of the eigenvalues, from the diagonal blocks of a triangular form. */
export function characteristicOf(a: Points): ScaledPolynomial {
  const blocks = diagonalBlocks(a).map((block) => ({ order: block.rows, ...overOneDenominator(block) }));
  const denominator = blocks.reduce((common, block) => lcm(common, block.denominator), 1n);
  const factors = blocks.map(({ entries, order, denominator: own }) =>
    withRootsTimes(ofIntegers(entries, order), denominator / own),
  );
  return { polynomial: factors.reduce(multiply, [G.ONE]), denominator };
}

export function withRootsTimes(f: Polynomial, factor: bigint): Polynomial {
  return f.map((x, k) => G.mul(x, { re: factor ** BigInt(f.length - 1 - k), im: 0n }));
}

export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  const product = new Array<Gaussian>(a.length + b.length - 1).fill(G.ZERO);
  checkTime();
  a.forEach((x, i) => b.forEach((y, j) => (product[i + j] = G.add(product[i + j], G.mul(x, y)))));
  return product;
}

/** Whether f = f₁·f₂²·f₃³⋯, given that the degrees add up. */
export function isFactorization(factors: readonly Polynomial[], f: Polynomial): boolean {
  const product = factors.flatMap((factor, k) => new Array<Polynomial>(k + 1).fill(factor)).reduce(multiply);
  return /* acceptance */ product.every((x, k) => G.isZero(G.sub(x, f[k])));
}

/** A prime has shown more distinct roots than those before it, which were therefore unlucky. */
class MoreRoots extends Error {}

/** The monic f₁, f₂, … with f = f₁·f₂²·f₃³⋯, of which none has a multiple root or one of another's. */
export function squareFreeFactors(f: Polynomial): Polynomial[] {
  let lengths: number[] = [];
  const distinct = (list: readonly number[]): number => list.reduce((sum, length) => sum + length - 1, 0);
  // Mignotte's bound suffices unless every prime within it is unlucky.
  for (let bits = 2 * f.length + Math.max(...f.map(G.length)); distinct(lengths) < f.length - 1;) {
    try {
      const all = fromResidues(f, bits, (residues, prime) => {
        const factors = squareFreeModulo(residues, prime);
        const own = factors.map(({ length }) => length);
        if (distinct(own) <= distinct(lengths))
          return own.join() === lengths.join() ? factors.flatMap((x) => [...x]) : undefined;
        lengths = own;
        throw new MoreRoots();
      });
      const factors = lengths.map((length) => all.splice(0, length));
      if (isFactorization(factors, f)) return factors;
      bits *= 2;
    } catch (error) {
      if (!(error instanceof MoreRoots)) throw error;
    }
  }
  return [f];
}
