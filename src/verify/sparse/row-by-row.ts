/** The certificate from an approximate inverse R, of which one row is held at a time. See docs/proofs/sparse.md. */
import { gamma, largestDouble } from '../../kernel/product.js';
import { checkTime, progressOf } from '../../kernel/watch.js';
import { subDown } from '../../scalar/rounding.js';
import { timesVector, transposed, withValues, type Compressed } from '../../sparse/compressed.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { rowLengths } from '../../sparse/pattern.js';
import { ratioAbove, type Certificate } from './certificate.js';
import { combinationAbove, filled, imageAbove, raised, UNDERFLOW } from './sums.js';

/** Asks for |I − R·A|·y + |R|·s, over all members. Both are nonnegative, and zero if absent. */
interface Query {
  readonly y?: Float64Array;
  readonly s?: Float64Array;
}

export function weightedSum(x: Float64Array, weights: Float64Array): number {
  let [even, odd, k] = [0, 0, 0];
  for (; k + 1 < x.length; k += 2) {
    even += Math.abs(x[k]) * weights[k];
    odd += Math.abs(x[k + 1]) * weights[k + 1];
  }
  return even + odd + (k < x.length ? Math.abs(x[k]) * weights[k] : 0);
}

/** How far a member, or the rounding of a product, can move each entry's part in it. `shares` are by column. */
export function slackOf(a: Compressed, shares: Float64Array): Compressed {
  const slack = a.values.map(
    (value, k) => /* error term */ shares[a.columns[k]] * Math.abs(value) + /* error term */ (a.radii?.[k] ?? 0),
  );
  return withValues(a, raised(slack, 2));
}

/** From the place `first` on, for as long as `visit` says to go on. */
export function eachUnitVector(order: number, first: number, visit: (unit: Float64Array, i: number) => boolean): void {
  const [unit, tell] = [filled(order, 0), progressOf('inverting row by row', order)];
  for (let done = 0, goesOn = true; done < order && goesOn; done++) {
    const i = (first + done) % order;
    tell(done);
    checkTime();
    unit[i] = 1;
    goesOn = visit(unit, i);
    unit[i] = 0;
  }
}

/** Bounds go through another pass while the last one has narrowed some by more than this share. */
const [LEAST_GAIN, MOST_PASSES] = [0.05, 6];

/** `pass` makes true bounds from true bounds. */
export function narrowed(
  known: Float64Array[],
  pass: (earlier: readonly Float64Array[]) => Float64Array[],
): Float64Array[] {
  for (let count = 0, hasGained = true; hasGained && count < MOST_PASSES; count++) {
    const next = pass(known);
    hasGained = next.some((own, q) => own.some((x, i) => x < (1 - LEAST_GAIN) * known[q][i]));
    known = next.map((own, q) => own.map((x, i) => (x < known[q][i] ? x : known[q][i])));
  }
  return known;
}

/** One pass over the rows of R, which gives up where the first query's bound passes `hopeless`. */
function passesOver(
  a: Compressed,
  solveTransposed: VectorSolver,
  first: number,
): (queries: readonly Query[], hopeless?: number) => Float64Array[] {
  const [n, turned] = [a.rows, transposed(a)];
  const slack = slackOf(a, Float64Array.from(rowLengths(turned), gamma));
  return (queries, hopeless = Infinity) => {
    const weights = queries.map(({ y, s = filled(n, 0) }) => (y ? combinationAbove(s, 1, imageAbove(slack, y)) : s));
    const images = queries.map(() => filled(n, Infinity));
    const underflows = queries.map(({ y }) => (y ? UNDERFLOW * largestDouble(y) : 0));
    eachUnitVector(n, first, (unit, i) => {
      const row = solveTransposed(unit);
      const defect = timesVector(turned, row);
      defect[i] -= 1;
      queries.forEach(({ y }, q) => {
        images[q][i] = (y ? /* error term */ weightedSum(defect, y) : 0) + weightedSum(row, weights[q]) + underflows[q];
      });
      return images[0]?.[i] <= hopeless;
    });
    return images.map((image) => raised(image, /* error term */ n + 6));
  };
}

/** Tries at weights v with |I − R·A|·v < v, by the power method. Wide intervals may need more than one. */
const MOST_TRIES = 3;

/**
 * `solveTransposed` approximates the inverse of Aᵀ. It is not trusted, but must give the same at each call.
 * The row `weakest` comes first, so that a failure shows early.
 */
export function byRows(
  a: Compressed,
  solveTransposed: VectorSolver,
  isWide: boolean,
  weakest: number = 0,
): Certificate | undefined {
  const pass = passesOver(a, solveTransposed, weakest);
  let v = filled(a.rows);
  const [first, sums] = pass([{ y: v }, { s: v }], isWide ? 1e6 : 1);
  let image = first;
  const contracts = (): boolean => image.every((x, i) => /* acceptance */ x < v[i]);
  for (let tries = 1; isWide && tries < MOST_TRIES && !contracts() && largestDouble(image) < Infinity; tries++)
    [image] = pass([{ y: (v = combinationAbove(image, 1e-6 * largestDouble(image), filled(a.rows))) }]);
  if (/* refusal */ !contracts()) return undefined;
  const room = v.map((x, i) => subDown(x, image[i]));
  const closed = (z: Float64Array): Float64Array => combinationAbove(z, /* error term */ ratioAbove(z, room), image);
  function bounds(sizes: readonly Float64Array[]): Float64Array[] {
    const least = pass(sizes.map((s) => ({ s })));
    const found = least.map(closed);
    const isSharp = found.every((own, q) => own.every((x, i) => x <= (1 + LEAST_GAIN / 10) * least[q][i]));
    return isSharp ? found : narrowed(found, (earlier) => pass(sizes.map((s, q) => ({ y: earlier[q], s }))));
  }
  const norm = largestDouble(closed(sums));
  return /* acceptance */ norm < Infinity ? { name: 'an approximate inverse, row by row', norm, bounds } : undefined;
}
