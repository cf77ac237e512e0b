/** Proves a real symmetric sparse matrix positive definite, or finds a vector that shows it is not. See docs/proofs/sparse.md. */
import { roughWeakest } from '../../approx/sparse/inverse-iteration.js';
import { areComplete, rowOfPivot, solverOf } from '../../factor/sparse/factors.js';
import { report } from '../../kernel/watch.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { innerProduct } from '../../matrix/entrywise.js';
import { ofValues } from '../../matrix/given.js';
import type { Exact } from '../../matrix/matrix.js';
import { scaled } from '../../matrix/scaling.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { boundsAt, real } from '../../matrix/store.js';
import { timesVector } from '../../sparse/compressed.js';
import { exactImage, type Sparse } from '../../sparse/data.js';
import { diagonalPlaces, rowsOf } from '../../sparse/pattern.js';
import { addScaled, placeOfLargest, unitVector } from '../../sparse/vectors.js';
import { factorizing, type Prepared } from './attempts.js';
import { floatingPart, shortNullVector } from './null-vector.js';
import { Square } from './square.js';

/** Whether x is not zero, and xᵀAx ≤ 0, exactly. A must be points. */
export function disproves(a: Sparse, x: Exact): boolean {
  const form = boundsAt(real(innerProduct(x, exactImage(a, x)).store), 0);
  return /* acceptance */ !isZeroMatrix(x) && /* acceptance */ form.hi.n <= 0n;
}

/** Added to the balanced diagonal, it is more than a factorization's rounding. */
const LIFT = 1e-10;
const ITERATION_STEPS = 12;

/** Balanced vectors at which the form may be least. */
function* suspects({ balanced: { near }, analysis }: Prepared): Generator<Float64Array> {
  const k = placeOfLargest(near.values);
  const [row, col] = [rowsOf(near)[k], near.columns[k]];
  if (row !== col) yield addScaled(unitVector(near.rows, row), -Math.sign(near.values[k]), unitVector(near.rows, col));
  const factors = factorizing(analysis(), true)(near, -LIFT);
  if (areComplete(factors)) return yield roughWeakest(near.rows, solverOf(factors), undefined, ITERATION_STEPS).vector;
  // The form at this vector is the pivot at which the factorization stopped.
  const unit = unitVector(near.rows, rowOfPivot(factors, factors.diagonal.length));
  yield addScaled(unit, -1, solverOf(factors)(timesVector(near, unit)));
}

/** `true` for a proof. Otherwise come vectors, each of which may disprove some member, and is yet to be checked. */
export function* definiteness(a: Sparse): Generator<true | Exact> {
  const store = real(a.entries.store);
  const weak = diagonalPlaces(a).findIndex((k) => /* refusal */ k < 0 || /* refusal */ boundsAt(store, k).lo.n <= 0n);
  if (weak >= 0) return yield toExactPoints(ofValues(a.rows, 1, unitVector(a.rows, weak)));
  const prepared = new Square(a).symmetric() as Prepared;
  const floating = floatingPart(a, prepared.balanced);
  if (floating) return yield floating;
  const certificate = prepared.certifyDefinite();
  if (certificate) {
    report(`proved positive definite by ${certificate.name}`, 1);
    return yield true;
  }
  const scaling = { rows: prepared.balanced.balance.cols, cols: new Int32Array(1) };
  for (const x of suspects(prepared))
    if (x.every(Number.isFinite)) yield scaled(toExactPoints(ofValues(a.rows, 1, x)), scaling);
  const nullVector = shortNullVector(a, prepared);
  if (nullVector) yield nullVector;
}
