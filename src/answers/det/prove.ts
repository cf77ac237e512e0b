/** The quick proof for the determinant of a well-conditioned real matrix. See docs/proofs/determinant.md. */
import { eliminate, NO_MODULUS, ordersOf, roomForOrders } from '../../kernel/lu.js';
import { loadOperand, type Operand } from '../../kernel/operand.js';
import { gamma } from '../../kernel/product.js';
import { measured, type Measured } from '../../kernel/sizes.js';
import { gridOf, roundedToGrid, splitResidual, type Residual } from '../../kernel/split-defect.js';
import { report } from '../../kernel/watch.js';
import { ENTRY_WORK, withWorkspace, type Block, type Workspace } from '../../kernel/workspace.js';
import { productOfEntries } from '../../matrix/entrywise.js';
import { ofValues } from '../../matrix/given.js';
import { Matrix, type Points } from '../../matrix/matrix.js';
import { interval } from '../../matrix/modes/interval.js';
import { decimalInterval } from '../../matrix/modes/rational.js';
import type { Doubles } from '../../matrix/store.js';
import { twoDoublesOf } from '../../matrix/two-doubles.js';
import { ETA } from '../../scalar/binary64.js';
import { Interval } from '../../scalar/interval.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { addUp, mulUp } from '../../scalar/rounding.js';
import type { TwoDoubles } from '../../scalar/two-doubles.js';
import { proved, type Enclosure } from '../../verify/enclosure.js';
import { solveTwoDoubles } from '../../verify/linear/double-proof.js';

/** Below this order the general proof is as quick. */
const LEAST_ORDER = 32;
/** Enough for a product of thousands of pivots to lose nothing that a double could hold. */
const DIGITS = 26;
/** The largest radius, as a share of the determinant, that leaves it tight in binary64. */
const MOST_RADIUS = Number.EPSILON / 4;

/** The factors of A, with the rows of the lower one put back in the order of A's. */
function factorsOf(space: Workspace, a: Operand): { lower: Block; upper: Block; sign: number } {
  const [{ heap }, n] = [space, a.rows];
  const [upper, lower] = [space.load(space.entries(a), n, n), space.zeros(n, n)];
  const { rowOrder, sign } = ordersOf(eliminate(space, upper, NO_MODULUS));
  rowOrder.forEach((row, i) => {
    const [from, to] = [upper.offset + i * n, lower.offset + row * n];
    heap.copyWithin(to, from, from + i).fill(0, from, from + i)[to + i] = 1;
  });
  return { lower, upper, sign };
}

/** How far fl(X̃·S̃) is from X·S in any entry. `width` bounds ‖X − X̃‖∞. */
export function errorOfQuotient(
  { rows: n, norm }: Measured,
  width: number,
  { values: { largest }, error }: Residual,
): number {
  const ofProduct = mulUp(norm, addUp(mulUp(gamma(n + 1), largest), error));
  return addUp(addUp(ofProduct, mulUp(width, addUp(2 * largest, error))), n * ETA);
}

/** Holds −log det(I − F), for every F of order n within `error` of the entries given. Undefined unless F is small. */
export function logOfFactor(f: Float64Array, n: number, largest: number, error: number): Interval | undefined {
  if (!(largest + error < Infinity)) return undefined;
  const ofError = Magnitude.of(n).times(Magnitude.of(error));
  const size = Magnitude.of(n).times(Magnitude.of(largest)).plus(ofError);
  if (!(size.inUnits(0) <= 0.25)) return undefined;
  let [trace, ofSquare] = [0, 0];
  for (let i = 0; i < n; i++) {
    trace += f[i * (n + 1)];
    for (let j = 0; j < n; j++) ofSquare += f[i * n + j] * f[j * n + i];
  }
  const ofTrace = ofError.plus(Magnitude.of(gamma(n)).times(size));
  const beyond = size.times(ofError.plus(size.times(Magnitude.of(gamma(n * n)).plus(size))));
  const radius = ofTrace
    .plus(beyond)
    .plus(Magnitude.of(n * n * ETA))
    .inUnits(0);
  return new Interval(trace, trace).add(new Interval(ofSquare, ofSquare).div(2)).add(new Interval(-radius, radius));
}

/** Holds exp(t) − 1, for |t| ≤ 1. */
export function lessOne(t: Interval): Interval {
  const size = Math.max(-t.lo, t.hi);
  const rest = mulUp(size, mulUp(size, size));
  return t.add(t.mul(t).div(2)).add(new Interval(-rest, rest));
}

/** From any enclosure of the inverse. Undefined if its radius would be above the share `most` of it. */
export function determinantBeside(data: TwoDoubles, n: number, inverse: Doubles, most: number): Enclosure | undefined {
  return withWorkspace((data.low ? 10 : 9) * n * n + 5 * n + roomForOrders(n, n), (space) => {
    const a = loadOperand(space, data, n, n);
    const { lower, upper, sign } = factorsOf(space, a);
    const [ofLower, ofUpper] = [lower, upper].map((factor) => gridOf(measured(space, factor).largest, n));
    // The ones of the lower factor must lie on its grid.
    if (!ofLower || !ofUpper || ofLower.unit > 1) return undefined;
    const residual = splitResidual(
      space,
      a,
      roundedToGrid(space, lower, ofLower),
      ofLower,
      roundedToGrid(space, upper, ofUpper),
      ofUpper,
    );
    if (!residual) return undefined;
    const [x, widths] = [space.load(inverse.lo, n, n), space.load(inverse.hi, n, n)];
    space.each('addMultiples', n * n, ENTRY_WORK, 1, widths.offset, -1, x.offset, widths.offset);
    const error = errorOfQuotient(measured(space, x), /* error term */ measured(space, widths).norm, residual);
    const f = measured(space, space.product(x, residual.values));
    const log = logOfFactor(space.entries(f), n, f.largest, /* error term */ error);
    if (!log || log.hi - log.lo > 2 * most) return undefined;
    const mode = decimalInterval(DIGITS);
    const pivots = Float64Array.from({ length: n }, (_, k) => space.heap[upper.offset + k * (n + 1)]);
    const factor = Matrix.from([[lessOne(log)]], interval)
      .to(mode)
      .add([[1]]);
    return proved(
      productOfEntries(ofValues(n, 1, pivots).to(mode))
        .mul(factor)
        .scale(sign),
    );
  });
}

/** To about 55 bits, as a 1×1 matrix of decimal intervals. Undefined where another path must prove it. */
export function determinantInDoubles({ store, rows: n }: Points): Enclosure | undefined {
  const data = n >= LEAST_ORDER && twoDoublesOf(store);
  const inverse = data && solveTwoDoubles(data, n);
  if (!inverse) return undefined;
  report('bounding the residual of the factors', 0);
  return determinantBeside(data, n, inverse.store as Doubles, MOST_RADIUS);
}
