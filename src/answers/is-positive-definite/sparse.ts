/** See docs/proofs/sparse.md. */
import type { SparseProblem } from '../../front/sparse.js';
import { hasIntervals, pointsOf } from '../../matrix/enclosure.js';
import { realOf } from '../../matrix/entrywise.js';
import type { Exact, Given, Matrix } from '../../matrix/matrix.js';
import { asRationals, boundsAt, ofBounds, real } from '../../matrix/store.js';
import { point } from '../../scalar/bounds.js';
import { columnOf, realFormOf, withEntries, type Sparse } from '../../sparse/data.js';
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

/** The entries of the member whose form at x is least. Of complex data, those of the centre. */
function worstFor(a: Sparse, x: Exact): Given {
  const { store } = a.entries;
  if (store.kind === 'pair' || !hasIntervals(a.entries)) return pointsOf(a.entries);
  const [down, signs] = [rowsOf(a), asRationals(real(x.store)).lo.map(({ n }) => n < 0n)];
  return columnOf(
    ofBounds(down.length, (k) => point(boundsAt(real(store), k)[signs[down[k]] === signs[a.columns[k]] ? 'lo' : 'hi'])),
  );
}

export function sparseDefiniteness({ a: given }: SparseProblem<'A', unknown>): SparseVerdict {
  const a = hermitianData(given);
  const view = new RealView(a);
  for (const found of definiteness(view.data)) {
    if (found === true) return { status: 'proved' };
    const entries = worstFor(a, found);
    const member = view.isDoubled ? realFormOf(withEntries(a, entries)) : withEntries(a, realOf(entries));
    if (/* acceptance */ disproves(member, found))
      return { status: 'disproved', member: view.member(entries), vector: view.vector(found) };
  }
  return { status: 'unknown' };
}
