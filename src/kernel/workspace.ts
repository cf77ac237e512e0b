/** Lends the engine's memory to one piece of work at a time, and falls back to a simpler engine when one fails. */
import { LimitError } from '../errors.js';
import { bestEngine } from './choose-engine.js';
import { CORE } from './core-set.js';
import type { Core, Engine, RoutineSet, Shape, View } from './engine.js';
import { availableThreads } from './host.js';
import { plainEngine } from './plain-engine.js';
import { newDoubles } from './pool.js';
import { ThreadFailure } from './threads.js';
import { afterCall, checkTime } from './watch.js';

/**
 * WebAssembly memory never shrinks, so an engine that has grown past this many doubles is let go. That waits for the end
 * of the call, since a new engine for each product would leave gigabytes to the collector.
 */
const MOST_KEPT = 32_000_000;
/** A block of this many doubles starts on a cache line, which takes up to seven more. */
const LEAST_ALIGNED = 1024;
/** A busy machine can make a worker seem lost, so threads are given up only at this failure. */
const MOST_FAILURES = 3;
/** A pass takes about as long for each entry as this many multiply-adds of a product. */
export const ENTRY_WORK = 8;

/** A whole matrix, with no gap between its rows. */
export interface Block extends View {
  readonly rows: number;
  readonly cols: number;
}

type AfterRange<Routine> = Routine extends (from: number, to: number, ...rest: infer Rest) => void ? Rest : never;

export class Workspace {
  readonly heap: Float64Array;
  readonly #engine: Engine;
  readonly #end: number;
  #used: number;

  constructor(engine: Engine, heap: Float64Array, size: number) {
    this.#engine = engine;
    this.heap = heap;
    this.#used = engine.start;
    this.#end = engine.start + size;
  }

  /** Room for a matrix, with arbitrary contents. */
  allocate(rows: number, cols: number): Block {
    const offset = rows * cols < LEAST_ALIGNED ? this.#used : 8 * Math.ceil(this.#used / 8);
    if ((this.#used = offset + rows * cols) > this.#end) throw new RangeError('the workspace must be larger');
    return { offset, stride: cols, rows, cols };
  }

  /** What the work allocates is free again afterwards. */
  briefly<R>(work: () => R): R {
    const used = this.#used;
    const result = work();
    this.#used = used;
    return result;
  }

  zeros(rows: number, cols: number): Block {
    const block = this.allocate(rows, cols);
    this.heap.fill(0, block.offset, this.#used);
    return block;
  }

  load(values: ArrayLike<number>, rows: number, cols: number): Block {
    const block = this.allocate(rows, cols);
    this.heap.set(values, block.offset);
    return block;
  }

  /** In place. */
  entries({ offset, rows, cols }: Block): Float64Array {
    return this.heap.subarray(offset, offset + rows * cols);
  }

  /** The first 32-bit words of a block, in place. */
  words({ offset }: Block, count: number): Int32Array {
    return new Int32Array(this.heap.buffer, 8 * offset, count);
  }

  isZero({ offset, rows, cols }: Block): boolean {
    return Boolean(this.core.areZeros(offset, rows * cols));
  }

  copyOf(block: Block): Float64Array {
    const copy = newDoubles(block.rows * block.cols);
    if (copy.length > 64) copy.set(this.entries(block));
    else for (let k = 0; k < copy.length; k++) copy[k] = this.heap[block.offset + k];
    return copy;
  }

  /** C becomes C + A·B, C − A·B or A·B, for an update of 1, −1 or 0. */
  multiply(c: View, update: 1 | -1 | 0, a: View, b: View, { rows, inner, cols }: Shape): void {
    checkTime();
    if (rows > 0 && inner > 0 && cols > 0)
      this.#engine.multiply(c.offset, c.stride, update, a.offset, a.stride, b.offset, b.stride, rows, inner, cols);
    else if (update === 0)
      for (let i = 0; i < rows; i++) this.heap.fill(0, c.offset + i * c.stride, c.offset + i * c.stride + cols);
  }

  product(a: Block, b: Block, into: Block = this.allocate(a.rows, b.cols)): Block {
    this.multiply(into, 0, a, b, { rows: a.rows, inner: a.cols, cols: b.cols });
    return into;
  }

  get core(): Core {
    return this.#engine.routines(CORE);
  }

  routines<Routines>(set: RoutineSet<Routines>): Routines {
    return this.#engine.routines(set);
  }

  /** Runs a routine on `count` items, on all threads if that pays. `work` is the multiply-adds that one item is worth. */
  each<Name extends keyof Core>(name: Name, count: number, work: number, ...numbers: AfterRange<Core[Name]>): void {
    this.#engine.share(name, count, count * work, numbers);
  }
}

/** The first is the one in use. Work that starts inside a workspace, as a progress listener's may, takes the next. */
const engines: (Engine | undefined)[] = [];
let depth = 0;
let failures = 0;

/** Replaces the engine; without an argument, the best one is made at the next use. */
export function useEngine(next?: Engine): void {
  engines[depth]?.release();
  engines[depth] = next;
}

export function currentEngine(): Engine {
  return (engines[depth] ??= bestEngine(failures < MOST_FAILURES ? availableThreads() : 1));
}

const releaseIdle = (): void => engines.splice(depth).forEach((engine) => engine?.release());

/** Runs `work` with room for `size` doubles. It must copy its results out, and is run again if a thread fails. */
export function withWorkspace<R>(size: number, work: (space: Workspace) => R): R {
  checkTime();
  const room = Math.ceil(size * (1 + 8 / LEAST_ALIGNED));
  let chosen = currentEngine();
  const heap = chosen.reserve(room) ?? (chosen = plainEngine()).reserve(room);
  if (!heap)
    throw new LimitError(
      `there is no room for ${Math.ceil(size / 131072)} MB of workspace; free some memory, or take a smaller problem`,
      'OUT_OF_MEMORY',
    );
  let hasFailed = false;
  depth++;
  try {
    return work(new Workspace(chosen, heap, room));
  } catch (error) {
    if (!(error instanceof ThreadFailure)) throw error;
    failures++;
    hasFailed = true;
  } finally {
    depth--;
    if (hasFailed) useEngine();
    else if (size > MOST_KEPT) afterCall(releaseIdle);
  }
  return withWorkspace(size, work);
}
