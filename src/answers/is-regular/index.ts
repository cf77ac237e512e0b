import { run, type Decision } from '../../front/answer.js';
import { verdictEitherWay } from '../../front/sparse.js';
import { required, verdictOf, WORK_OPTIONS, type SearchedOptions, type VerdictOptions } from '../../front/verdict.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { BandedMatrix } from '../../sparse/banded.js';
import type { SparseMatrix } from '../../sparse/sparse.js';
import { regularityOf, type Regularity } from '../../verify/linear/interval-data.js';
import { regularity } from './property.js';
import { sparseRegularity, type SparseRegularity } from './sparse.js';

export const IS_REGULAR: Decision<'A', Regularity | SparseRegularity, SearchedOptions> = {
  name: 'isRegular',
  operands: ['A'],
  isAlwaysProved: true,
  summary: '1 if A, or every member of it, is proved to have an inverse',
  options: WORK_OPTIONS,
  decide: (problem) => verdictOf(problem, [], regularityOf, regularity),
  sparse: {
    run: (inputs, options, dense) => verdictEitherWay(IS_REGULAR, inputs, options, dense, sparseRegularity),
    show: /* @__PURE__ */ required('regular', 'sparse', 'SINGULAR'),
  },
  show: /* @__PURE__ */ required('regular', 'dense', 'SINGULAR'),
};

/**
 * Whether a square matrix, or every member of an interval matrix, has an inverse (docs/proofs/uncertain.md).
 * Point data and small real interval matrices are always decided.
 * @example
 * isRegular([['[1,2]', 1], [1, 1]]).status; // 'disproved'
 */
export function isRegular(a: SparseMatrix | BandedMatrix, options?: VerdictOptions): SparseRegularity;
export function isRegular(a: MatrixLike<unknown>, options?: VerdictOptions): Regularity;
export function isRegular(a: unknown, options: VerdictOptions = {}): Regularity | SparseRegularity {
  return run(IS_REGULAR, { A: a }, options);
}
