/** `eigh` and `svd` in an interval mode, for point and interval data. See docs/proofs/factorizations.md. */
import { roughBasis } from '../../approx/eigenvectors.js';
import { basisFrom } from '../../approx/guessed-basis.js';
import { notOfFullRank, NotProvedError, SPLIT_ADVICE } from '../../errors.js';
import {
  ends,
  hasIntervals,
  hull,
  isBoundedMatrix,
  isPositive,
  magnitudes,
  plusMinus,
  pointsOf,
  toExactPoints,
} from '../../matrix/enclosure.js';
import { absolutes, columnSquares, ones, plusIdentity, realOf, roots } from '../../matrix/entrywise.js';
import { diagonalMatrix, offDiagonal } from '../../matrix/masks.js';
import { Matrix, range } from '../../matrix/matrix.js';
import { partOf, realIfPossible } from '../../matrix/real-form.js';
import type { Given, Intervals, Named, Points } from '../../matrix/roles.js';
import { pair } from '../../matrix/store.js';
import { proved, type Enclosure } from '../enclosure.js';
import { workingBits } from '../ladder.js';
import { areApart, ascending, boxesOf } from '../spectrum/box.js';
import { withZeroEntries } from '../spectrum/exact-parts.js';
import { uncertainHermitianEigenvalues } from '../spectrum/interval-data.js';
import { uncertainSingularValues } from '../spectrum/singular-values.js';
import { isExactWork, tightFactors, type FactorSetting } from './factors.js';
import { laidOut } from './layout.js';
import { aroundCentre, ofMembers } from './members.js';
import { proveEigh, proveSvd, type Way } from './spectral.js';

/** Each round shrinks what the bounds on the other entries add to an entry's own. */
const ROUNDS = 6;

const notSimple = (values: string): NotProvedError =>
  new NotProvedError(
    `the ${values} are not proved to lie far enough apart for every member, so the vectors may jump; ${SPLIT_ADVICE}`,
    'TOO_WIDE',
  );

/**
 * Holds unit eigenvectors, with a positive diagonal, of every Hermitian member of diag(centres) + change whose
 * eigenvalues lie in `values`. Undefined unless each value is far enough from the other centres.
 */
export function perturbedIdentity(centres: Intervals, change: Intervals, values: Intervals): Intervals | undefined {
  const n = change.rows;
  const all = ones(n, n, realOf(change).mode);
  const apart = all.entrywise('mul', realOf(values).transpose()).entrywise('sub', realOf(centres));
  const gaps = plusIdentity(offDiagonal(absolutes(apart)));
  if (!isPositive(gaps)) return undefined;
  const sizes = magnitudes(change);
  let bounds = offDiagonal(all);
  for (let round = 0; round < ROUNDS; round++) {
    const next = offDiagonal(sizes.mul(plusIdentity(bounds)).entrywise('div', gaps));
    if (!isBoundedMatrix(next)) return undefined;
    bounds = ends(next, 'hi');
  }
  const squares = all.row(0).sub(/* error term */ columnSquares(bounds));
  if (!isPositive(squares)) return undefined;
  const diagonal = diagonalMatrix(hull(roots(squares), all.row(0))).to(change.mode);
  return diagonal.add(plusMinus(bounds, change.mode));
}

/** The row of factors of modulus one that make these entries positive. Undefined unless their real parts are. */
export function phasesFor(entries: Intervals): Intervals | undefined {
  const real = realOf(entries);
  if (!isPositive(real)) return undefined;
  const unit = ones(1, entries.cols, real.mode);
  if (entries.store.kind !== 'pair') return unit;
  const turned = entries.withStore(pair(unit.store, partOf(entries, 'im').entrywise('div', real).neg().store));
  return turned.entrywise('div', absolutes(turned));
}

/** V·X with its columns turned to be positive in the rows `pivots`, and X turned alike. */
function signed(
  V: Intervals,
  X: Intervals | undefined,
  pivots: readonly number[],
): Named<'V' | 'X', Intervals> | undefined {
  const vectors = X && V.mul(X);
  const phases = vectors && phasesFor(vectors.select(pivots).diagonal().transpose());
  if (!phases) return undefined;
  const turned = vectors.entrywise('mul', phases);
  return { V: laidOut(turned, (i, j) => (i === pivots[j] ? 'real' : 'any')), X: X.entrywise('mul', phases) };
}

const wayFor = (a: Given, setting: FactorSetting): Way => ({
  near: setting.guess ? basisFrom(setting.guess, new Int32Array(a.cols)) : roughBasis,
  limits: setting.options,
  triesExact: isExactWork(a, setting),
});

const empty = (rows: number, cols: number, { mode }: FactorSetting): Enclosure =>
  proved(Matrix.zeros(rows, cols, mode));

/** A = V·diag(D)·V*, for data that equals its adjoint. Of interval data, the Hermitian members count. */
export function provedEigh(a: Given, setting: FactorSetting): Named<'V' | 'D', Enclosure> {
  if (a.rows === 0) return { V: empty(0, 0, setting), D: empty(0, 1, setting) };
  if (!hasIntervals(a)) {
    const points = realIfPossible(pointsOf(a));
    const { V, D } = tightFactors(['V', 'D'], proveEigh(points, wayFor(a, setting)).factors, setting);
    return {
      V: withZeroEntries(
        V,
        () => points,
        () => areApart(boxesOf(D)),
      ),
      D,
    };
  }
  const { centre, offset, working } = aroundCentre(a, setting);
  const { factors, pivots } = proveEigh(realIfPossible(centre), wayFor(a, working));
  const { V, D } = tightFactors(['V', 'D'], factors, working);
  const values = ascending(uncertainHermitianEigenvalues(a, workingBits(working.mode), setting.options));
  const change = V.adjoint().mul(offset.to(V.mode)).mul(V);
  const found = signed(V, perturbedIdentity(D, change, values.to(V.mode)), pivots());
  if (!found) throw notSimple('eigenvalues');
  return ofMembers({ V: found.V, D: values }, setting.mode);
}

function svdOfMembers(a: Given, setting: FactorSetting): Named<'U' | 'S' | 'V', Intervals> {
  const { centre, offset, working } = aroundCentre(a, setting);
  const S = uncertainSingularValues(a, workingBits(working.mode), setting.options).select(range(0, a.cols).reverse());
  if (/* refusal */ !isPositive(S)) throw notOfFullRank('A');
  const { factors, pivots } = proveSvd(realIfPossible(centre), wayFor(a, working));
  const near = tightFactors(['U', 'S', 'V'], factors, working);
  const [delta, values] = [offset.to(working.mode), S.to(working.mode)];
  const [moved, along] = [delta.mul(near.V), near.U.adjoint().mul(delta).mul(near.V).entrywise('mul', near.S)];
  const change = along.add(along.adjoint()).add(moved.adjoint().mul(moved));
  const squared = (column: Intervals): Intervals => column.entrywise('mul', column);
  const found = signed(near.V, perturbedIdentity(squared(near.S), change, squared(values)), pivots());
  if (!found) throw notSimple('singular values');
  const images = near.U.entrywise('mul', near.S.transpose()).add(moved).mul(found.X);
  return { U: images.entrywise('div', values.transpose()), S, V: found.V };
}

/** A = U·diag(S)·V*, with min(rows, cols) singular values. */
export function provedSvd(a: Given, setting: FactorSetting): Named<'U' | 'S' | 'V', Enclosure> {
  if (a.rows < a.cols) {
    const guess = setting.guess?.fitted(a.cols, a.rows, a).map((v) => toExactPoints(pointsOf(a)).mul(v));
    const { U, S, V } = provedSvd(a.adjoint(), { ...setting, guess });
    return { U: V, S, V: U };
  }
  if (a.cols === 0) return { U: empty(a.rows, 0, setting), S: empty(0, 1, setting), V: empty(0, 0, setting) };
  if (hasIntervals(a)) return ofMembers(svdOfMembers(a, setting), setting.mode);
  const points = realIfPossible(pointsOf(a));
  const { U, S, V } = tightFactors(['U', 'S', 'V'], proveSvd(points, wayFor(a, setting)).factors, setting);
  const [gram, areSimple] = [(x: Points): Points => toExactPoints(x).adjoint().mul(x), () => areApart(boxesOf(S))];
  return {
    U: withZeroEntries(U, () => gram(points.adjoint()), areSimple),
    S,
    V: withZeroEntries(V, () => gram(points), areSimple),
  };
}
