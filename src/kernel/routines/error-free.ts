/** The error-free transformations of the quick proofs. See docs/proofs/inverse.md. */
import { abs, add, get, ifAtLeast, LANES, max, maxOf, mul, oneAt, read, readDown, set, splat, sub } from './machine.js';
import { write, writeDown, type Index, type Lanes } from './machine.js';
import { rounded } from './residue.js';

/** 2^27 + 1. */
const SPLITTER: number = 134217729;
/** As in src/scalar/binary64.ts. Below 1e-290 the second is more than the gap between doubles. */
const JUST_OVER_HALF_ULP: number = 1.1102230246251568e-16;
const LEAST_STEP: number = 1e-305;

/** a + b − sum, exactly, where the sum is that of a and b, rounded (Knuth). */
function sumError(a: Lanes, b: Lanes, sum: Lanes): Lanes {
  const taken = sub(sum, a);
  return add(sub(a, sub(sum, taken)), sub(b, taken));
}

function upperHalf(x: Lanes): Lanes {
  const spread = mul(splat(SPLITTER), x);
  return sub(spread, sub(spread, x));
}

/** Likewise for a product, of factors that are zero or in the safe range (Dekker). */
function productError(a: Lanes, b: Lanes, product: Lanes): Lanes {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = sub(a, aHigh);
  const bLow = sub(b, bHigh);
  return sub(mul(aLow, bLow), sub(sub(sub(product, mul(aHigh, bHigh)), mul(aLow, bHigh)), mul(aHigh, bLow)));
}

/** S ← S − A·X, by compensated sums. `sizes` gets the largest sum of the moduli of the errors in each row. */
export function subtractCompensated(
  from: Index,
  to: Index,
  s: Index,
  a: Index,
  n: Index,
  x: Index,
  cols: Index,
  sizes: Index,
): void {
  for (let i = from; i < to; i += LANES) {
    let most = splat(0);
    for (let j: Index = 0; j < cols; j++) {
      let sum = readDown(s + i * cols + j, to - i, cols);
      let carried = splat(0);
      let size = splat(0);
      for (let k: Index = 0; k < n; k++) {
        const entry = readDown(a + i * n + k, to - i, n);
        const factor = splat(-get(x + k * cols + j));
        const product = mul(entry, factor);
        const ofProduct = /* error term */ productError(entry, factor, product);
        const next = add(sum, product);
        const ofSum = /* error term */ sumError(sum, product, next);
        sum = next;
        carried = add(carried, add(ofProduct, ofSum));
        size = add(size, add(/* error term */ abs(ofProduct), /* error term */ abs(ofSum)));
      }
      writeDown(s + i * cols + j, add(sum, /* error term */ carried), to - i, cols);
      most = max(most, size);
    }
    write(sizes + i, most, to - i);
  }
}

/** Writes `ofUpper` times the upper digit of each entry plus `ofLower` times the lower one. The rounders cut them off. */
export function takeDigits(
  from: Index,
  to: Index,
  a: Index,
  coarse: number,
  fine: number,
  ofUpper: number,
  ofLower: number,
  target: Index,
): void {
  for (let k = from; k < to; k += LANES) {
    const x = read(a + k, to - k);
    const upper = rounded(x, splat(coarse));
    const lower = rounded(sub(x, upper), splat(fine));
    write(target + k, add(mul(splat(ofUpper), upper), mul(splat(ofLower), lower)), to - k);
  }
}

/** Writes what the two digits leave of each entry, plus that of `low` unless its place is negative. */
export function takeRest(from: Index, to: Index, a: Index, fine: number, low: Index, target: Index): void {
  for (let k = from; k < to; k += LANES) {
    const x = read(a + k, to - k);
    // The upper digit is an even multiple of the lower one's unit, so one rounding gives the sum of both.
    const rest = sub(x, rounded(x, splat(fine)));
    write(target + k, low < 0 ? rest : add(rest, read(low + k, to - k)), to - k);
  }
}

/**
 * Karatsuba's sum of three products of order n, taken from C, or from I if its place is negative. It goes in
 * place of the first, and `sizes` gets each row's largest.
 */
export function combineProducts(
  from: Index,
  to: Index,
  c: Index,
  upper: Index,
  mixed: Index,
  lower: Index,
  n: Index,
  step: number,
  sizes: Index,
): void {
  for (let i = from; i < to; i++) {
    let largest = splat(0);
    for (let j: Index = 0, k = i * n; j < n; j += LANES, k += LANES) {
      const high = read(upper + k, n - j);
      const low = read(lower + k, n - j);
      const middle = sub(sub(read(mixed + k, n - j), high), low);
      const coarse = sub(sub(c < 0 ? oneAt(i - j) : read(c + k, n - j), high), mul(middle, splat(step)));
      const sum = sub(coarse, /* error term */ mul(low, splat(step * step)));
      write(upper + k, sum, n - j);
      largest = max(largest, abs(sum));
    }
    set(sizes + i, maxOf(largest));
  }
}

/** At least the gap from x to either neighbour, once it is added and rounded. */
function stepAt(x: Lanes): Lanes {
  return max(mul(abs(x), splat(JUST_OVER_HALF_ULP)), splat(/* error term */ LEAST_STEP));
}

/** At most x + c − radius. */
function lowerEnd(x: Lanes, c: Lanes, radius: number): Lanes {
  const moved = sub(c, splat(/* error term */ radius));
  // A whole step of the correction costs no width to speak of, and is quicker than finding out if it was rounded.
  const below = radius === 0 ? c : sub(moved, /* error term */ stepAt(moved));
  const sum = add(x, below);
  return ifAtLeast(sumError(x, below, sum), splat(0), sum, sub(sum, /* error term */ stepAt(sum)));
}

/** Doubles below and above x + c ± radius. */
export function roundOutward(from: Index, to: Index, x: Index, c: Index, radius: number, lo: Index, hi: Index): void {
  const zero = splat(0);
  for (let k = from; k < to; k += LANES) {
    const near = read(x + k, to - k);
    const correction = read(c + k, to - k);
    write(lo + k, add(zero, lowerEnd(near, correction, radius)), to - k);
    write(hi + k, sub(zero, lowerEnd(sub(zero, near), sub(zero, correction), radius)), to - k);
  }
}
