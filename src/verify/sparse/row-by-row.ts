/** The certificate from an approximate inverse R, of which one row is held at a time. See docs/proofs/sparse.md. */
import { gamma, largestDouble } from '../../kernel/product.js';
import { progressOf } from '../../kernel/watch.js';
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

function weightedSum(x: Float64Array, weights: Float64Array): number {
  let [even, odd, k] = [0, 0, 0];
  for (; k + 1 < x.length; k += 2) {
    even += Math.abs(x[k]) * weights[k];
    odd += Math.abs(x[k + 1]) * weights[k + 1];
  }
  return even + odd + (k < x.length ? Math.abs(x[k]) * weights[k] : 0);
}

/** One pass over the rows of R, which gives up where the first query's bound passes `hopeless`. */
function passesOver(
  a: Compressed,
  solveTransposed: VectorSolver,
  first: number,
): (queries: readonly Query[], hopeless?: number) => Float64Array[] {
  const [n, turned] = [a.rows, transposed(a)];
  // How far an entry of a member, or the rounding of its product, can move R·A.
  const shares = Float64Array.from(rowLengths(turned), gamma);
  const slack = withValues(
    a,
    raised(
      a.values.map(
        (value, k) => /* error term */ shares[a.columns[k]] * Math.abs(value) + /* error term */ (a.radii?.[k] ?? 0),
      ),
      2,
    ),
  );
  return (queries, hopeless = Infinity) => {
    const weights = queries.map(({ y, s = filled(n, 0) }) => (y ? combinationAbove(s, 1, imageAbove(slack, y)) : s));
    const [images, unit, tell] = [
      queries.map(() => filled(n, Infinity)),
      filled(n, 0),
      progressOf('inverting row by row', n),
    ];
    const underflows = queries.map(({ y }) => (y ? UNDERFLOW * largestDouble(y) : 0));
    for (let done = 0; done < n; done++) {
      const i = (first + done) % n;
      unit[i] = 1;
      const row = solveTransposed(unit);
      unit[i] = 0;
      const defect = timesVector(turned, row);
      defect[i] -= 1;
      queries.forEach(
        ({ y }, q) =>
          (images[q][i] =
            (y ? /* error term */ weightedSum(defect, y) : 0) + weightedSum(row, weights[q]) + underflows[q]),
      );
      if (!(images[0][i] <= hopeless)) break;
      tell(done);
    }
    return images.map((image) => raised(image, /* error term */ n + 4));
  };
}

/** Tries at weights v with |I − R·A|·v < v, by the power method. Wide intervals may need more than one. */
const MOST_TRIES = 3;
/** Bounds are passed through R again while that could narrow them by more than this share. */
const [LEAST_GAIN, MOST_NARROWINGS] = [0.005, 3];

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
    let found = least.map(closed);
    const mayNarrow = (): boolean => found.some((own, q) => own.some((x, i) => x > (1 + LEAST_GAIN) * least[q][i]));
    for (let step = 0; step < MOST_NARROWINGS && mayNarrow(); step++) {
      const next = pass(sizes.map((s, q) => ({ y: found[q], s })));
      found = next.map((own, q) => own.map((x, i) => Math.min(x, found[q][i])));
    }
    return found;
  }
  const norm = largestDouble(closed(sums));
  return /* acceptance */ norm < Infinity ? { name: 'an approximate inverse, row by row', norm, bounds } : undefined;
}
