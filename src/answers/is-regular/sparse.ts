import { NoSolutionError, NotProvedError } from '../../errors.js';
import type { SparseProblem } from '../../front/sparse.js';
import type { Matrix } from '../../matrix/matrix.js';
import { checkSquare } from '../../matrix/shapes.js';
import type { SparseMatrix } from '../../sparse/sparse.js';
import { RealView } from '../../verify/sparse/complex.js';
import { Regularity } from '../../verify/sparse/regular.js';

/** `nullVector` is absent if the places of the zeros prove `member` singular, and no short one was found. */
export type SparseRegularity =
  | { readonly status: 'proved' | 'unknown' }
  | { readonly status: 'disproved'; readonly member: SparseMatrix; readonly nullVector?: Matrix<unknown> };

export function sparseRegularity({ a }: SparseProblem<'A', unknown>): SparseRegularity {
  checkSquare(a);
  const view = new RealView(a);
  try {
    view.refusing(() => new Regularity(view.data).certified().next());
    return { status: 'proved' };
  } catch (error) {
    if (error instanceof NotProvedError && error.code !== 'TIME_LIMIT') return { status: 'unknown' };
    if (!(error instanceof NoSolutionError)) throw error;
    return { status: 'disproved', member: view.member(), nullVector: error.nullVector as Matrix<unknown> | undefined };
  }
}
