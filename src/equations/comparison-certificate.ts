/** Bounds the inverse of an operator with any spectrum, in bases that make it nearly triangular. See docs/proofs/equations.md. */
import { eigenvectorsOfTriangle } from '../factor/eigenvectors.js';
import { solved } from '../functions/methods/building-blocks.js';
import { checkTime } from '../kernel/watch.js';
import { ends, isPositive, magnitudes } from '../matrix/enclosure.js';
import { absolutes, largestEntry, realOf } from '../matrix/entrywise.js';
import { masked } from '../matrix/masks.js';
import type { Matrix } from '../matrix/matrix.js';
import { complex } from '../matrix/modes/complex.js';
import { realModeOf, variantOf } from '../matrix/modes/family.js';
import { realIfPossible } from '../matrix/real-form.js';
import { shifted } from '../matrix/scaling.js';
import { isZeroMatrix } from '../matrix/sizes.js';
import { isBounded } from '../matrix/store.js';
import { enclosing, finite } from './arithmetic.js';
import type { Bound, Certificate } from './certificate.js';
import { twoTerms } from './equation.js';
import type { SchurSolver, SylvesterForm } from './sylvester-form.js';

/** Sweeps that a nearly diagonal operator is given. A triangular one may need one more for each row and column. */
const FEW_SWEEPS = 24;
/** Every entry of the right-hand side is raised by this many bits below the largest, so that all are positive. */
const FLOOR_BITS = 30;

const offDiagonal = (m: Matrix<unknown>): Matrix<unknown> => masked(m, (i, j) => i !== j);

/** By Jacobi's iteration on the comparison equation δ∘Y = r + Φ(Y), until a Y is seen to be too large. */
function inOwnBasis([a, b, c, d]: readonly Matrix<unknown>[], sweeps: number): Bound | undefined {
  const pivots = a.diagonal().mul(b.diagonal().transpose()).add(c.diagonal().mul(d.diagonal().transpose()));
  const least = ends(realOf(absolutes(finite(pivots))), 'lo');
  if (!isPositive(least)) return undefined;
  const couplings = [
    [a, b],
    [c, d],
  ].map((term) => {
    const [left, right] = term.map(magnitudes);
    const [diagonal, leftRest, rightRest] = [left.diagonal(), offDiagonal(left), offDiagonal(right)];
    return (y: Matrix<unknown>) => leftRest.mul(y).mul(right).add(y.entrywise('mul', diagonal).mul(rightRest));
  });
  return (moduli) => {
    const largest = largestEntry(moduli);
    const r = moduli.entrywise('add', isZeroMatrix(largest) ? largest.add([[1]]) : shifted(largest, -FLOOR_BITS));
    for (let sweep = 0, y = magnitudes(r.entrywise('div', least)); sweep < sweeps && isBounded(y.store); sweep++) {
      checkTime();
      const next = magnitudes(couplings.reduce((sum, coupling) => sum.add(coupling(y)), r).entrywise('div', least));
      if (!isBounded(next.store)) return undefined;
      if (isPositive(y.sub(next))) return isZeroMatrix(largest) ? moduli : next;
      y = magnitudes(next.scale(1 + 1 / (2 * sweeps)));
    }
    return undefined;
  };
}

/** The columns of `left` and `right` make those of the form nearly triangular. */
function inBases(form: SylvesterForm, bases: readonly Matrix<unknown>[], sweeps: number): Certificate {
  const own = form.left.mode;
  const points = bases.some(({ store }) => store.kind === 'pair') ? complex(realModeOf(own)) : own;
  const [left, right] = bases.map((basis) => basis.to(points));
  const [before, after] = [solved(left), form.after?.to(points).mul(right) ?? right];
  const [u1, v1, u2, v2] = [form.before ? before.mul(form.before) : before, left, solved(right), after].map((factor) =>
    finite(factor).to(enclosing(points)),
  );
  return (members) => {
    const seen = twoTerms(members).map((factor, k) => (k % 2 ? u2.mul(factor).mul(v2) : u1.mul(factor).mul(v1)));
    const bound = inOwnBasis(seen.map(finite), sweeps);
    if (!bound) return undefined;
    return (moduli) => {
      const y = bound(finite(magnitudes(magnitudes(u1).mul(moduli).mul(magnitudes(v2)))));
      return y && magnitudes(magnitudes(v1).mul(y).mul(magnitudes(u2)));
    };
  };
}

/** Each basis is found in doubles, whatever the mode. */
export function eigenvectorCertificate({ form, left, right }: SchurSolver): Certificate {
  const bases = [left, right].map(({ Q, T }) => {
    const near = finite(T.to(variantOf(T.mode, { precision: 'binary64' })));
    return realIfPossible(Q.mul(eigenvectorsOfTriangle(near)));
  });
  return inBases(form, bases, FEW_SWEEPS);
}

/** With enough digits it serves every regular operator. */
export function schurCertificate({ form, left, right }: SchurSolver): Certificate {
  return inBases(form, [left.Q, right.Q].map(realIfPossible), FEW_SWEEPS + 2 * (left.Q.rows + right.Q.rows));
}
