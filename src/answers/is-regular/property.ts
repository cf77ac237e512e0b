/** Regularity as a margin that must stay positive. See docs/proofs/tolerances.md. */
import { withNullVectorOf, type NoSolutionError } from '../../errors.js';
import type { Family } from '../../formula/family.js';
import { hasIntervals } from '../../matrix/enclosure.js';
import type { Matrix } from '../../matrix/matrix.js';
import * as Q from '../../scalar/rational.js';
import type { Regularity } from '../../verify/linear/interval-data.js';
import { AffineMatrix } from '../../verify/tolerance/affine.js';
import type { Property } from '../../verify/tolerance/decide.js';
import { determinantModel } from '../../verify/tolerance/determinant-model.js';
import { linearModel } from '../../verify/tolerance/linear-model.js';
import { determinantAt, singularAmong, singularAt } from '../../verify/tolerance/singular-between.js';
import { conditionModel, singularModel } from '../../verify/tolerance/singular-value-model.js';

function disproved(refusal: NoSolutionError | undefined): Regularity | undefined {
  if (!refusal) return undefined;
  const { member, parameters } = refusal;
  const found = { status: 'disproved', member: member as Matrix<unknown>, ...(parameters && { parameters }) };
  return withNullVectorOf(found, refusal) as Regularity;
}

/** A real determinant must keep the sign of the nominal one. For complex data the margin is the least singular value. */
export function regularity(family: Family): Property<Regularity> {
  const [{ rows, isComplex }, nominal] = [family.operands.A, family.valuesAt(family.nominal)];
  const central = isComplex ? undefined : determinantAt(family, nominal);
  if (!central || central.n === 0n) {
    return {
      margin: singularModel(family),
      output: 2 * (rows - 1),
      side: 1,
      guards: [() => linearModel(family)],
      judge(values) {
        if (/* refusal */ hasIntervals(family.dataFor(values).A)) return undefined;
        return disproved(singularAt(family, values)) ?? true;
      },
    };
  }
  return {
    margin: determinantModel(AffineMatrix.of(family, 'A'), Math.round(Q.roughRationalLog2(central))),
    output: 0,
    side: central.n > 0n ? 1 : -1,
    guards: [() => linearModel(family), () => conditionModel(family)],
    judge(values) {
      const sign = determinantAt(family, values)?.n ?? 0n;
      if (/* acceptance */ sign * central.n > 0n) return true;
      return disproved(singularAmong(family, [nominal, values]));
    },
  };
}
