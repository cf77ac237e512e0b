/** A⁻¹B or A†B of a family, where B is the identity if there is none. See docs/proofs/tolerances.md. */
import type { Family } from '../../formula/family.js';
import { Equations } from './equations.js';
import type { Model } from './model.js';
import { singularAmong } from './singular-between.js';
import { systemModel } from './system-model.js';

/** A piece proves that A has full rank. */
export function linearModel(family: Family): Model {
  const [equations, { rows, cols }] = [new Equations(family), family.operands.A];
  const [x, A] = [equations.unknown(cols, 1), equations.operand('A', 2)];
  const b = equations.eachColumn('B' in family.operands ? equations.operand('B') : equations.identity(rows));
  // A tall A has the residual as a second unknown. The shortest x of a wide A is A* times one.
  const other = rows === cols ? undefined : equations.unknown(rows, 1);
  equations.require(other && rows > cols ? A.mul(x).add(other).sub(b) : A.mul(x).sub(b));
  if (other) equations.require(rows > cols ? A.adjoint().mul(other) : A.adjoint().mul(other).sub(x));
  return systemModel(equations, x);
}

/** The same for a square A, which must be regular. */
export const inverseModel = (family: Family): Model => ({
  ...linearModel(family),
  refute: (members) => singularAmong(family, members),
});
