/** A singular member of a real family, from two members whose determinants differ in sign. See docs/proofs/tolerances.md. */
import { NoSolutionError, unless, withNullVectorOf } from '../../errors.js';
import { exactDeterminant } from '../../exact/determinant.js';
import { ExactSystem } from '../../exact/exact-system.js';
import type { Family, Values } from '../../formula/family.js';
import { simplestIn } from '../../formula/box.js';
import { checkTime } from '../../kernel/watch.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import { Matrix, range, type Given } from '../../matrix/matrix.js';
import { exactInterval } from '../../matrix/modes/rational.js';
import { boundsAt, real } from '../../matrix/store.js';
import * as B from '../../scalar/bounds.js';
import type { Bounds } from '../../scalar/bounds.js';
import * as Q from '../../scalar/rational.js';
import type { Rational } from '../../scalar/rational.js';
import { regularityOf } from '../linear/interval-data.js';
import { LINEAR_SYSTEM } from '../linear/solver.js';
import { solveWith } from '../solver.js';

function refusalAt(family: Family, values: Values, witness: Pick<NoSolutionError, 'nullVector'>): NoSolutionError {
  return new NoSolutionError(
    'one member is singular; the others may still have an answer',
    withNullVectorOf(family.witnessFor(values), witness),
  );
}

/** If this member is rational and singular. */
export function singularAt(family: Family, values: Values): NoSolutionError | undefined {
  const { A } = family.dataFor(values);
  const witness = /* refusal */ hasIntervals(A) ? undefined : new ExactSystem(pointsOf(A)).singularity();
  return witness && refusalAt(family, values, witness);
}

/** A number with the sign of the determinant, and equal to it for a rational member. Undefined if the sign is not proved. */
export function determinantAt(family: Family, values: Values): Rational | undefined {
  checkTime();
  const { A } = family.dataFor(values);
  if (hasIntervals(A) && /* refusal */ regularityOf(A, {}).status !== 'proved') return undefined;
  return boundsAt(real(exactDeterminant(pointsOf(A)).store), 0).lo;
}

/** The zero of the function (αx + β)/(γx + δ) through three points. A term of rank one gives such a determinant. */
function roughZero(xs: readonly Rational[], ys: readonly Rational[]): Rational | undefined {
  const first = Q.mul(Q.mul(ys[0], Q.sub(ys[2], ys[1])), Q.sub(xs[2], xs[0]));
  const second = Q.mul(Q.mul(ys[1], Q.sub(ys[2], ys[0])), Q.sub(xs[2], xs[1]));
  const divisor = Q.sub(first, second);
  return divisor.n === 0n ? undefined : Q.reduce(Q.div(Q.sub(Q.mul(first, xs[1]), Q.mul(second, xs[0])), divisor));
}

/** Holds a null vector of every singular member of a narrow matrix, if a minor is regular for all of them. */
function nullVectorOf(a: Given): Given | undefined {
  const [n, all] = [a.rows, range(0, a.rows)];
  if (n === 1) return Matrix.identity(1, exactInterval);
  for (const i of all.toReversed()) {
    for (const j of all.toReversed()) {
      const [rows, cols] = [all.filter((k) => k !== i), all.filter((k) => k !== j)];
      const system = { A: a.select(rows, cols), B: a.select(rows, [j]).neg() };
      const x = unless(['SINGULAR', 'TOO_WIDE'], () =>
        solveWith(LINEAR_SYSTEM, system, { mode: exactInterval, options: { tight: false } }).to(exactInterval),
      );
      if (x) return Matrix.blocks([[x.slice(0, j)], [Matrix.identity(1, exactInterval)], [x.slice(j, n - 1)]]);
    }
  }
  return undefined;
}

const HALVINGS = 64;

/** The determinant has opposite signs at the two values of this axis. An irrational zero gives narrow intervals. */
function alongAxis(
  family: Family,
  values: Values,
  axis: number,
  xs: Rational[],
  ys: Rational[],
): NoSolutionError | undefined {
  const at = (x: Rational): Values => values.with(axis, B.point(x));
  const between = (): Bounds => ({ lo: xs.reduce(Q.min), hi: xs.reduce(Q.max) });
  for (let step = 0; step < HALVINGS; step++) {
    const middle = Q.reduce(B.midpoint(between()));
    const y = determinantAt(family, at(middle));
    if (!y) break;
    const guess =
      y.n === 0n
        ? middle
        : step === 0
          ? roughZero([...xs, middle], [...ys, y])
          : step % 8 === 7
            ? simplestIn(between())
            : undefined;
    const isInside = guess && /* acceptance */ Q.compare(guess, between().lo) * Q.compare(guess, between().hi) <= 0;
    const found = isInside && singularAt(family, at(guess));
    if (found) return found;
    const side = /* acceptance */ y.n > 0n === ys[0].n > 0n ? 0 : 1;
    [xs[side], ys[side]] = [middle, y];
  }
  const narrow = values.with(axis, between());
  const nullVector = nullVectorOf(family.dataFor(narrow).A);
  return nullVector && refusalAt(family, narrow, { nullVector });
}

/** Undefined proves nothing. */
export function singularAmong(family: Family, members: readonly Values[]): NoSolutionError | undefined {
  const { rows, cols, isComplex } = family.operands.A;
  if (isComplex || rows !== cols) return undefined;
  const signs = members.map((values) => determinantAt(family, values));
  const [zero, first, second] = [0, 1, -1].map((sign) =>
    signs.findIndex((own) => own && Q.compare(own, Q.ZERO) === sign),
  );
  if (zero >= 0) return singularAt(family, members[zero]);
  if (first < 0 || second < 0) return undefined;
  // With the first so many axes moved from one member to the other. Bisection finds a move that changes the sign.
  const mixed = (count: number): Values =>
    members[first].map((own, axis) => (axis < count ? members[second][axis] : own));
  const [counts, ys] = [[0, family.axes.length], [signs[first], signs[second]] as Rational[]];
  while (counts[1] - counts[0] > 1) {
    const middle = (counts[0] + counts[1]) >> 1;
    const y = determinantAt(family, mixed(middle));
    if (!y || y.n === 0n) return singularAt(family, mixed(middle));
    [counts[y.n > 0n ? 0 : 1], ys[y.n > 0n ? 0 : 1]] = [middle, y];
  }
  const axis = counts[0];
  return alongAxis(family, mixed(axis), axis, [members[first][axis].lo, members[second][axis].lo], ys);
}
