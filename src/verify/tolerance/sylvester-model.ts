/** The linear equations of a family. See docs/proofs/tolerances.md. */
import { isHermitianOperand, type Family } from '../../formula/family.js';
import type { Time } from '../equation/equation.js';
import { Equations } from './equations.js';
import type { Model } from './model.js';
import { systemModel } from './system-model.js';

/** Without a Q it has the identity. */
export function lyapunovModel(time: Time, family: Family): Model {
  const [equations, n] = [new Equations(family), family.operands.A.rows];
  const hasQ = 'Q' in family.operands;
  const isHermitian = !hasQ || /* acceptance */ isHermitianOperand(family.operands.Q);
  const [X, A] = [isHermitian ? equations.hermitianUnknown(n) : equations.unknown(n, n), equations.operand('A', 2 * n)];
  const left =
    time === 'continuous' ? A.mul(X).add(X.mul(A.adjoint())) : A.mul(equations.defined(X.mul(A.adjoint()))).sub(X);
  equations.require(left.add(hasQ ? equations.operand('Q') : equations.identity(n)), isHermitian);
  return systemModel(equations, X);
}

export function sylvesterModel(family: Family): Model {
  const [equations, { rows, cols }] = [new Equations(family), family.operands.C];
  const X = equations.unknown(rows, cols);
  equations.require(
    equations
      .operand('A', cols)
      .mul(X)
      .add(X.mul(equations.operand('B', rows)))
      .sub(equations.operand('C')),
  );
  return systemModel(equations, X);
}
