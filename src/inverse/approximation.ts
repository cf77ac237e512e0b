/** An unproved inverse of a point matrix, good enough to start from at any condition number. */
import { NotProvedError } from '../errors.js';
import type { Matrix } from '../matrix/matrix.js';
import { modeWithBits, realModeOf, variantOf } from '../matrix/modes/family.js';
import { formatOf, type Mode } from '../matrix/mode.js';
import { fromRealForm, realForm } from '../matrix/real-form.js';
import { reachOf, repeated, type Scaling } from '../matrix/scaling.js';
import { precisionBits } from '../matrix/format.js';
import { balance } from '../proof/balance.js';
import { matrixOf, sourceOf } from '../proof/ball-matrix.js';
import type { Ball } from '../proof/ball.js';
import { DEFAULT_MAX_BITS, type LadderOptions } from '../proof/ladder.js';
import { roughLog2 } from '../scalar/binary64.js';
import { ExactSystem } from './exact/exact-system.js';
import { Preconditioner } from './preconditioner.js';

/** Products of entries scaled by more than 2 to this power could leave binary64's range. */
const WIDEST_DOUBLE_SCALING = 200;

/** The mode itself if it has this many bits, and the range for data with this scaling; else decimals that do. */
export function modeSufficing(mode: Mode<unknown>, bits: number, scaling: Scaling): Mode<unknown> {
  const format = formatOf(mode);
  const inRange = format.precision !== 'binary64' || reachOf(scaling) <= WIDEST_DOUBLE_SCALING;
  return inRange && precisionBits(format) >= bits ? mode : modeWithBits(mode, Math.max(bits, precisionBits(format)));
}

export class Approximation {
  /** Balances the matrix. */
  readonly scaling: Scaling;
  /** Roughly log₂ of the balanced matrix's condition number. */
  readonly conditionBits: number;
  readonly #transposed: Ball;

  /**
   * Finds a B with ‖I − AB‖ near 2^-quality or less, after balancing.
   * @throws NoSolutionError if A is singular.
   */
  constructor(a: Matrix<unknown>, quality: number, { maxBits = DEFAULT_MAX_BITS }: LadderOptions) {
    this.scaling = balance(a);
    const real = realForm(a);
    const { rows, cols } = repeated(this.scaling, real.rows / a.rows);
    const system = new ExactSystem(a);
    const source = sourceOf(real.transpose(), { rows: cols, cols: rows });
    const preconditioner = new Preconditioner(source, (bits) => (system.requireRegular(), bits <= maxBits));
    const found = preconditioner.contract(quality, quality + 2);
    if (!found) throw new NotProvedError(`no start was found within ${maxBits} bits; raise maxBits`, 'PRECISION_LIMIT');
    this.#transposed = found.R;
    this.conditionBits = Math.max(0, this.#transposed.norms.row.log2) + roughLog2(real.rows + 1);
  }

  /** B, rounded to points of the mode. */
  to<T>(mode: Mode<T>): Matrix<T> {
    const scaling = repeated(this.scaling, this.#transposed.rows / this.scaling.rows.length);
    const points = variantOf(mode, { encloses: false });
    return fromRealForm(matrixOf(this.#transposed, scaling, realModeOf(points)).transpose(), points).to(mode);
  }
}
