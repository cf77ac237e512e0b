/** Real point data modulo a prime, without clearing its denominators. See docs/proofs/exact.md. */
import { invertResidue, reduceResidue } from '../kernel/residue.js';
import { tick } from '../kernel/watch.js';
import type { RealStore } from '../matrix/store.js';

/** Gives baseᵉ for any whole e. */
function powersOf(base: number, p: number): (e: number) => number {
  const [up, down, inverse] = [[1], [1], invertResidue(base, p)];
  return (e) => {
    const known = e < 0 ? down : up;
    while (known.length <= Math.abs(e))
      known.push(reduceResidue(known[known.length - 1] * (e < 0 ? inverse : base), p));
    return known[Math.abs(e)];
  };
}

/** A finite double is its 53 bits times a power of two. */
function ofDoubles(values: Float64Array, p: number): Float64Array {
  const [view, twoTo] = [new DataView(new ArrayBuffer(8)), powersOf(2, p)];
  const [residues, word] = [new Float64Array(values.length), twoTo(32)];
  for (let k = 0; k < values.length; k++) {
    if (values[k] === 0) continue;
    view.setFloat64(0, values[k]);
    const high = view.getInt32(0);
    const field = (high >> 20) & 0x7ff;
    const whole = reduceResidue(((high & 0xfffff) + (field && 0x100000)) * word + view.getUint32(4), p);
    residues[k] = reduceResidue((high < 0 ? -whole : whole) * twoTo((field || 1) - 1075), p);
  }
  return residues;
}

/** Undefined if the prime divides a denominator. */
export function residuesOfStore(store: RealStore, p: number): Float64Array | undefined {
  if (store.kind === 'doubles') return ofDoubles(store.lo, p);
  if (store.decimals) {
    const { upper, lower, exponents } = store.decimals;
    const [rest, tenTo] = [ofDoubles(lower, p), powersOf(10, p)];
    return ofDoubles(upper, p).map((x, k) => reduceResidue((x + rest[k]) * tenTo(exponents[k]), p));
  }
  const [residues, modulus] = [new Float64Array(store.lo.length), BigInt(p)];
  const inverses = new Map<number, number>();
  for (let k = 0; k < residues.length; k++) {
    tick(k);
    const { n, d } = store.lo[k];
    const divisor = Number(d % modulus);
    if (/* refusal */ divisor === 0) return undefined;
    if (!inverses.has(divisor)) inverses.set(divisor, invertResidue(divisor, p));
    residues[k] = reduceResidue(Number(n % modulus) * (inverses.get(divisor) as number), p);
  }
  return residues;
}
