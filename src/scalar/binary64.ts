/** Facts about doubles that need no rounding direction: exponents, powers of two and neighbours. */

/** 2^-53: the largest relative error of one rounding to nearest. */
export const UNIT_ROUNDOFF = Number.EPSILON / 2;
/** 2^-1074: the smallest positive double. */
export const ETA = Number.MIN_VALUE;
export const MIN_NORMAL = ETA / Number.EPSILON;

const TWO_TO_64 = 0x10000000000000000;
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export function allPowersOfTwo(): Float64Array {
  const powers = new Float64Array(1074 + 1024);
  for (let i = 0, power = ETA; i < powers.length; i++, power *= 2) powers[i] = power;
  return powers;
}

const POWERS: Float64Array = /* @__PURE__ */ allPowersOfTwo();

/** 2^e exactly, for an integer e from −1074 to 1023. */
export function powerOfTwo(e: number): number {
  return POWERS[e + 1074];
}

/** The e with 2^e ≤ |x| < 2^(e+1), for finite nonzero x. */
export function exponentOf(x: number): number {
  scratch.setFloat64(0, x, true);
  const field = (scratch.getUint32(4, true) >>> 20) & 0x7ff;
  if (field !== 0) return field - 1023;
  scratch.setFloat64(0, x * TWO_TO_64, true);
  return ((scratch.getUint32(4, true) >>> 20) & 0x7ff) - 1023 - 64;
}

/** x·2^e rounded once, to nearest, for any integer e. It is exact unless the result overflows or is subnormal. */
export function timesPowerOfTwo(x: number, e: number): number {
  return e >= -1074 && e <= 1023 ? x * POWERS[e + 1074] : +timesFarPower(x, e);
}

/** Kept apart, so that the common case is short enough to be inlined. */
function timesFarPower(x: number, e: number): number {
  if (x === 0 || !Number.isFinite(x)) return x;
  const own = exponentOf(x);
  const target = own + e;
  if (target > 1023) return x * Infinity;
  if (target < -1075) return x * 0;
  // Bring x into [1, 2) exactly, so that only the last product rounds.
  const unit = x / powerOfTwo(own);
  return target === -1075 ? (unit / 2) * ETA : unit * powerOfTwo(target);
}

/** The distance from |x| to the next double away from zero, for finite x. */
export function ulp(x: number): number {
  return Math.abs(x) < MIN_NORMAL ? ETA : powerOfTwo(exponentOf(x) - 52);
}

/** Times |x|, the step that takes a double of ordinary size to its neighbour. */
export const JUST_OVER_HALF_ULP = UNIT_ROUNDOFF * (1 + Number.EPSILON);

/** The least double above x. */
export function nextUp(x: number): number {
  const size = Math.abs(x);
  // The step is more than half the gap to the neighbour and less than one and a half, so the sum rounds to it.
  if (size > /* error term */ 1e-290 && size < Infinity) return x + size * JUST_OVER_HALF_ULP;
  if (!(size < Infinity)) return x === -Infinity ? -Number.MAX_VALUE : x;
  const gap = ulp(x);
  return x < -MIN_NORMAL && size === powerOfTwo(exponentOf(x)) ? x + gap / 2 : x + gap;
}

/** The greatest double below x. */
export function nextDown(x: number): number {
  return -nextUp(-x);
}

function logOfHighWord(high: number, bias: number): number {
  const fraction = (high & 0xfffff) / 0x100000;
  return (high >> 20) - bias + fraction + 0.346 * fraction * (1 - fraction);
}

/** log₂|x| to within 0.01, the same on every engine. For estimates only, never for a bound. */
export function roughLog2(x: number): number {
  const isTiny = Math.abs(x) < MIN_NORMAL;
  scratch.setFloat64(0, isTiny ? x * TWO_TO_64 : x, true);
  const high = scratch.getInt32(4, true) & 0x7fffffff;
  return high >= 0x7ff00000 ? 1 / 0 : x === 0 ? -1 / 0 : logOfHighWord(high, isTiny ? 1087 : 1023);
}

/** The same of each value, in place. */
export function takeRoughLogs(values: Float64Array): void {
  // Reading the words where they lie is far quicker, but a short array would have to be given a buffer first.
  const bytes = values.length > 64 ? new DataView(values.buffer, values.byteOffset) : undefined;
  for (let k = 0; k < values.length; k++) {
    const high = bytes ? bytes.getInt32(8 * k + 4, true) & 0x7fffffff : 0;
    if (high >= 0x100000 && high < 0x7ff00000) values[k] = logOfHighWord(high, 1023);
    else values[k] = roughLog2(values[k]);
  }
}

/** The double nearest to the middle of lo ≤ hi. An infinite end counts as in IEEE 1788. */
export function middleOf(lo: number, hi: number): number {
  if (lo === hi) return lo;
  if (lo === -Infinity) return hi === Infinity ? 0 : -Number.MAX_VALUE;
  if (hi === Infinity) return Number.MAX_VALUE;
  // Either form rounds once: a sum too small to halve exactly is itself exact.
  return Number.isFinite(lo + hi) ? (lo + hi) / 2 : lo / 2 + hi / 2;
}

/** Work to this precision is done in doubles. */
export const DOUBLE_BITS = 53;
