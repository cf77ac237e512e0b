/**
 * Bounds for a network of resistors, springs or bars, by its energy. They hold at any tolerance below 100%.
 * See docs/proofs/tolerances.md.
 */
import { above, gapBelow, imageAbove } from '../../discs/majorant.js';
import { reachOf } from '../../discs/matrix.js';
import type { Family } from '../../formula/family.js';
import { largestDouble } from '../../kernel/product.js';
import * as Q from '../../scalar/rational.js';
import { CONSTANT } from './affine.js';
import type { Linearized } from './linearized.js';
import { rowsOf } from './low-rank.js';
import { semidefiniteSign } from './semidefinite.js';
import { combinations, weightedSum, type Channel, type System } from './system.js';

/** Whether the matrix is a sum of symmetric parts, which are all semidefinite with one sign for every member. */
export function isPassive({ bends, channels, matrix }: System, family: Family): boolean {
  if (/* refusal */ bends.length > 0) return false;
  const [signs, nodes] = [new Set<number>(), [...family.terms.keys()]];
  for (const { term, port, probe, gain } of channels.flat().filter((own) => own.gain !== 0)) {
    const { lo, hi } = nodes[term].range;
    if (/* refusal */ port !== probe || /* refusal */ lo.n * hi.n <= 0n) return false;
    signs.add(gain > 0 === lo.n > 0n ? 1 : -1);
  }
  const fixed = matrix.shares.filter(({ term }) => term === CONSTANT);
  const skew = rowsOf(fixed.flatMap(({ row, col, re }) => [[row, col, re] as const, [col, row, Q.neg(re)] as const]));
  if (/* refusal */ skew.size > 0) return false;
  if (fixed.length > 0) signs.add(semidefiniteSign(fixed));
  return /* acceptance */ signs.size === 1 && /* acceptance */ !signs.has(0);
}

/** The energy of x is the root of |xᵀMx|, with the varying terms at their centres. */
export class Energy {
  readonly #loop: Linearized;
  /** No term in the matrix moves by more than this share of its centre. */
  readonly #share: number;
  /** For each probe p: the energy of Cᵀp, and what pᵀ(I − CM)x can be for an x of energy one. */
  readonly #lengths: Float64Array;
  readonly #leaks: Float64Array;

  /** The system must be passive. */
  constructor(loop: Linearized) {
    const [{ probes, inverse, defect, channels }, n] = [loop, loop.inverse.rows];
    const { radius, centre } = loop.centred.region;
    const inMatrix = channels.flat().filter(({ gain }) => gain !== 0);
    const [rows, defects] = [combinations(probes, inverse), imageAbove(defect, n, new Float64Array(n).fill(1))];
    const [reaches, probed] = [reachOf(rows), loop.probed(defects)];
    this.#loop = loop;
    this.#share = inMatrix.reduce((most, { term }) => Math.max(most, above(radius[term] / Math.abs(centre[term]))), 0);
    this.#lengths = Float64Array.from(probes, (probe, k) => {
      const own = reaches.subarray(k * n, (k + 1) * n);
      return above(
        Math.sqrt(/* error term */ weightedSum(probe, own) + /* error term */ probed[k] * largestDouble(own)),
      );
    });
    const largest = above(
      largestDouble(this.#lengths.subarray(0, n)) / gapBelow(1, /* error term */ largestDouble(defects)),
    );
    this.#leaks = probed.map((own) => above(own * largest));
  }

  /**
   * Bounds the probes of the error less its part of first order, and proves every member regular if they are finite.
   * `residual` bounds the equations at the approximate solution, and `flowOf` a channel's flow there.
   */
  beyondFirstOrder(residual: Float64Array, flowOf: (channel: Channel) => number): Float64Array {
    const [{ channels, ports, centred }, lengths, leaks] = [this.#loop, this.#lengths, this.#leaks];
    const [{ radius, centre }, reaches] = [
      centred.region,
      lengths.map((own, k) => above(own + /* error term */ leaks[k])),
    ];
    let [outside, squares] = [/* error term */ imageAbove(residual, 1, reaches.subarray(0, residual.length))[0], 0];
    for (const channel of channels.flat()) {
      const { term, port, gain } = channel;
      const push = above(radius[term] * flowOf(channel));
      if (gain === 0) outside += /* error term */ push * weightedSum(ports[port], reaches);
      else squares += /* error term */ above((push * push) / gapBelow(Math.abs(centre[term] * gain), 0));
    }
    const energy = above((outside + Math.sqrt(squares)) / gapBelow(1, /* error term */ this.#share));
    return lengths.map((own, k) => above(/* error term */ (this.#share * own + /* error term */ leaks[k]) * energy));
  }
}
