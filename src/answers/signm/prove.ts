/** The sign is A·√(A²)⁻¹. See docs/proofs/functions.md. */
import { balanceForFunction } from '../../approx/growth.js';
import { Ball } from '../../ball/ball.js';
import { cached, type LazyBall } from '../../ball/matrix.js';
import { multiplyToBits } from '../../ball/product.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import type { Points } from '../../matrix/roles.js';
import { roughLog2 } from '../../scalar/binary64.js';
import type { RungIn } from '../../verify/enclosure.js';
import { Balanced, blockwise } from '../../verify/function/blocks.js';
import { overRootOf, startedAt, type Context } from '../../verify/function/square-root.js';

/** (I ∓ S)/2 is a projector, so it is zero if its norm is below one. */
export function snapped(sign: Ball): Ball {
  const identity = Ball.identity(sign.rows);
  return [identity, identity.neg()].find((own) => /* acceptance */ sign.sub(own).norms.row.inUnits(0) < 2) ?? sign;
}

/** A square that cancels by more bits than these may be zero, and so is formed exactly. */
const MOST_CANCELLED_BITS = 20;

function squareOf(block: Points, balanced: Balanced, a: LazyBall): LazyBall {
  const square = (bits: number): Ball => multiplyToBits(a(bits), a(bits), bits);
  const cancelled = 2 * a(0).size - square(2 * MOST_CANCELLED_BITS).centre().size;
  if (cancelled < MOST_CANCELLED_BITS) return cached((bits) => square(bits + cancelled + roughLog2(a(0).rows) + 2));
  const exact = toExactPoints(block);
  return balanced.source(exact.mul(exact));
}

export function prove(points: Points, context: Context): RungIn {
  return blockwise(points, (block, cut) => {
    const balanced = new Balanced(block, balanceForFunction(block));
    const source = balanced.source(block);
    const own = startedAt(
      context,
      (sign) => (bits) => multiplyToBits(balanced.source(cut(sign))(bits), source(bits), bits + 8),
    );
    const sign = overRootOf(source, squareOf(block, balanced, source), own);
    return balanced.enclosure((bits) => snapped(sign(bits)));
  });
}
