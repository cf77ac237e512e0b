/**
 * The machine that the routines in this folder run on. Each routine is written once: as JavaScript it uses this file,
 * and compiled by AssemblyScript it uses wasm/machine.as.ts, which has two lanes.
 *
 * So a routine uses only what both languages mean alike: functions of numbers, an `Index` that is never divided,
 * and a type on every variable that starts as a literal.
 */
import type { Multiply } from '../engine.js';

/** A whole number below 2^31. A place in the heap counts doubles, and the place of a word counts halves of them. */
export type Index = number;
/** Doubles side by side. Every operation acts on each lane alone, is rounded to nearest, and is never fused. */
export type Lanes = number;
export const LANES: Index = 1;

let heap: Float64Array;
let words: Int32Array;
export let multiply: Multiply;

export function attach(memory: Float64Array, product: Multiply): void {
  if (memory !== heap) [heap, words] = [memory, new Int32Array(memory.buffer)];
  multiply = product;
}

export const get = (at: Index): number => heap[at];
export const set = (at: Index, x: number): void => void (heap[at] = x);
export const getWord = (at: Index): Index => words[at];
export const setWord = (at: Index, x: Index): void => void (words[at] = x);

/** `left` counts the entries that remain. Lanes beyond them are read as zero, and are not written. */
export const read: (at: Index, left: Index) => Lanes = get;
export const write: (at: Index, x: Lanes, left: Index) => void = set;
/** With the lanes `stride` apart. */
export const readDown: (at: Index, left: Index, stride: Index) => Lanes = get;
export const writeDown: (at: Index, x: Lanes, left: Index, stride: Index) => void = set;
export const readWords: (at: Index, left: Index) => Lanes = getWord;
/** A fraction is cut off. */
export const writeWords: (at: Index, x: Lanes, left: Index) => void = setWord;

export const splat = (x: number): Lanes => x;
/** One in that lane, if there is such a lane, and zero in the others. */
export const oneAt = (lane: Index): Lanes => Number(lane === 0);
export const add = (a: Lanes, b: Lanes): Lanes => a + b;
export const sub = (a: Lanes, b: Lanes): Lanes => a - b;
export const mul = (a: Lanes, b: Lanes): Lanes => a * b;
export const div = (a: Lanes, b: Lanes): Lanes => a / b;
export const abs = (x: Lanes): Lanes => Math.abs(x);
/** Both pass over a NaN in b. */
export const max = (a: Lanes, b: Lanes): Lanes => (a < b ? b : a);
export const min = (a: Lanes, b: Lanes): Lanes => (b < a ? b : a);
export const ifAtLeast = (a: Lanes, b: Lanes, yes: Lanes, no: Lanes): Lanes => (a >= b ? yes : no);
export const sumOf = (x: Lanes): number => x;
export const maxOf = (x: Lanes): number => x;
export const minOf = (x: Lanes): number => x;

export const lesser = (a: Index, b: Index): Index => (a < b ? a : b);
export const quotient = (a: Index, b: Index): Index => (a / b) | 0;

/** 32-bit integers side by side, whose sums and products wrap around. They are read and written whole, four at most. */
export type Words = number;
export const WORDS: Index = 1;
export const loadWords: (at: Index) => Words = getWord;
export const storeWords: (at: Index, x: Words) => void = setWord;
export const splatWord = (x: Index): Words => x;
export const addWords = (a: Words, b: Words): Words => (a + b) | 0;
export const mulWords = (a: Words, b: Words): Words => Math.imul(a, b);
export const andWords = (a: Words, b: Words): Words => a & b;
export const shiftRight = (x: Words, places: Index): Words => x >> places;
