// AssemblyScript: src/kernel/routines/machine.ts, with two lanes of 128-bit SIMD. That file says what each does.
// The build marks them all for inlining, and has `multiply` come from the engine.

export type Index = i32;
export type Lanes = v128;
export const LANES: Index = 2;

export declare function multiply(
  c: Index, cStride: Index, update: Index, a: Index, aStride: Index, b: Index, bStride: Index,
  rows: Index, inner: Index, cols: Index,
): void;

export function get(at: Index): f64 { return load<f64>(at << 3); }
export function set(at: Index, x: f64): void { store<f64>(at << 3, x); }
export function getWord(at: Index): Index { return load<i32>(at << 2); }
export function setWord(at: Index, x: Index): void { store<i32>(at << 2, x); }

export function read(at: Index, left: Index): Lanes {
  if (left > 1) return v128.load(at << 3);
  return v128.load64_zero(at << 3);
}

export function write(at: Index, x: Lanes, left: Index): void {
  if (left > 1) v128.store(at << 3, x);
  else v128.store64_lane(at << 3, x, 0);
}

export function readDown(at: Index, left: Index, stride: Index): Lanes {
  const first = v128.load64_zero(at << 3);
  if (left > 1) return v128.load64_lane((at + stride) << 3, first, 1);
  return first;
}

export function writeDown(at: Index, x: Lanes, left: Index, stride: Index): void {
  v128.store64_lane(at << 3, x, 0);
  if (left > 1) v128.store64_lane((at + stride) << 3, x, 1);
}

export function readWords(at: Index, left: Index): Lanes {
  if (left > 1) return f64x2.convert_low_i32x4_s(v128.load64_zero(at << 2));
  return f64x2.convert_low_i32x4_s(v128.load32_zero(at << 2));
}

export function writeWords(at: Index, x: Lanes, left: Index): void {
  const both = i32x4.trunc_sat_f64x2_s_zero(x);
  if (left > 1) v128.store64_lane(at << 2, both, 0);
  else v128.store32_lane(at << 2, both, 0);
}

export function splat(x: f64): Lanes { return f64x2.splat(x); }
export function oneAt(lane: Index): Lanes { return v128.and(splat(1), i32x4.eq(i32x4.splat(lane), i32x4(0, 0, 1, 1))); }
export function add(a: Lanes, b: Lanes): Lanes { return f64x2.add(a, b); }
export function sub(a: Lanes, b: Lanes): Lanes { return f64x2.sub(a, b); }
export function mul(a: Lanes, b: Lanes): Lanes { return f64x2.mul(a, b); }
export function div(a: Lanes, b: Lanes): Lanes { return f64x2.div(a, b); }
export function abs(x: Lanes): Lanes { return f64x2.abs(x); }
export function max(a: Lanes, b: Lanes): Lanes { return f64x2.pmax(a, b); }
export function min(a: Lanes, b: Lanes): Lanes { return f64x2.pmin(a, b); }
export function ifAtLeast(a: Lanes, b: Lanes, yes: Lanes, no: Lanes): Lanes { return v128.bitselect(yes, no, f64x2.ge(a, b)); }
export function sumOf(x: Lanes): f64 { return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1); }
export function maxOf(x: Lanes): f64 { return Math.max(f64x2.extract_lane(x, 0), f64x2.extract_lane(x, 1)); }
export function minOf(x: Lanes): f64 { return Math.min(f64x2.extract_lane(x, 0), f64x2.extract_lane(x, 1)); }

export function lesser(a: Index, b: Index): Index { return a < b ? a : b; }
export function quotient(a: Index, b: Index): Index { return a / b; }

export type Words = v128;
export const WORDS: Index = 4;
export function loadWords(at: Index): Words { return v128.load(at << 2); }
export function storeWords(at: Index, x: Words): void { v128.store(at << 2, x); }
export function splatWord(x: Index): Words { return i32x4.splat(x); }
export function addWords(a: Words, b: Words): Words { return i32x4.add(a, b); }
export function mulWords(a: Words, b: Words): Words { return i32x4.mul(a, b); }
export function andWords(a: Words, b: Words): Words { return v128.and(a, b); }
export function shiftRight(x: Words, places: Index): Words { return i32x4.shr_s(x, places); }
