/** See docs/proofs/spectrum.md. */
import { run, type Decision } from '../../front/answer.js';
import { verdictEitherWay } from '../../front/sparse.js';
import {
  judging,
  required,
  verdictOf,
  WORK_OPTIONS,
  type SearchedOptions,
  type Verdict,
  type VerdictOptions,
} from '../../front/verdict.js';
import { pointsOf, toExactPoints } from '../../matrix/enclosure.js';
import type { MatrixLike } from '../../matrix/input.js';
import { range, type Given } from '../../matrix/matrix.js';
import { realIfPossible } from '../../matrix/real-form.js';
import type { BandedMatrix } from '../../sparse/banded.js';
import type { SparseMatrix } from '../../sparse/sparse.js';
import { isDefinite } from '../../verify/definiteness.js';
import { hermitianPart } from '../../verify/hermitian.js';
import { cornerOf } from '../../verify/members.js';
import { UNCERTAIN_BITS } from '../../verify/spectrum/count.js';
import { weylBounds } from '../../verify/spectrum/interval-data.js';
import type { Family } from '../../formula/family.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { AffineMatrix } from '../../verify/tolerance/affine.js';
import type { Property } from '../../verify/tolerance/decide.js';
import { hermitianModel } from '../../verify/tolerance/hermitian-model.js';
import { linearModel } from '../../verify/tolerance/linear-model.js';
import { sparseDefiniteness, type SparseVerdict } from './sparse.js';

/** Up to this order, all the corners that decide definiteness are tried. */
const CORNER_ORDER = 8;

/** Rohn's corners, which decide it for real data: all of them for a small order, and otherwise two. */
function definiteAtCorners(a: Given): Verdict {
  const isComplete = a.rows <= CORNER_ORDER;
  const bit = (signs: number, i: number): number => (signs >> (i % 30)) & 1;
  for (const signs of isComplete ? range(0, /* error term */ 1 << (a.rows - 1)) : [0, 0x15555555]) {
    const member = cornerOf(a, (i, j) => bit(signs, i) !== bit(signs, j));
    if (/* refusal */ !isDefinite(member)) return { status: 'disproved', member };
  }
  if (/* acceptance */ isComplete) return { status: 'proved' };
  return { status: 'unknown' };
}

function definitenessOf(a: Given, options: LadderOptions): Verdict {
  const matrix = hermitianPart(a, 'A', false);
  const verdict = isDefinite(matrix);
  if (verdict === false) return { status: 'disproved', member: toExactPoints(pointsOf(matrix)) };
  if (verdict || /* acceptance */ weylBounds(matrix, UNCERTAIN_BITS, options)[0].re.lo.n > 0n)
    return { status: 'proved' };
  const isComplex = /* refusal */ realIfPossible(matrix).store.kind === 'pair';
  return isComplex ? { status: 'unknown' } : definiteAtCorners(matrix);
}

/** No eigenvalue of a regular family passes zero. */
const definiteness = (family: Family): Property<Verdict> => ({
  margin: hermitianModel(AffineMatrix.of(family, 'A')),
  output: 0,
  side: 1,
  guards: [() => linearModel(family)],
  judge: judging(family, (member) => isDefinite(member) === true),
});

export const IS_POSITIVE_DEFINITE: Decision<'A', Verdict | SparseVerdict, SearchedOptions> = {
  name: 'isPositiveDefinite',
  operands: ['A'],
  isAlwaysProved: true,
  summary: '1 if the Hermitian A is proved positive definite',
  options: WORK_OPTIONS,
  hermitian: ['A'],
  decide: (problem) => verdictOf(problem, ['A'], definitenessOf, definiteness),
  sparse: {
    run: (inputs, options, dense) => verdictEitherWay(IS_POSITIVE_DEFINITE, inputs, options, dense, sparseDefiniteness),
    show: /* @__PURE__ */ required('positive definite', 'sparse'),
  },
  show: /* @__PURE__ */ required('positive definite', 'dense'),
};

/**
 * Whether a Hermitian matrix, or every Hermitian member of an interval matrix, is positive definite. Point data and
 * real interval matrices up to order 8 are always decided.
 * @throws InputError if the matrix is not Hermitian.
 */
export function isPositiveDefinite(a: SparseMatrix | BandedMatrix, options?: VerdictOptions): SparseVerdict;
export function isPositiveDefinite(a: MatrixLike<unknown>, options?: VerdictOptions): Verdict;
export function isPositiveDefinite(a: unknown, options: VerdictOptions = {}): Verdict | SparseVerdict {
  return run(IS_POSITIVE_DEFINITE, { A: a }, options);
}
