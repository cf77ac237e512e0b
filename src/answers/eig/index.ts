/** Eigenvectors of simple eigenvalues. See docs/proofs/spectrum.md. */
import { SPLIT_ADVICE } from '../../errors.js';
import { run, type Decision } from '../../front/answer.js';
import { EIGEN_OPTIONS, PENCIL, type EigenOptions, type Eigenvalue } from '../../front/eigen-options.js';
import type { Problem } from '../../front/problem.js';
import { shownOrder } from '../../front/shown-order.js';
import type { ScalarOf } from '../../matrix/entry-types.js';
import type { MatrixLike } from '../../matrix/input.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { Complex, RealOf } from '../../matrix/modes/complex.js';
import type { Scalar } from '../../matrix/roles.js';
import { describe, type Box } from '../../verify/spectrum/box.js';
import { simplePairsOf } from './pairs.js';

/** Column k of `vectors` belongs to row `simple[k]` of `values`. An entry of about the largest size is exactly 1. */
export interface Eigenpairs<Value, Entry> {
  readonly values: Matrix<Value>;
  readonly vectors: Matrix<Entry>;
  readonly simple: number[];
  /** Why there are fewer vectors than values, or fewer values than rows. Otherwise it is absent. */
  readonly note?: string;
}

const MOST_NAMED = 5;

function whyMissing(boxes: readonly Box[], simple: readonly number[], isUncertain: boolean): string {
  if (isUncertain)
    return `no vector is given for ${boxes.length - simple.length} eigenvalues, whose enclosures overlap; ${SPLIT_ADVICE}`;
  const repeated = [...new Set(boxes.filter((_, k) => !simple.includes(k)))].map(describe);
  const named = repeated.slice(0, MOST_NAMED).join(', ') + (repeated.length > MOST_NAMED ? ' and more' : '');
  const which = repeated.length > 1 ? `the eigenvalues ${named}, which are` : `the eigenvalue ${named}, which is`;
  return `no vector is given for ${which} repeated, as eig gives them for simple eigenvalues only; eigenspaces gives them all`;
}

function eigenpairsOf(problem: Problem<'A', EigenOptions<unknown>>): Eigenpairs<Scalar, Scalar> {
  const { values, vectors, simple, sorted, pencil } = simplePairsOf(problem, true);
  const notes = pencil?.note ? [pencil.note] : [];
  if (pencil?.part.nullity) notes.push('every λ has vectors, so none is given');
  else if (simple.length < sorted.length) notes.push(whyMissing(sorted, simple, problem.kind === 'intervalData'));
  return { values, vectors, simple, ...(notes.length > 0 && { note: notes.join('; ') }) };
}

export const EIG: Decision<'A', Eigenpairs<Scalar, Scalar>, EigenOptions<unknown>> = {
  name: 'eig',
  operands: ['A'],
  optional: PENCIL,
  summary: 'the eigenvalues, and an eigenvector for each simple one',
  labels: ([a], part) => (part === 'vectors' ? { rowLabels: a.colLabels } : {}),
  options: EIGEN_OPTIONS,
  parts: ['values', 'vectors', 'simple'],
  notUnique: ['vectors', 'simple'],
  unordered: 'values',
  startsFrom: 'vectors',
  decide: eigenpairsOf,
  show({ values, vectors, simple, note }, _, remark) {
    if (note) remark(note);
    return { values, vectors, simple: shownOrder(simple) };
  },
};

/**
 * The eigenvalues, as `eigvals` gives them, and an eigenvector for each simple one (docs/proofs/spectrum.md).
 * `eigenspaces` also has those of the others. In `float` it is the plain algorithm, and gives a vector for every value.
 * @throws NotProvedError for interval data, unless some eigenvalue is proved simple for all members. At a limit of
 * precision or time, its `enclosure`, if any, is of the values.
 * @example
 * eig([[2, 1], [1, 2]], { mode: exact }).vectors; // the columns (1, −1) and (1, 1)
 */
export function eig<const A extends MatrixLike<unknown>, T = never, Hermitian extends boolean = boolean>(
  a: A,
  options: EigenOptions<T, Hermitian> = {},
): Eigenpairs<
  Eigenvalue<ScalarOf<A, T>, Hermitian>,
  Hermitian extends true ? ScalarOf<A, T> : Complex<RealOf<ScalarOf<A, T>>>
> {
  return run(EIG, { A: a }, options) as never;
}
