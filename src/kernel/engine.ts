/** What the rest of the kernel needs from a machine: memory, and one product. */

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

export interface Engine {
  /** A heap of at least `size` doubles with arbitrary contents, or undefined if the memory cannot be had. */
  reserve(size: number): Float64Array | undefined;
  /** C ← C + sign·A·B, each entry a sum of rounded products. No dimension is zero, and C overlaps neither factor. */
  multiply(c: View, sign: 1 | -1, a: View, b: View, shape: Shape): void;
  /** Lets go of memory and threads. The engine is not used again. */
  release(): void;
}

export function within(view: View, row: number, col: number): View {
  return { offset: view.offset + row * view.stride + col, stride: view.stride };
}
