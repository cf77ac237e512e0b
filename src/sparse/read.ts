/** From what a user hands over to an operator. */
import { InputError, named } from '../errors.js';
import type { Data } from '../matrix/input.js';
import { orderOf } from '../matrix/shapes.js';
import { checkInteger } from '../scalar/limits.js';
import { DenseOperator } from './dense.js';
import { checkVector, StoredOperator, type LinearOperator, type OperatorLike } from './operator.js';
import { isForeignSparse, SparseMatrix } from './sparse.js';

const isOperator = (input: unknown): input is LinearOperator =>
  typeof input === 'object' && input !== null && 'order' in input && 'apply' in input;

/** A user's functions get copies, and what they return is checked and copied, since the methods work in place. */
function guarded(own: LinearOperator, order: number): LinearOperator {
  if (!isOperator(own) || typeof own.apply !== 'function' || own.order !== order)
    throw new InputError(`expected an operator of order ${order}, with a function apply`, 'SHAPE');
  if (typeof (own.shiftedInverse ?? own.apply) !== 'function')
    throw new InputError('shiftedInverse must be a function, or be left out');
  const invert = own.shiftedInverse?.bind(own);
  return {
    order,
    apply: (x) => checkVector(own.apply(x.slice()), order, 'the result of apply').slice(),
    shiftedInverse: invert && ((shift) => guarded(invert(shift), order)),
  };
}

/**
 * Any square matrix as an operator. A dense one is factored by dense LU.
 * @example
 * linearOperator([[2, 1], [0, 4]]).apply(Float64Array.of(1, 1)); // [3, 4]
 */
export function linearOperator(input: OperatorLike): LinearOperator {
  if (isForeignSparse(input)) return linearOperator(SparseMatrix.from(input as Data));
  if (input instanceof SparseMatrix) orderOf(input.entries, 'the matrix');
  if (input instanceof StoredOperator) return input;
  if (!isOperator(input)) return new DenseOperator(input);
  checkInteger(input.order, 'the order', 0);
  return guarded(input, input.order);
}

export const readOperator = (name: string, input: OperatorLike): LinearOperator =>
  named(name, () => linearOperator(input));

export function readStored(name: string, input: OperatorLike): StoredOperator {
  const operator = readOperator(name, input);
  if (operator instanceof StoredOperator) return operator;
  throw new InputError(`the entries of ${name} are needed here; give a dense, sparse or banded matrix`);
}
