/** What the rest of the kernel needs from a machine: memory, one product, and the routines. */
import type * as core from './routines/core.js';

/** A row-major matrix inside the heap. Both numbers count doubles. */
export interface View {
  readonly offset: number;
  readonly stride: number;
}

/** The product of a rows×inner matrix and an inner×cols one. */
export interface Shape {
  readonly rows: number;
  readonly inner: number;
  readonly cols: number;
}

/**
 * C becomes C + A·B, C − A·B or A·B, for an update of 1, −1 or 0. No dimension is zero, and C overlaps neither factor.
 * The promise that it keeps is in docs/proofs/product.md.
 */
export type Multiply = (
  c: number,
  cStride: number,
  update: number,
  a: number,
  aStride: number,
  b: number,
  bStride: number,
  rows: number,
  inner: number,
  cols: number,
) => void;

export type Core = typeof core;
export type Routine = (...numbers: number[]) => unknown;

/** Some WebAssembly: deflated bytes in base 64, where it lies among them, and the byte in it that marks shared memory. */
export type Binary = readonly [packed: string, start: number, end: number, flags: number];

/** Routines as JavaScript and as WebAssembly. A bundle has only the sets that its answers need. */
export interface RoutineSet<Routines> {
  readonly plain: Routines;
  readonly binary: Binary;
}

export type EngineName = 'js' | 'wasm' | 'native';

export interface Engine {
  readonly name: EngineName;
  /** The most that it may use, the caller's included. */
  readonly threads: number;
  /** The heap before this place is the engine's own. */
  readonly start: number;
  /** A heap with `size` doubles after the start, of arbitrary contents. Undefined if the memory cannot be had. */
  reserve(size: number): Float64Array | undefined;
  readonly multiply: Multiply;
  /** They work on the heap that was last reserved. */
  routines<Routines>(set: RoutineSet<Routines>): Routines;
  /** Runs a routine on the range from 0 to `count`, in pieces that threads may share. The work is in multiply-adds. */
  share(name: keyof Core, count: number, work: number, numbers: readonly number[]): void;
  /** Lets go of memory and threads. The engine is not used again. */
  release(): void;
}

export function within(view: View, row: number, col: number): View {
  return { offset: view.offset + row * view.stride + col, stride: view.stride };
}
