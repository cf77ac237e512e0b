/** What every matrix function commutes with: permutations, diagonal scaling and the real form. */
import type { Ball } from '../../ball/ball.js';
import { lazyBallOf, matrixOf, type LazyBall } from '../../ball/matrix.js';
import { balanceSimilar } from '../../matrix/balance.js';
import { realOf } from '../../matrix/entrywise.js';
import { placed } from '../../matrix/masks.js';
import { Matrix } from '../../matrix/matrix.js';
import { realModeOf } from '../../matrix/modes/family.js';
import { fromRealForm, realForm, realIfPossible } from '../../matrix/real-form.js';
import type { Given, Points, Scalar } from '../../matrix/roles.js';
import { opposite, reachOf, repeated, unscaled, type Scaling } from '../../matrix/scaling.js';
import { entrySizes } from '../../matrix/sizes.js';
import { concat } from '../../matrix/store.js';
import { proved, type RungIn } from '../enclosure.js';
import { blocksOf } from '../../matrix/blocks.js';
import { withStructuralZeros } from '../../matrix/structure.js';

/** The real form of point data, scaled, and the way back from a ball in those terms. */
export class Balanced {
  readonly #scaling: Scaling;
  readonly #isComplex: boolean;

  constructor(points: Points, scaling: Scaling = balanceSimilar(points)) {
    this.#isComplex = points.store.kind === 'pair';
    this.#scaling = repeated(scaling, this.#isComplex ? 2 : 1);
  }

  /** The most bits by which an entry is scaled. */
  get reach(): number {
    return 2 * reachOf(this.#scaling);
  }

  /** Of a matrix of the same shape and kind. */
  source(points: Points): LazyBall {
    return lazyBallOf(realForm(points), this.#scaling);
  }

  enclosure(balls: (bits: number) => Ball | undefined): RungIn {
    return (mode) => (bits) => {
      const ball = balls(bits);
      const found = ball && matrixOf(ball, opposite(this.#scaling), realModeOf(mode));
      return found && proved(this.#isComplex ? fromRealForm(found, mode) : found.to(mode));
    };
  }
}

/** For each index, the most steps from block to block of a triangular form on a path that ends there. */
function depthsOf(a: Given): Int32Array {
  const [n, sizes] = [a.rows, entrySizes(a, 'largest')];
  const [group, depths] = [new Int32Array(n), new Int32Array(n)];
  blocksOf(a, 'strong').forEach((block, own) => block.forEach((i) => (group[i] = own)));
  for (let isMoving = true; isMoving;) {
    isMoving = false;
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        const least = depths[i] + Number(group[i] !== group[j]);
        if (sizes[i * n + j] > -Infinity && depths[j] < least) [depths[j], isMoving] = [least, true];
      }
    }
  }
  return depths;
}

/** A bound is widened by as much as an entry was shrunk, so it would say little after more bits than these. */
const MOST_DECOUPLING_BITS = 128;

/** No scaling, and then similarities that shrink ever more of what joins the blocks of a triangular form. */
export function* decouplings(a: Given): Generator<Scaling> {
  yield unscaled(a.rows, a.rows);
  const depths = depthsOf(a);
  const deepest = depths.reduce((most, depth) => Math.max(most, depth));
  for (let step = 2; deepest > 0 && step * deepest <= MOST_DECOUPLING_BITS; step *= 2)
    yield { rows: depths.map((depth) => step * depth), cols: depths.map((depth) => -step * depth) };
}

/**
 * The function of a square matrix that is not empty, from its independent blocks. The diagonal blocks of a triangular
 * one are also found on their own, so that small entries there keep their digits.
 */
export function blockwise<T extends Scalar>(
  a: Matrix<T>,
  ofBlock: (block: Matrix<T>, cut: (whole: Points) => Points) => RungIn,
): RungIn {
  /** `cut` gives the same block of a matrix like the value. */
  function ofPart(part: <U>(whole: Matrix<U>) => Matrix<U>): RungIn {
    const block = realIfPossible(part(a));
    return ofBlock(block, (whole) => (block.store.kind === 'pair' ? part(whole) : realOf(part(whole))));
  }
  const n = a.rows;
  const strong = blocksOf(a, 'strong');
  if (strong.length === 1) return ofPart((whole) => whole);
  const lengths = new Map(strong.map((block) => [block[0], block.length]));
  const blocks = [...blocksOf(a, 'weak').filter((block) => lengths.get(block[0]) !== block.length), ...strong];
  const index = new Int32Array(n * n).fill(-1);
  let count = 0;
  for (const block of blocks) for (const i of block) for (const j of block) index[i * n + j] = count++;
  const enclosures = blocks.map((block) => ofPart((whole) => whole.select(block, block)));
  return (mode) => (bits) => {
    const found = enclosures.map((enclosure) => enclosure(mode)(bits));
    if (!found.every((block) => block !== undefined)) return undefined;
    const entries = Matrix.wrap(mode, 1, count, concat(found.map(({ store }) => store)));
    const whole = placed(entries, n, n, (i, j) => index[i * n + j]);
    return proved(withStructuralZeros(whole, a));
  };
}
