/** Bounds the inverse of an operator with any spectrum, in bases that make it nearly triangular. See docs/proofs/equations.md. */
import { finite } from '../../approx/steps.js';
import { eigenvectorsOfTriangle, subspacesOfTriangle } from '../../factor/eigenvectors.js';
import { checkTime } from '../../kernel/watch.js';
import { ends, isBoundedMatrix, isPositive, magnitudes, toPoints } from '../../matrix/enclosure.js';
import { absolutes, conjugated, largestEntry, realOf } from '../../matrix/entrywise.js';
import { offDiagonal } from '../../matrix/masks.js';
import type { Intervals, Points } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { intervalModeOf, realModeOf } from '../../matrix/modes/family.js';
import { realIfPossible } from '../../matrix/real-form.js';
import { shifted } from '../../matrix/scaling.js';
import { isZeroMatrix, roughLog2Max } from '../../matrix/sizes.js';
import { solveOrBreakDown } from '../linear/solver.js';
import { twoTerms, type Bound, type InverseBounder } from './equation.js';
import type { SchurSolver, SylvesterForm } from './sylvester-form.js';

/** Sweeps that a nearly diagonal operator is given. A triangular one may need one more for each row and column. */
const FEW_SWEEPS = 24;
/** Every entry of the right-hand side is raised by this many bits below the largest, so that all are positive. */
const FLOOR_BITS = 30;

/** A factor in the new basis, by its diagonal and by bounds on its moduli. */
interface Seen {
  readonly diagonal: Intervals;
  readonly moduli: Intervals;
}

const seen = (factor: Intervals): Seen => ({ diagonal: factor.diagonal(), moduli: magnitudes(finite(factor)) });
const adjointOf = ({ diagonal, moduli }: Seen): Seen => ({
  diagonal: conjugated(diagonal),
  moduli: moduli.transpose(),
});

/** A sweep that brings back 2 to this power times what went in will not come to an end. */
const HOPELESS_BITS = 8;

/** Roughly log₂ of the lesser of the two corners off the diagonal. */
const cornerSize = (m: Intervals): number =>
  m.rows < 2 ? -Infinity : Math.min(...[m, m.transpose()].map((own) => roughLog2Max(own.select([m.rows - 1], [0]))));

/** By Jacobi's iteration on the comparison equation δ∘Y = r + Φ(Y), until a Y is seen to be too large. */
function inOwnBasis(terms: readonly (readonly Seen[])[], sweeps: number): Bound | undefined {
  const [first, second] = terms.map(([left, right]) => left.diagonal.mul(right.diagonal.transpose()));
  const least = ends(realOf(absolutes(finite(first.add(second)))), 'lo');
  if (!isPositive(least)) return undefined;
  const couplings = terms.map(([{ moduli: left }, { moduli: right }]) => {
    const [diagonal, leftRest, rightRest] = [left.diagonal(), offDiagonal(left), offDiagonal(right)];
    return (y: Intervals) => {
      const fromOtherRows = /* error term */ leftRest.mul(y).mul(right);
      return fromOtherRows.add(y.entrywise('mul', diagonal).mul(rightRest));
    };
  });
  // The lower corner of a nearly triangular factor leads what has grown the most back to the start.
  const feedback = Math.min(
    ...terms[0].map((_, side) => Math.max(...terms.map((term) => cornerSize(term[side].moduli)))),
  );
  return (moduli) => {
    const largest = largestEntry(moduli);
    const r = moduli.entrywise('add', isZeroMatrix(largest) ? largest.add([[1]]) : shifted(largest, -FLOOR_BITS));
    for (let sweep = 0, y = magnitudes(r.entrywise('div', least)); sweep < sweeps && isBoundedMatrix(y); sweep++) {
      checkTime();
      const next = magnitudes(couplings.reduce((sum, coupling) => sum.add(coupling(y)), r).entrywise('div', least));
      if (!isBoundedMatrix(next)) return undefined;
      if (isPositive(y.sub(next))) return isZeroMatrix(largest) ? moduli : next;
      if (roughLog2Max(next) - roughLog2Max(r) + feedback > HOPELESS_BITS) return undefined;
      y = magnitudes(next.scale(1 + 1 / (2 * sweeps)));
    }
    return undefined;
  };
}

/** A factor F is seen as before·F·after. */
interface Frame {
  readonly before: Intervals;
  readonly after: Intervals;
}

/** The columns of each basis make that side of the form nearly triangular. Without a second, it is a Lyapunov form. */
export function inBases(form: SylvesterForm, bases: readonly Points[], sweeps: number): InverseBounder {
  const own = form.left.mode;
  const points = bases.some(({ store }) => store.kind === 'pair') ? complex(realModeOf(own)) : own;
  const frames = bases.map((given, side): Frame => {
    const basis = given.to(points);
    const before = side === 0 && form.before ? solveOrBreakDown(basis).mul(form.before) : solveOrBreakDown(basis);
    const after = side === 1 && form.after ? form.after.to(points).mul(basis) : basis;
    return { before: finite(before).to(intervalModeOf(points)), after: finite(after).to(intervalModeOf(points)) };
  });
  const sizes = frames.map(({ before, after }) => [before, after].map(magnitudes));
  const [u1, v1] = sizes[0];
  const [u2, v2] = sizes[1] ?? [v1.transpose(), u1.transpose()];
  return (members) => {
    const [a, b, c, d] = twoTerms(members);
    const [left, right = [left[1], left[0]].map(adjointOf)] = frames.map(({ before, after }, side) =>
      (side === 0 ? [a, c] : [b, d]).map((factor) => seen(before.mul(factor).mul(after))),
    );
    const bound = inOwnBasis(
      [0, 1].map((k) => [left[k], right[k]]),
      sweeps,
    );
    if (!bound) return undefined;
    return (moduli) => {
      const y = bound(finite(magnitudes(/* error term */ u1.mul(moduli).mul(v2))));
      return y && magnitudes(/* error term */ v1.mul(y).mul(u2));
    };
  };
}

/** The eigenvectors of each triangle are found in doubles, whatever the mode. */
export function eigenvectorCertificate({ form, forms }: SchurSolver): InverseBounder {
  const bases = forms.map(({ Q, T }) => {
    const near = finite(toPoints(T, 'binary64'));
    return realIfPossible(Q.mul(finite(eigenvectorsOfTriangle(near))));
  });
  return inBases(form, bases, FEW_SWEEPS);
}

/** A larger cluster takes about as many sweeps as the whole Schur form. */
const MOST_CLUSTER = 16;

/** For defective or nearly defective factors. Undefined where they have no clusters to work with. */
export function clusterCertificate({ form, forms }: SchurSolver): InverseBounder | undefined {
  const found = forms.map(({ T }) => subspacesOfTriangle(finite(toPoints(T, 'binary64'))));
  if (!found.every((side) => side !== undefined)) return undefined;
  const largest = Math.max(...found.map(({ largestCluster }) => largestCluster));
  const bases = found.map(({ basis }, side) => realIfPossible(forms[side].Q.mul(basis)));
  return largest > 1 && largest <= MOST_CLUSTER ? inBases(form, bases, FEW_SWEEPS + 4 * largest) : undefined;
}

/** With enough digits it serves every regular operator. */
export function schurCertificate({ form, forms }: SchurSolver): InverseBounder {
  return inBases(
    form,
    forms.map(({ Q }) => realIfPossible(Q)),
    FEW_SWEEPS + 2 * (form.left.rows + form.right.rows),
  );
}
