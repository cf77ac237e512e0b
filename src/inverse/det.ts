import { NotProvedError } from '../errors.js';
import { eliminateByRows, eliminateCompletely, type Elimination } from '../factor/elimination.js';
import type { MatrixLike } from '../matrix/input.js';
import { signOfOrder } from '../matrix/masks.js';
import { Matrix } from '../matrix/matrix.js';
import type { Mode } from '../matrix/mode.js';
import { variantOf } from '../matrix/modes/family.js';
import { productOfEntries } from '../matrix/reductions.js';
import { isBounded } from '../matrix/store.js';
import type { Rung } from '../proof/ladder.js';
import {
  answer,
  checkSquare,
  enclosingMode,
  fromExact,
  tightly,
  type BaseOptions,
  type Problem,
  type ScalarOf,
} from '../proof/problem.js';
import { realForm } from '../matrix/real-form.js';
import { encloseDeterminant } from './det-proof.js';
import { exactIsCheaper } from './exact/choice.js';
import { exactDeterminant, exactDeterminantCost } from './exact/determinant.js';
import { ExactSystem } from './exact/exact-system.js';

/** The signed product of the pivots, formed in the given mode. */
export function determinantOfFactors<T>({ U, rowOrder, colOrder }: Elimination<unknown>, mode: Mode<T>): Matrix<T> {
  return productOfEntries(U.diagonal().to(mode)).scale(signOfOrder(rowOrder) * signOfOrder(colOrder));
}

function determinantRung<T>(a: Matrix<unknown>, mode: Mode<T>): Rung<T> {
  const takeExact = exactIsCheaper(realForm(a), (bits) => exactDeterminantCost(a.rows, bits));
  const system = new ExactSystem(a);
  const isSingular = (): boolean => system.nullVector() !== undefined;
  return (bits) => {
    // The enclosure takes about twice the precision that an inverse does.
    if (takeExact(2 * bits)) return exactDeterminant(a).to(mode);
    const enclosure = encloseDeterminant(a, bits, isSingular);
    return (enclosure ?? (isSingular() ? Matrix.zeros(1, 1, mode) : exactDeterminant(a))).to(mode);
  };
}

function determinantInFloat(problem: Problem, a: Matrix<unknown>): Matrix<unknown> | undefined {
  const factors = eliminateByRows(a.to(problem.mode));
  if (!factors || !isBounded(factors.U.store)) return undefined;
  // Decimals neither overflow nor underflow on the way to a product that doubles can hold.
  return fromExact(problem, determinantOfFactors(factors, variantOf(problem.mode, { precision: 20 })));
}

function determinantInCustomMode<T>(a: Matrix<T>): Matrix<T> {
  const factors = eliminateCompletely(a);
  return factors.U.rows === a.rows ? determinantOfFactors(factors, a.mode) : Matrix.zeros(1, 1, a.mode);
}

/** As a 1×1 matrix. */
export function determinantOf(problem: Problem): Matrix<unknown> {
  const { mode, kind } = problem;
  const [a] = problem.data;
  checkSquare(a);
  if (kind === 'custom') return determinantInCustomMode(a);
  if (kind === 'exact') return exactDeterminant(a).to(mode);
  if (kind === 'uncertain') throw new NotProvedError('interval data is not supported');
  return (
    (kind === 'float' && determinantInFloat(problem, a)) || tightly(problem, determinantRung(a, enclosingMode(problem)))
  );
}

/**
 * The determinant of a square matrix. In an interval mode it is a proved enclosure, tight for point data, and exactly
 * zero for a singular matrix (docs/proofs/determinant.md).
 * @throws LimitError if binary64 cannot hold it; `decimalInterval` can.
 */
export function det<A extends MatrixLike<unknown>, T = never>(a: A, options: BaseOptions<T> = {}): ScalarOf<A, T> {
  return answer({ A: a }, options, {}, determinantOf).get(0, 0) as never;
}
