/** The sign is A·√(A²)⁻¹. See docs/proofs/functions.md. */
import { balanceForFunction } from '../../approx/growth.js';
import { Ball } from '../../ball/ball.js';
import { multiplyToBits } from '../../ball/product.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import type { Points } from '../../matrix/roles.js';
import type { RungIn } from '../../verify/enclosure.js';
import { Balanced, blockwise } from '../../verify/function/blocks.js';
import { overRootOf, startedAt, type Context } from '../../verify/function/square-root.js';

/** (I ∓ S)/2 is a projector, so it is zero if its norm is below one. */
export function snapped(sign: Ball): Ball {
  const identity = Ball.identity(sign.rows);
  return [identity, identity.neg()].find((own) => /* acceptance */ sign.sub(own).norms.row.inUnits(0) < 2) ?? sign;
}

export function prove(points: Points, context: Context): RungIn {
  return blockwise(points, (block, cut) => {
    const [balanced, a] = [new Balanced(block, balanceForFunction(block)), toExactPoints(block)];
    const source = balanced.source(block);
    const own = startedAt(
      context,
      (sign) => (bits) => multiplyToBits(balanced.source(cut(sign))(bits), source(bits), bits + 8),
    );
    const sign = overRootOf(source, balanced.source(a.mul(a)), own);
    return balanced.enclosure((bits) => snapped(sign(bits)));
  });
}
