/**
 * Looking for a singular member of a real interval matrix. The search may guess; what it returns is exact.
 * See docs/proofs/uncertain.md.
 */
import type { NoSolutionError } from '../../errors.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { report } from '../../kernel/watch.js';
import { isPositive } from '../../matrix/enclosure.js';
import { Matrix, type Exact, type Intervals, type Points } from '../../matrix/matrix.js';
import { float } from '../../matrix/modes/float.js';
import { interval } from '../../matrix/modes/interval.js';
import { exact } from '../../matrix/modes/rational.js';
import { opposite, scaled } from '../../matrix/scaling.js';
import type { Doubles } from '../../matrix/store.js';
import { singularMember, type Perturbation } from './perturbation.js';

function withRow<T>(matrix: Matrix<T>, index: number, row: Matrix<T>): Matrix<T> {
  return Matrix.blocks([[matrix.slice(0, index)], [row], [matrix.slice(index + 1, matrix.rows)]]);
}

/** Moves the listed rows, one by one, from one member to another, and stops where the determinant passes zero. */
export function singularBetween(from: Points, to: Points, rows: Iterable<number>): NoSolutionError | undefined {
  let member = from.to(exact);
  const witness = new ExactSystem(member).singularity();
  if (witness) return singularMember(member, witness);
  const identity = Matrix.identity(member.rows, exact);
  for (const i of rows) {
    const [own, other] = [member.row(i), to.row(i).to(exact)];
    if (own.contains(other)) continue;
    // All other rows annihilate x, and a row times x is the factor by which it changes the determinant.
    const x = new ExactSystem(member).solve(identity.column(i)).to(exact);
    const factor = other.mul(x);
    if (/* acceptance */ !isPositive(factor)) {
      const row = own.add(other.sub(own).entrywise('div', own.mul(x).sub(factor)));
      return singularMember(withRow(member, i, row), { nullVector: x });
    }
    member = withRow(member, i, other);
  }
  return undefined;
}

const MOST_SWEEPS = 8;
/** A row that shrinks the determinant by less than this is left alone. */
const LEAST_GAIN = 0.999;

/** Each entry at its lower end (−1), its centre (0) or its upper end (1), and a row whose change flips the determinant. */
interface Flip {
  readonly signs: Int8Array;
  readonly row: number;
  readonly rowSigns: Int8Array;
}

/** Rohn's descent: row after row moves to the corner that makes the determinant least. */
function descend(inverse: Float64Array, radius: Float64Array, n: number): Flip | undefined {
  const signs = new Int8Array(n * n);
  for (let visit = 0, idle = 0; idle < n && visit < MOST_SWEEPS * n; visit++, idle++) {
    const row = visit % n;
    report('looking for a singular member', visit / (MOST_SWEEPS * n));
    const x = Float64Array.from({ length: n }, (_, j) => inverse[j * n + row]);
    const rowSigns = Int8Array.from(x, (value) => -Math.sign(value));
    const change = x.map((_, j) => (rowSigns[j] - signs[row * n + j]) * radius[row * n + j]);
    const factor = x.reduce((sum, value, j) => sum + value * change[j], 1);
    if (factor < 1e-12) return { signs, row, rowSigns };
    if (!(factor < LEAST_GAIN)) continue;
    // Sherman and Morrison's update of the inverse.
    const image = new Float64Array(n);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) image[j] += (change[i] * inverse[i * n + j]) / factor;
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) inverse[i * n + j] -= x[i] * image[j];
    signs.set(rowSigns, row * n);
    idle = 0;
  }
  return undefined;
}

/** Undefined proves nothing. `memberAt` gives the member with each entry at its lower end, centre or upper end. */
export function findSingularMember(
  { inverse, radius, scaling }: Perturbation,
  memberAt: (signs: Int8Array) => Exact,
): NoSolutionError | undefined {
  const valuesOf = (matrix: Intervals): Float64Array => (matrix.to(interval).to(float).store as Doubles).lo.slice();
  const balanced = scaled(inverse, opposite({ rows: scaling.cols, cols: scaling.rows }));
  const flip = descend(valuesOf(balanced), valuesOf(scaled(radius, scaling)), inverse.rows);
  if (!flip) return undefined;
  const after = flip.signs.slice();
  after.set(flip.rowSigns, flip.row * inverse.rows);
  return singularBetween(memberAt(flip.signs), memberAt(after), [flip.row]);
}
