/** A first inverse of a ball's centre, in floating point. It proves nothing. */
import { DIGIT_BITS } from '../kernel/digits.js';
import { invertFromLeft } from '../kernel/linear-solve.js';
import { largestDouble } from '../kernel/product.js';
import { unscaled } from '../matrix/scaling.js';
import { roughLog2, timesPowerOfTwo } from '../scalar/binary64.js';
import type { Ball } from './ball.js';
import { leadingDoubles } from './doubles.js';
import { ballOfDoubles } from './from-doubles.js';

/** Past a condition number of 2 to this power, a rounded inverse in fixed point could lose its rank. */
const WORST_CONDITION_BITS = 58;

const SHAKY_BITS = 48;

/** Adds fixed pseudo-random noise, which leaves a matrix about 1/size as ill-conditioned as it is large, at worst. */
function perturb(values: Float64Array, size: number): void {
  for (let k = 0, state = 0x2545f491; k < values.length; k++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    values[k] += (size * state) / 0x80000000;
  }
}

/** Points near the inverse of a ball's centre, with about the bits by which ‖I − RM‖ lies below one. */
export type NearInverse = (m: Ball) => { inverse: Ball; quality: number };

/** A floating-point inverse of the centre, or of a neighbour if that is nearly singular, and about how good it is. */
export function roundedInverse(m: Ball): { inverse: Ball; quality: number } {
  const n = m.rows;
  const { values, exponent } = leadingDoubles(m);
  const size = largestDouble(values) || 1;
  for (let noise = -52; ; noise++) {
    const solved = invertFromLeft(values, n);
    const largest = solved ? largestDouble(solved) : Infinity;
    const conditionBits = roughLog2(size * largest);
    if (solved && conditionBits <= WORST_CONDITION_BITS) {
      const scaling = unscaled(n, n);
      scaling.rows.fill(-exponent);
      const lost = conditionBits + roughLog2(n);
      const bits = (lost < 22 ? 2 : lost < 44 ? 3 : 4) * DIGIT_BITS - 1;
      let inverse = ballOfDoubles(solved, scaling, bits).centre();
      if (lost >= SHAKY_BITS) {
        // Rounded to doubles, so ill-conditioned an inverse may be exactly singular, and no later step would mend that.
        const dither = new Float64Array(n * n);
        perturb(dither, timesPowerOfTwo(largest, -54));
        inverse = inverse.add(ballOfDoubles(dither, scaling, DIGIT_BITS - 1)).centre();
      }
      return { inverse, quality: Math.min(bits, 53) - lost };
    }
    perturb(values, timesPowerOfTwo(size, noise));
  }
}
