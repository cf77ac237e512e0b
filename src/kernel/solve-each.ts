/** Independent floating-point systems with one right-hand side: at once where that gains, and otherwise in turn. */
import { solveByLu } from './linear-solve.js';
import { NO_MODULUS, roomForOrders } from './lu.js';
import { currentEngine, withWorkspace } from './workspace.js';

/** Above this order, shared products keep the threads as busy, and take less memory. */
const MOST_ORDER = 1200;
/** Of a solve of order n with shared products, about this over n is left to one thread. */
const UNSHARED_ORDER = 200;

/** By Amdahl's law, whether so many solves side by side beat as many in turn with shared products. */
function gains(count: number, n: number, threads: number): boolean {
  const unshared = Math.min(1, UNSHARED_ORDER / n);
  return n <= MOST_ORDER && count * (unshared + (1 - unshared) / threads) > 1;
}

/** Each system is one piece of work for a thread. Neither n nor B is empty. */
export function solveAtOnce(
  matrices: readonly Float64Array[],
  n: number,
  b: Float64Array,
): (Float64Array | undefined)[] {
  const cols = b.length / n;
  const slot = n * n + b.length + 1 + roomForOrders(n, n);
  return withWorkspace(matrices.length * slot + b.length, (space) => {
    const [{ offset }, right] = [space.allocate(matrices.length, slot), space.load(b, n, cols)];
    matrices.forEach((a, k) => space.heap.set(a, offset + k * slot));
    space.each('solveSystems', matrices.length, n * n * (n / 3 + cols + 100), offset, slot, n, right.offset, cols);
    return matrices.map((a, k) => {
      const x = offset + k * slot + a.length;
      return space.heap[x + b.length] === n ? space.heap.slice(x, x + b.length) : undefined;
    });
  });
}

/** A⁻¹B for each A of order n, or undefined for one with a zero pivot. The bits are those of `solveByLu`. */
export function solveEachByLu(
  matrices: readonly Float64Array[],
  n: number,
  b: Float64Array,
  cols: number,
): (Float64Array | undefined)[] {
  const { threads } = currentEngine();
  const found: (Float64Array | undefined)[] = [];
  while (found.length < matrices.length) {
    const batch = matrices.slice(found.length, found.length + threads);
    const isAtOnce = b.length > 0 && gains(batch.length, n, threads);
    found.push(
      ...(isAtOnce ? solveAtOnce(batch, n, b) : batch.map((a) => solveByLu(a, n, b, cols, NO_MODULUS)?.values)),
    );
  }
  return found;
}
