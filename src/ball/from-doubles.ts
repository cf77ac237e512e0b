/** From doubles to a ball, with rows and columns scaled by powers of two on the way. See docs/proofs/ball.md. */
import { BASE, DIGIT_BITS, trimmed } from '../kernel/digits.js';
import { ROUNDER } from '../kernel/residue.js';
import { measured } from '../kernel/sizes.js';
import { ENTRY_WORK, withWorkspace, type Block, type Workspace } from '../kernel/workspace.js';
import type { Scaling } from '../matrix/scaling.js';
import { exponentOf, powerOfTwo, timesPowerOfTwo } from '../scalar/binary64.js';
import { Magnitude } from '../scalar/magnitude.js';
import { Ball, planesFor } from './ball.js';

/** Two shifts up to this size keep a number of the safe range clear of underflow and overflow. */
const MOST_SHIFT = 200;

/** Times `factor`, the block holds the scaled entries in units of the highest plane. They are below 2^top. */
interface Scaled {
  readonly top: number;
  readonly factor: number;
  /** Entries whose scaling could underflow. The block has zero in their place. */
  readonly tiny: readonly number[];
}

/** For entries and shifts of ordinary size. Otherwise it gives undefined, and the block is spoilt. */
function scaleAtOnce(space: Workspace, block: Block, { rows, cols }: Scaling): Scaled | undefined {
  let sizes = measured(space, block);
  if (/* refusal */ !sizes.isSplittable) return undefined;
  const factors = space.allocate(1, rows.length + cols.length).offset;
  let reach = 0;
  for (let k = 0; k < rows.length + cols.length; k++) {
    const shift = k < rows.length ? rows[k] : cols[k - rows.length];
    reach = Math.max(reach, Math.abs(shift));
    if (reach > MOST_SHIFT) return undefined;
    space.heap[factors + k] = powerOfTwo(shift);
  }
  if (reach > 0) {
    space.each(
      'scaleRows',
      block.rows,
      ENTRY_WORK * block.cols,
      block.offset,
      block.cols,
      factors,
      factors + rows.length,
    );
    sizes = measured(space, block);
  }
  const top = sizes.largest > 0 ? exponentOf(sizes.largest) + 1 : -Infinity;
  return /* acceptance */ sizes.isSplittable ? { top, factor: powerOfTwo(DIGIT_BITS - 1 - top), tiny: [] } : undefined;
}

function scaleOneByOne(to: Float64Array, values: Float64Array, { rows, cols }: Scaling): Scaled {
  const shiftAt = (k: number): number => rows[Math.floor(k / cols.length)] + cols[k % cols.length];
  let top = -Infinity;
  for (let k = 0; k < values.length; k++) {
    if (!Number.isFinite(values[k])) throw new RangeError('a ball needs finite entries');
    if (values[k] !== 0) top = Math.max(top, exponentOf(values[k]) + 1 + shiftAt(k));
  }
  const tiny: number[] = [];
  for (let k = 0; k < values.length; k++) {
    to[k] = timesPowerOfTwo(values[k], shiftAt(k) + DIGIT_BITS - 1 - top);
    if (/* refusal */ Math.abs(to[k]) < 1e-200 && values[k] !== 0) {
      tiny.push(k);
      to[k] = 0;
    }
  }
  return { top, factor: 1, tiny };
}

/** Writes the digits of value·2^shift into entry k, from its own leading plane down. False if something is left. */
function placeDigits(planes: Int32Array[], k: number, value: number, shift: number): boolean {
  let level = Math.floor((exponentOf(value) + shift + 1) / DIGIT_BITS);
  let rest = timesPowerOfTwo(value, shift - level * DIGIT_BITS);
  for (; level >= 0 && rest !== 0; level--) rest = (rest - (planes[level][k] = rest + ROUNDER - ROUNDER)) * BASE;
  return /* acceptance */ rest === 0;
}

/** A ball around the scaled finite doubles that keeps at least `bits` bits of the largest. */
export function ballOfDoubles(values: Float64Array, scaling: Scaling, bits: number): Ball {
  const [rows, cols, count] = [scaling.rows.length, scaling.cols.length, values.length];
  return withWorkspace(2 * count + 4 * rows + cols, (space) => {
    const [rest, words] = [space.load(values, rows, cols), space.allocate(rows, cols)];
    const { top, factor, tiny } =
      scaleAtOnce(space, rest, scaling) ?? scaleOneByOne(space.entries(rest), values, scaling);
    if (top === -Infinity) return Ball.zeros(rows, cols);
    const planes: Int32Array[] = [];
    let isExact = false;
    // Doubles fill only a few planes, so it stops early unless the tiny entries need the others.
    while (planes.length < planesFor(bits) && (!isExact || /* refusal */ tiny.length > 0)) {
      space.each('takeLeading', count, ENTRY_WORK, rest.offset, planes.length > 0 ? BASE : factor, 2 * words.offset);
      planes.unshift(space.words(words, count).slice());
      isExact = /* acceptance */ space.isZero(rest);
    }
    const unit = top + 1 - planes.length * DIGIT_BITS;
    for (const k of tiny) {
      const shift = scaling.rows[Math.floor(k / cols)] + scaling.cols[k % cols] - unit;
      if (/* refusal */ !placeDigits(planes, k, values[k], shift)) isExact = false;
    }
    const radius = isExact ? Magnitude.ZERO : Magnitude.of(0.5, unit);
    return new Ball(rows, cols, trimmed(count, planes), unit, radius);
  });
}
