/** Encloses A⁻¹ and A⁻¹B in ball arithmetic, from any R that makes I − RA small. See docs/proofs/inverse.md. */
import { report } from '../kernel/watch.js';
import { roughLog2 } from '../scalar/binary64.js';
import { Magnitude } from '../scalar/magnitude.js';
import { divUp, subDown } from '../scalar/rounding.js';
import { Ball } from './ball.js';
import type { LazyBall } from './matrix.js';
import { Preconditioner, type Contraction } from './preconditioner.js';
import { multiplyBalls } from './product.js';

/**
 * Encloses (I − E)⁻¹Y by the Neumann series: at most `mostTerms` products, fewer once the rest is below 2^tolerance.
 * Undefined unless ‖E‖∞ < 1, which proves that I − E = RA, and so A, is regular.
 */
export function sumNeumann(E: Ball, Y: Ball, tolerance: number, mostTerms: number): Ball | undefined {
  const alpha = E.norms.row;
  const gap = subDown(1, /* error term */ alpha.inUnits(0));
  if (!(gap > 0)) return undefined;
  const factor = alpha.times(Magnitude.of(divUp(1, gap)));
  for (let sum = Y, term = Y, terms = 0; ; terms++) {
    const rest = factor.times(term.norms.entry);
    if (terms === mostTerms || rest.log2 <= tolerance) return sum.widened(rest);
    report('summing corrections', terms / mostTerms);
    term = multiplyBalls(E, term, tolerance - 2);
    sum = sum.add(term);
  }
}

/** Terms of the series, or steps of refinement, that cost less than a better R would. */
const INVERSE_TERMS = 3;
const SOLVE_STEPS = 10;

/**
 * An ill-conditioned matrix has huge entries in its answer beside ordinary ones. Accuracy is measured against the
 * largest entry only up to this many bits, so that the ordinary ones keep their digits too.
 */
const LARGEST_SCALE = 10;

/** A⁻¹ = (I − E)⁻¹R, to at least about `bits` bits of its largest entry. The entries of A are about one. */
export function encloseInverse(preconditioner: Preconditioner, bits: number): Ball | undefined {
  // A residual that is coarser than the quality sought could never show it.
  const contract = (precision: number): Contraction | undefined =>
    preconditioner.contract(Math.max(8, precision / (INVERSE_TERMS + 1)), Math.max(10, precision));
  const size = contract(Math.min(bits - 1, 80))?.R.centreNorms.entry.log2;
  if (size === undefined) return undefined;
  const tolerance = Math.min(size, LARGEST_SCALE) - bits - 1;
  const found = contract(size - tolerance - 2);
  return found && sumNeumann(found.E, found.R, tolerance, INVERSE_TERMS);
}

/**
 * A⁻¹B = x + (I − E)⁻¹R(B − Ax) for any x, which iterative refinement makes good, from `start` or else from zero.
 * Entries of A and B are about one.
 */
export function encloseSolution(
  preconditioner: Preconditioner,
  a: LazyBall,
  b: LazyBall,
  bits: number,
  start?: Ball,
): Ball | undefined {
  const largest = preconditioner.contract(8, 20)?.R.centreNorms.entry.log2;
  if (largest === undefined) return undefined;
  const wanted = Math.max(8, (bits + Math.max(0, largest)) / SOLVE_STEPS);
  const found = preconditioner.contract(wanted, wanted + 2);
  if (!found) return undefined;
  const { R, E } = found;
  const n = R.rows;
  const gain = found.quality;
  let x = start?.centre() ?? Ball.zeros(n, b(0).cols);
  // Until a first x is known, take the solution to be as small as it can be.
  let size = Math.max(x.size, -roughLog2(n));
  for (let step = 1; ; step++) {
    report('refining the solution', (step * gain) / (wanted * SOLVE_STEPS));
    const goal = Math.min(size, LARGEST_SCALE) - bits;
    // A start may have all its digits already.
    const tolerance = start ? goal - 3 : Math.max(goal - 3, size - step * gain - 8);
    const residualTolerance = tolerance - R.centreNorms.row.log2;
    const product = multiplyBalls(a(size + roughLog2(n) - residualTolerance), x, residualTolerance);
    const correction = multiplyBalls(R, b(-residualTolerance).sub(product), tolerance);
    const error = sumNeumann(E, correction, tolerance, 0);
    if (!error) return undefined;
    const solution = x.add(error);
    if ((solution.accuracy >= bits && solution.radius.log2 <= LARGEST_SCALE - bits) || step > 2 * SOLVE_STEPS)
      return solution;
    x = solution.rounded(Math.max(0, solution.accuracy) + 8).centre();
    if (x.planes > 0) size = x.centreNorms.entry.log2;
  }
}

/**
 * Encloses the inverse of a matrix of any size, to the bits asked for.
 * It gives undefined where the condition number has about `mostBits` bits or more.
 */
export function inverter(source: LazyBall, mostBits: number): (bits: number) => Ball | undefined {
  const { size } = source(53);
  if (size === -Infinity) return () => undefined;
  const shift = -Math.ceil(size);
  const preconditioner = new Preconditioner(
    (bits) => source(bits).shifted(shift),
    (bits) => bits <= mostBits,
  );
  return (bits) => encloseInverse(preconditioner, bits)?.shifted(shift);
}
