/** See docs/proofs/sparse.md. */
import type { SparseProblem } from '../../front/sparse.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import type { Exact, Given, Matrix } from '../../matrix/matrix.js';
import { asRationals, boundsAt, ofBounds, ofParts, partsOf, real } from '../../matrix/store.js';
import { point } from '../../scalar/bounds.js';
import { columnOf } from '../../sparse/data.js';
import { rowsOf } from '../../sparse/pattern.js';
import type { SparseMatrix } from '../../sparse/sparse.js';
import { RealView } from '../../verify/sparse/complex.js';
import { definiteness, disproves } from '../../verify/sparse/definite.js';
import { hermitianData } from '../../verify/sparse/hermitian.js';

/**
 * `member` fails, and `vector` is a nonzero x with xᴴ·member·x ≤ 0, in `exact` or its complex form. It is absent only if
 * a small matrix was decided the dense way.
 */
export type SparseVerdict =
  | { readonly status: 'proved' | 'unknown' }
  | { readonly status: 'disproved'; readonly member: SparseMatrix; readonly vector?: Matrix<unknown> };

/** The entries of the member whose form at x is least. Complex data stays at its centre, but for the diagonal. */
function worstFor({ given: a, isDoubled }: RealView, x: Exact): Given {
  const centre = pointsOf(a.entries);
  if (!hasIntervals(a.entries)) return centre;
  const [[ends], [middles, ...imaginary]] = [a.entries, centre].map(({ store }) => partsOf(store));
  const [down, signs] = [rowsOf(a), asRationals(real(x.store)).lo.map(({ n }) => n < 0n)];
  const worst = ofBounds(down.length, (k) => {
    const [i, j] = [down[k], a.columns[k]];
    if (isDoubled && i !== j) return boundsAt(middles, k);
    return point(boundsAt(ends, k)[signs[i] === signs[j] ? 'lo' : 'hi']);
  });
  return columnOf(ofParts([worst, ...imaginary.map(asRationals)]));
}

export function sparseDefiniteness({ a }: SparseProblem<'A', unknown>): SparseVerdict {
  const view = new RealView(hermitianData(a));
  for (const found of definiteness(view.data)) {
    if (found === true) return { status: 'proved' };
    const entries = worstFor(view, found);
    if (/* acceptance */ disproves(view.realOf(entries), found))
      return { status: 'disproved', member: view.member(entries), vector: view.vector(found) };
  }
  return { status: 'unknown' };
}
