/** The polar factors where they are rational. See docs/proofs/functions.md. */
import { ExactSystem } from '../../exact/exact-system.js';
import { checkTime } from '../../kernel/watch.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { Matrix, type Exact, type Points } from '../../matrix/matrix.js';
import { isZeroMatrix } from '../../matrix/sizes.js';
import { rationalLiftedRoot, requireRoots } from '../../verify/function/principal-root.js';
import { contextOf } from '../../verify/function/square-root.js';
import type { LadderOptions } from '../../verify/ladder.js';
import { padded, upright, type PolarFactors } from './prove.js';

/** A U with orthonormal columns and U·H = A, for a tall A with A*A = H². One reflection puts each column in place. */
function byReflections(a: Exact, h: Exact): Exact {
  let u = padded(Matrix.identity(a.cols, a.mode), a.rows);
  for (let col = 0; col < a.cols; col++) {
    checkTime();
    const image = u.mul(h.column(col));
    const normal = image.sub(a.column(col));
    if (!isZeroMatrix(normal))
      u = u.sub(normal.entrywise('div', normal.adjoint().mul(image)).mul(normal.adjoint().mul(u)));
  }
  return u;
}

/** It may miss rational factors. */
export function rationalFactors(points: Points, options: LadderOptions): PolarFactors<Exact> | undefined {
  const a = toExactPoints(upright(points, points));
  const gram = a.adjoint().mul(a);
  const h = rationalLiftedRoot(gram, contextOf(requireRoots, gram, options));
  if (!h) return undefined;
  const system = new ExactSystem(h);
  const U = upright(system.singularity() ? byReflections(a, h) : system.solve(a.adjoint()).adjoint(), points);
  return { U, H: U.adjoint().mul(points) };
}
