/** The first power of point data whose rank no later one lowers, in O(log n) products. See docs/proofs/generalized.md. */
import { factorByLu } from '../kernel/linear-solve.js';
import { multiplyDoubles } from '../kernel/product.js';
import { primeAt, reduceAll } from '../kernel/residue.js';
import { toExactPoints } from '../matrix/enclosure.js';
import type { Points } from '../matrix/matrix.js';
import { realForm } from '../matrix/real-form.js';
import { real } from '../matrix/store.js';
import { ExactSystem } from './exact-system.js';
import { residuesOfStore } from './residues.js';

/** Of a singular matrix modulo a prime: the index, and the rank of that power. */
function indexModulo(a: Float64Array, n: number, prime: number): { index: number; rank: number } {
  const rankOf = (m: Float64Array): number => factorByLu(m, n, n, prime).rank;
  function times(x: Float64Array, y: Float64Array): Float64Array {
    const product = multiplyDoubles(x, y, { rows: n, inner: n, cols: n });
    reduceAll(product, 0, product.length, prime);
    return product;
  }
  // The powers 1, 2, 4, … whose rank is still to fall.
  const falling: Float64Array[] = [];
  let [square, rank] = [a, rankOf(a)];
  for (let next = times(a, a); rankOf(next) < rank; next = times(next, next)) {
    falling.unshift(square);
    [square, rank] = [next, rankOf(next)];
  }
  let [last, power]: [number, Float64Array | undefined] = [0, undefined];
  for (const factor of falling) {
    const next: Float64Array = power ? times(power, factor) : factor;
    last *= 2;
    if (rankOf(next) > rank) [last, power] = [last + 1, next];
  }
  return { index: last + 1, rank };
}

function powerOf(a: Points, exponent: number): Points {
  if (exponent === 1) return a;
  const half = toExactPoints(powerOf(a, exponent >> 1));
  return exponent % 2 === 0 ? half.mul(half) : half.mul(half).mul(a);
}

export interface StablePower {
  readonly index: number;
  readonly power: Points;
  /** Of a largest regular submatrix of the power. */
  readonly minor: { readonly rows: Int32Array; readonly cols: Int32Array };
}

/** For a matrix that is proved singular. Undefined if the prime is unlucky. */
export function stablePower(a: Points): StablePower | undefined {
  const [form, prime] = [realForm(a), primeAt(0)];
  const residues = residuesOfStore(real(form.store), prime);
  if (!residues) return undefined;
  const { index, rank } = indexModulo(residues, form.rows, prime);
  const power = powerOf(a, index);
  const minor = new ExactSystem(power).minor();
  return /* acceptance */ minor.cols.length * form.rows === rank * a.rows ? { index, power, minor } : undefined;
}
