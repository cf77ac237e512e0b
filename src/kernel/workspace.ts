/** Lends the engine's memory to one piece of work at a time, and falls back to a simpler engine when one fails. */
import { LimitError } from '../errors.js';
import type { Engine, Shape, View } from './engine.js';
import { plainEngine } from './plain-engine.js';
import { newDoubles } from './pool.js';
import { ThreadFailure, availableThreads } from './threads.js';
import { wasmEngine } from './wasm-engine.js';
import { checkTime } from './watch.js';

/** WebAssembly memory never shrinks, so an engine that has grown past this many doubles is let go after use. */
const MOST_KEPT = 32_000_000;

let engine: Engine | undefined;
let mostThreads = Infinity;

function bestEngine(): Engine {
  for (const threads of new Set([Math.min(mostThreads, availableThreads()), 1])) {
    try {
      return wasmEngine(threads);
    } catch {
      continue;
    }
  }
  return plainEngine();
}

/** Replaces the engine; without an argument, the best one is made at the next use. */
export function useEngine(next?: Engine): void {
  engine?.release();
  engine = next;
}

export class Workspace {
  readonly heap: Float64Array;
  readonly #engine: Engine;
  #used = 0;

  constructor(engine: Engine, heap: Float64Array) {
    this.#engine = engine;
    this.heap = heap;
  }

  /** Room for a matrix, with arbitrary contents. */
  allocate(rows: number, cols: number): View {
    const offset = this.#used;
    this.#used += rows * cols;
    return { offset, stride: cols };
  }

  zeros(rows: number, cols: number): View {
    const view = this.allocate(rows, cols);
    this.heap.fill(0, view.offset, this.#used);
    return view;
  }

  load(values: ArrayLike<number>, rows: number, cols: number): View {
    const view = this.allocate(rows, cols);
    this.heap.set(values, view.offset);
    return view;
  }

  /** The entries of a whole allocated matrix, in place. */
  entries(view: View, rows: number): Float64Array {
    return this.heap.subarray(view.offset, view.offset + rows * view.stride);
  }

  copyOf(view: View, rows: number): Float64Array {
    const copy = newDoubles(rows * view.stride);
    copy.set(this.entries(view, rows));
    return copy;
  }

  /** C ← C + sign·A·B. */
  multiply(c: View, sign: 1 | -1, a: View, b: View, shape: Shape): void {
    checkTime();
    if (shape.rows > 0 && shape.inner > 0 && shape.cols > 0) this.#engine.multiply(c, sign, a, b, shape);
  }
}

/**
 * Runs `work` with room for `size` doubles. It must copy its results out, must not ask for a second workspace,
 * and is run again from the start if a thread fails.
 */
export function withWorkspace<R>(size: number, work: (space: Workspace) => R): R {
  let chosen = (engine ??= bestEngine());
  const heap = chosen.reserve(size) ?? (chosen = plainEngine()).reserve(size);
  if (!heap)
    throw new LimitError(
      `there is no room for ${Math.ceil(size / 131072)} MB of workspace; free some memory, or take a smaller problem`,
      'OUT_OF_MEMORY',
    );
  try {
    return work(new Workspace(chosen, heap));
  } catch (error) {
    if (!(error instanceof ThreadFailure)) throw error;
    mostThreads = 1;
    useEngine();
    return withWorkspace(size, work);
  } finally {
    if (size > MOST_KEPT) useEngine();
  }
}
