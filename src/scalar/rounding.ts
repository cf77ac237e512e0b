/**
 * Directed rounding from round-to-nearest: each function returns the nearest double on its side of the exact result.
 * The argument is in docs/proofs/rounding.md.
 */
import { ETA, MIN_NORMAL, exponentOf, nextDown, nextUp, powerOfTwo, timesPowerOfTwo } from './binary64.js';

const SPLITTER = 0x8000001;
// Between these, Dekker's product neither overflows nor underflows.
const SAFE_LOW = 1e-140;
const SAFE_HIGH = 1e140;

export function isSafe(x: number): boolean {
  const size = Math.abs(x);
  return size > SAFE_LOW && size < SAFE_HIGH;
}

/** A number with the sign of a·b − c, for a and b in the safe range. */
function dekkerExcess(a: number, b: number, c: number): number {
  const product = a * b;
  if (product !== c) return product - c;
  const aSpread = SPLITTER * a;
  const aHigh = aSpread - (aSpread - a);
  const aLow = a - aHigh;
  const bSpread = SPLITTER * b;
  const bHigh = bSpread - (bSpread - b);
  const bLow = b - bHigh;
  return aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
}

/** a·b − fl(a·b), exactly, for a and b between 1e-140 and 1e140 in size. */
export function productError(a: number, b: number): number {
  return dekkerExcess(a, b, a * b);
}

/** A number with the sign of a·b − c, for finite nonzero a and b, and any c. */
function productExcess(a: number, b: number, c: number): number {
  if (isSafe(a) && isSafe(b)) return dekkerExcess(a, b, c);
  const aExponent = exponentOf(a);
  const bExponent = exponentOf(b);
  // The scaled product has a size in [1, 4). Scaling c rounds only when it is far from that, and keeps its side.
  const scaled = timesPowerOfTwo(c, -aExponent - bExponent);
  return dekkerExcess(a / powerOfTwo(aExponent), b / powerOfTwo(bExponent), scaled);
}

function isOrdinary(x: number): boolean {
  return x !== 0 && Number.isFinite(x);
}

export function addUp(a: number, b: number): number {
  const sum = a + b;
  if (sum === -Infinity) return a === -Infinity || b === -Infinity ? sum : -Number.MAX_VALUE;
  // With the larger operand taken off first, the difference is exact (Dekker).
  const lost = Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b);
  return lost > 0 ? nextUp(sum) : sum;
}

export function addDown(a: number, b: number): number {
  return 0 - addUp(-a, -b);
}

export function subUp(a: number, b: number): number {
  return addUp(a, -b);
}

export function subDown(a: number, b: number): number {
  return 0 - addUp(-a, b);
}

/** Zero times infinity is zero here, as the endpoint of an interval product needs. */
export function mulUp(a: number, b: number): number {
  const product = a * b;
  if (isOrdinary(a) && isOrdinary(b)) return productExcess(a, b, product) > 0 ? nextUp(product) : product;
  return a === 0 || b === 0 ? 0 : product;
}

export function mulDown(a: number, b: number): number {
  return 0 - mulUp(-a, b);
}

export function divUp(a: number, b: number): number {
  const quotient = a / b;
  if (!isOrdinary(a) || !isOrdinary(b) || quotient === Infinity) return quotient;
  if (quotient === -Infinity) return -Number.MAX_VALUE;
  if (quotient === 0) return a > 0 === b > 0 ? ETA : 0;
  const excess = productExcess(quotient, b, a);
  return (b > 0 ? excess < 0 : excess > 0) ? nextUp(quotient) : quotient;
}

export function divDown(a: number, b: number): number {
  return 0 - divUp(-a, b);
}

export function sqrtUp(x: number): number {
  const root = Math.sqrt(x);
  return isOrdinary(root) && productExcess(root, root, x) < 0 ? nextUp(root) : root;
}

export function sqrtDown(x: number): number {
  const root = Math.sqrt(x);
  return isOrdinary(root) && productExcess(root, root, x) > 0 ? nextDown(root) : root;
}

/** x·2^e rounded up, for any integer e. */
export function scaleUp(x: number, e: number): number {
  const scaled = timesPowerOfTwo(x, e);
  if (scaled === -Infinity) return x === -Infinity ? x : -Number.MAX_VALUE;
  if (/* acceptance */ Math.abs(scaled) > MIN_NORMAL) return scaled;
  // Scaling a subnormal result back is exact, or overflows on the side where it lies, and so shows how it was rounded.
  return timesPowerOfTwo(scaled, -e) < x ? scaled + ETA : scaled;
}

export function scaleDown(x: number, e: number): number {
  return 0 - scaleUp(-x, e);
}
