/** The engines on WebAssembly's memory and routines. The native one only has another product. */
import { CORE } from './core-set.js';
import type { Core, Engine, Multiply, Routine, RoutineSet } from './engine.js';
import type { Addon } from './native/addon.js';
import { startTeam, type Team } from './threads.js';
import { compiled, productModule } from './wasm/modules.js';
import { checkTime } from './watch.js';

const PAGE = 65536;
const MOST_PAGES = 65536;
/** Room for each product's packed blocks. */
const SCRATCH_BYTES = 11 * PAGE;
/** The rows and columns of the largest block that each product packs only once, and the width of its tile. */
const BLOCKS = { wasm: [256, 512, 8], native: [512, 240, 24] } as const;
/** Multiply-adds in the smallest job worth sharing, and in the work done alone before threads are started. */
const SHARED_WORK = 250_000;
const WORK_BEFORE_THREADS = 100_000_000;
/** Multiply-adds between two looks at the clock. */
const PIECE_WORK = 500_000_000;

function evenPart(length: number, parts: number, step: number): number {
  return step * Math.ceil(length / parts / step);
}

/** Blocks that fit the cache, and enough to keep every thread busy. Passes share out rows, so this prefers to as well. */
function blockSize(name: keyof typeof BLOCKS, rows: number, cols: number, threads: number): [number, number] {
  const [mostRows, mostCols, tile] = BLOCKS[name];
  let down = Math.ceil(rows / mostRows);
  let across = Math.ceil(cols / mostCols);
  while (down * across < 6 * threads && (down * across) % threads !== 0) {
    if ((4 * rows) / down >= cols / across) down++;
    else across++;
  }
  return [evenPart(rows, down, 8), evenPart(cols, across, cols < 4 * tile * across ? 8 : tile)];
}

/** Throws where WebAssembly, its SIMD or, with several threads or an addon, shared memory is missing. */
export function wasmEngine(threads: number, addon?: Addon): Engine {
  const scratchOf = (thread: number): number => (PAGE + thread * SCRATCH_BYTES) / 8;
  const [name, start] = [addon ? 'native' : 'wasm', scratchOf(threads)] as const;
  // Shared memory never moves, so the addon may keep to its first view.
  const shared = threads > 1 || addon !== undefined;
  const memory = new WebAssembly.Memory({ initial: (8 * start) / PAGE + 1, maximum: MOST_PAGES, shared });
  const instances = new Map<unknown, unknown>();
  let heap = new Float64Array(memory.buffer);
  const product = addon?.path ?? productModule(shared);
  const multiplyAlone: Multiply = addon
    ? addon.multiply.bind(undefined, heap, scratchOf(0))
    : (new WebAssembly.Instance(product, { env: { memory } }).exports.multiply as Routine).bind(
        undefined,
        scratchOf(0),
      );
  let team: Team | undefined;
  let workAlone = 0;
  let isInPiece = false;

  function teamFor(work: number): Team | undefined {
    if (threads > 1 && !team && (workAlone += work) >= WORK_BEFORE_THREADS) {
      const scratches = Array.from({ length: threads - 1 }, (_, worker) => scratchOf(worker + 1));
      team = startTeam({ memory, routines: compiled(CORE.binary, true), product }, scratches);
    }
    return team;
  }

  function share(routineName: keyof Core, count: number, work: number, numbers: readonly number[]): void {
    const routine = routines(CORE)[routineName] as Routine;
    if (work < SHARED_WORK || count < 2) return void routine(0, count, ...numbers);
    const helpers = teamFor(work);
    const pieces = Math.min(count, Math.max(helpers ? 8 * threads : 1, Math.ceil(work / PIECE_WORK)));
    // An even length keeps the lanes full.
    const length = count > 4 * pieces ? evenPart(count, pieces, 2) : 1;
    const runHere = (piece: number): void => {
      checkTime();
      routine(piece * length, Math.min(count, (piece + 1) * length), ...numbers);
    };
    isInPiece = true;
    try {
      if (helpers) helpers.share({ name: routineName, count, length, work, numbers }, runHere);
      else for (let piece = 0; piece * length < count; piece++) runHere(piece);
    } finally {
      isInPiece = false;
    }
  }

  const multiply: Multiply = (c, cStride, update, a, aStride, b, bStride, rows, inner, cols) => {
    const work = rows * inner * cols;
    if (work >= SHARED_WORK) {
      checkTime();
      const [height, width] = isInPiece ? [rows, cols] : blockSize(name, rows, cols, team ? threads : 1);
      const blocks = Math.ceil(rows / height) * Math.ceil(cols / width);
      const numbers = [height, width, c, cStride, update, a, aStride, b, bStride, rows, inner, cols];
      if (blocks > 1) return share('multiplyBlocks', blocks, work, numbers);
      if (!isInPiece) teamFor(work);
    }
    multiplyAlone(c, cStride, update, a, aStride, b, bStride, rows, inner, cols);
  };

  function routines<Routines>(set: RoutineSet<Routines>): Routines {
    if (!instances.has(set))
      instances.set(set, new WebAssembly.Instance(compiled(set.binary, shared), { env: { memory, multiply } }).exports);
    return instances.get(set) as Routines;
  }

  // A failure must show here, where another engine can still be chosen.
  routines(CORE);
  return {
    name,
    threads,
    start,
    reserve(size) {
      if (start + size <= heap.length) return heap;
      try {
        memory.grow(Math.ceil(((start + size - heap.length) * 8) / PAGE));
      } catch {
        return undefined;
      }
      return (heap = new Float64Array(memory.buffer));
    },
    multiply,
    routines,
    share,
    release: () => team?.dismiss(),
  };
}
