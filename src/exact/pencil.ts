/** The part of a square pencil A − λB that has its finite eigenvalues. See docs/proofs/spectrum.md. */
import { checkTime } from '../kernel/watch.js';
import { toExactPoints } from '../matrix/enclosure.js';
import type { Exact, Named, Points } from '../matrix/roles.js';
import { ExactSystem } from './exact-system.js';

export type PointPencil = Named<'A' | 'B', Points>;

/** The null vectors of the larger pencil, at any λ, are `basis` times those of this one. Absent, it is the identity. */
type Reduced = PointPencil & { readonly basis?: Exact };

/** Its B is regular. */
export interface RegularPart extends Reduced {
  /** The dimension of the null space at a λ that is no eigenvalue. Unless it is zero, the pencil is singular. */
  readonly nullity: number;
}

/** A combination of the equations without λ is a constraint on x. Each is solved, until B has independent rows. */
function withoutConstraints(pencil: Reduced): Reduced {
  for (let { A, B, basis } = pencil; ;) {
    checkTime();
    if (B.rows * B.cols === 0) return { A: A.slice(0, 0), B: B.slice(0, 0), basis };
    const equations = new ExactSystem(B.transpose());
    const kept = equations.independentColumns();
    if (/* acceptance */ kept.length === B.rows) return { A, B, basis };
    const free = new ExactSystem(equations.nullspace().transpose().mul(A)).nullspace();
    [A, B] = [A, B].map((own) => toExactPoints(own.select(kept)).mul(free));
    basis = basis?.mul(free) ?? free;
  }
}

const transposed = ({ A, B }: PointPencil): PointPencil => ({ A: A.transpose(), B: B.transpose() });

/** Both matrices are real, or both are complex. A singular pencil has no `basis` to speak of. */
export function regularPart(pencil: PointPencil): RegularPart {
  const wide = withoutConstraints(pencil);
  const nullity = wide.B.cols - wide.B.rows;
  return nullity === 0 ? { ...wide, nullity } : { ...transposed(withoutConstraints(transposed(wide))), nullity };
}
