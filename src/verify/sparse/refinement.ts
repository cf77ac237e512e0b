/** Iterative refinement on residuals in ball arithmetic, to any precision. See docs/proofs/sparse.md. */
import { spreadOf } from '../../approx/sparse/scalings.js';
import { Ball } from '../../ball/ball.js';
import { leadingDoubles } from '../../ball/doubles.js';
import { ballOfDoubles } from '../../ball/from-doubles.js';
import { LimitError } from '../../errors.js';
import { largestDouble } from '../../kernel/product.js';
import { report } from '../../kernel/watch.js';
import { ofValues, valuesOf } from '../../matrix/given.js';
import { unscaled } from '../../matrix/scaling.js';
import { DOUBLE_BITS, roughLog2 } from '../../scalar/binary64.js';
import { Magnitude } from '../../scalar/magnitude.js';
import type { VectorSolver } from '../../sparse/operator.js';
import { columnsOf, ofColumns } from '../../sparse/vectors.js';
import { refine } from '../refine.js';

/** A·X = B, in the balanced unknowns. */
export interface Equation {
  times(x: Ball): Ball;
  readonly right: Ball;
}

/** Points from a floating-point map of each column of the centre. Undefined if they overflow. */
export function mappedColumns(
  ball: Ball,
  map: (column: Float64Array, index: number) => Float64Array,
): Ball | undefined {
  const { values, exponent } = leadingDoubles(ball);
  const columns = columnsOf(ofValues(ball.rows, ball.cols, values)).map(map);
  const found = valuesOf(ofColumns(columns, ball.rows));
  if (!(largestDouble(found) < Infinity)) return undefined;
  return ballOfDoubles(found, unscaled(ball.rows, ball.cols), DOUBLE_BITS).centre().shifted(exponent);
}

/**
 * Points X whose residual is `bits` smaller than X itself, or than 2^leastSize, and a ball that holds that residual.
 * Undefined if the steps stall.
 */
export function refined(
  { times, right }: Equation,
  solve: VectorSolver,
  bits: number,
  leastSize: number = -Infinity,
): { x: Ball; residual: Ball } | undefined {
  let [x, residual, steps] = [Ball.zeros(right.rows, right.cols), right, 0];
  const found = refine(() => {
    const size = residual.centreNorms.entry.log2;
    if (x.planes > 0) report('refining', (x.size - size) / bits);
    return {
      residual,
      // The first step may leave a residual that is larger than B, if X is much larger still.
      size: steps++ === 0 && size > -Infinity ? Infinity : size,
      goal: Math.max(x.size, leastSize) - bits,
      leastGain: 1,
      correct(): void {
        const step = mappedColumns(residual, solve);
        if (step) [x, residual] = [x.add(step), residual.sub(times(step))];
      },
    };
  });
  return found && { x, residual };
}

/** Bits for the longest row, and to keep the data's radius below the goal. */
const SPARE_BITS = 30;
/** Of the long numbers together, which is a gigabyte. */
const MOST_BITS = 2 * 0x1_0000_0000;

export function checkRoom(bits: number, count: number): void {
  if (bits * count > MOST_BITS)
    throw new LimitError(
      `${count} numbers of ${bits} bits are past the limit of 1 GB; ask for fewer digits, or fewer columns`,
      'TOO_MANY_DIGITS',
    );
}

/** A system whose inverse is bounded. Unknown i is 2^shifts[i] times the balanced one. */
export interface Bounded {
  equation(bits: number): Equation;
  readonly solve: VectorSolver;
  /** At least ‖A⁻¹‖∞. */
  readonly norm: number;
  readonly shifts: Int32Array;
}

/** Holds the balanced solution, closely enough for `bits` bits of the largest true unknown. */
export function enclosed({ equation, solve, norm, shifts }: Bounded, bits: number): Ball | undefined {
  const needed = Math.ceil(bits + Math.max(0, roughLog2(norm)) + spreadOf(shifts)) + 2;
  const found = refined(equation(needed + SPARE_BITS), solve, needed);
  return found?.x.widened(Magnitude.of(norm).times(found.residual.norms.entry));
}
