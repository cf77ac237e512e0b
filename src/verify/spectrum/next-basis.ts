/** A better basis of eigenvectors, from the view that the last one gives. Any basis is sound. */
import { roughBasis } from '../../approx/eigenvectors.js';
import { ComplexBall } from '../../ball/complex.js';
import { picked } from '../../ball/rearrange.js';
import { tick } from '../../kernel/watch.js';
import { placed } from '../../matrix/masks.js';
import { Matrix, type Points } from '../../matrix/matrix.js';
import { complex } from '../../matrix/modes/complex.js';
import { float } from '../../matrix/modes/float.js';
import { concat } from '../../matrix/store.js';
import { timesPowerOfTwo } from '../../scalar/binary64.js';
import * as G from '../../scalar/gaussian.js';
import type { Gaussian } from '../../scalar/gaussian.js';
import type { Discs } from './discs.js';
import { roughStep, STEP_BITS } from './first-order.js';

/** Centres further apart than this many radii are separated by Newton's step, which then gains 20 bits or more. */
const CLUSTER_REACH = 1 << 22;
/** Centres of a Hermitian matrix are a pair if they are this many bits closer than the largest is large. */
const PAIR_BITS = 24;
/** The discs tell no distances apart that are more bits than these above their radii. */
const MOST_REACH_BITS = 440;
const SKEW_BITS = 12;
/** A cluster whose own entries are this many bits below the largest is left alone for a step. */
const QUIET_BITS = 20;
/** The step in doubles keeps its digits while the gaps are within so many bits of the largest centre. */
const MOST_GAP_BITS = 52;
/** A basis from binary64 is kept to three planes of digits. */
const BASIS_BITS = 65;

export const basisOf = (vectors: Points): ComplexBall =>
  ComplexBall.of(vectors, BASIS_BITS).map((part) => part.centre());

/** The float eigenvectors of each cluster's block, less a multiple of the identity, as a block diagonal matrix. */
function withinClusters(
  { n, rest, centres, exponent }: Discs,
  clusters: readonly number[][],
  isHermitian: boolean,
): ComplexBall {
  const source = new Int32Array(n * n).fill(-1);
  for (let i = 0; i < n; i++) source[i * (n + 1)] = 0;
  let count = 1;
  const blocks = clusters.map((cluster) => {
    const m = cluster.length;
    const place = (k: number): number => cluster[Math.floor(k / m)] * n + cluster[k % m];
    const diagonal = Array.from({ length: m * m }, (_, k) => {
      source[place(k)] = count++;
      return k % (m + 1) === 0 ? G.sub(centres[cluster[k % m]], centres[cluster[0]]) : G.ZERO;
    });
    const block = rest.map((part) => picked(part, m, m, place)).add(ComplexBall.ofIntegers(m, diagonal, exponent));
    return roughBasis(block, isHermitian).to(complex(float)).store;
  });
  const entries = Matrix.wrap(complex(float), 1, count, concat([Matrix.identity(1, complex(float)).store, ...blocks]));
  return basisOf(placed(entries, n, n, (i, j) => source[i * n + j]));
}

/** The same for pairs, to so many places, by the formula for a 2×2 matrix. `entryAt` is in units of 2^exponent. */
function withinPairs(
  { n, centres, exponent: ofCentres }: Discs,
  pairs: readonly number[][],
  entryAt: (k: number) => Gaussian,
  exponent: number,
  places: number,
): ComplexBall {
  const entries = Array.from({ length: n * n }, (_, k) => (k % (n + 1) === 0 ? G.shift(G.ONE, places) : G.ZERO));
  // Short centres have a coarse unit, in which the entries would be lost.
  const unit = Math.min(exponent, ofCentres) - places;
  for (const [i, j] of pairs) {
    const [above, below] = [entryAt(i * n + j), entryAt(j * n + i)].map((x) => G.shift(x, exponent - unit + 1));
    const gap = G.shift(G.sub(centres[j], centres[i]), ofCentres - unit);
    const square = G.add(G.mul(gap, gap), G.mul(above, below));
    if (square.re <= 0n) continue;
    const root = G.roughRoot(square);
    const divisor = gap.re < 0n ? G.sub(gap, root) : G.add(gap, root);
    // The eigenvectors of a Hermitian block are far from parallel, so these would be only rounding.
    if (G.length(divisor) < Math.max(1, G.length(above) - SKEW_BITS, G.length(below) - SKEW_BITS)) continue;
    entries[i * n + j] = G.div(G.shift(above, places), divisor);
    entries[j * n + i] = G.sub(G.ZERO, G.div(G.shift(below, places), divisor));
  }
  return ComplexBall.ofIntegers(n, entries, -places);
}

const reachBits = ({ size, radiusSize }: Discs): number =>
  Math.max(0, Math.min(MOST_REACH_BITS, Math.round(size - PAIR_BITS - radiusSize)));

/** Undefined unless all other centres lie far apart. Newton's step between pairs then doubles the digits. */
function pairsOf(discs: Discs): number[][] | undefined {
  const clusters = discs.clusters(Math.max(CLUSTER_REACH, timesPowerOfTwo(1, reachBits(discs))));
  return clusters.every(({ length }) => length <= 2) ? clusters : undefined;
}

/** Newton's step between clusters, and a fresh start within each. The result has so many places. */
export function nextBasis(
  V: ComplexBall,
  discs: Discs,
  tolerance: number,
  places: number,
  isHermitian: boolean,
): ComplexBall {
  const { n, centres } = discs;
  const pairs = isHermitian ? pairsOf(discs) : undefined;
  const clusters = pairs ?? discs.clusters(CLUSTER_REACH);
  const clusterOf = new Int32Array(n);
  clusters.forEach((cluster, k) => cluster.forEach((i) => (clusterOf[i] = k)));
  const areGapsWide = discs.size + discs.twiceOverGap().log2 <= MOST_GAP_BITS;
  const near = clusters.length === n && areGapsWide && discs.radiusSize - tolerance <= STEP_BITS && roughStep(discs);
  if (near) return V.add(V.mul(near, -places)).map((part) => part.centre());
  const { values, exponent } = discs.rest.integers();
  const steps = values.map((value, k) => {
    tick(k);
    const [i, j] = [Math.floor(k / n), k % n];
    if (clusterOf[i] === clusterOf[j]) return i === j ? G.shift(G.ONE, places) : G.ZERO;
    return G.div(G.shift(value, places + exponent - discs.exponent), G.sub(centres[j], centres[i]));
  });
  const stepped = clusters.length > 1 ? V.mul(ComplexBall.ofIntegers(n, steps, -places), -places) : V;
  // Within a pair, what is as small as the square of the other entries tells nothing yet.
  const quiet = discs.radiusSize - Math.max(QUIET_BITS, pairs ? reachBits(discs) : 0);
  const least = Math.max(tolerance + 2, quiet);
  const open = clusters.filter((cluster) => cluster.length > 1 && discs.sizeWithin(cluster) > least);
  if (open.length === 0) return stepped.map((part) => part.centre());
  const within = pairs
    ? withinPairs(discs, open, (k) => values[k], exponent, places)
    : withinClusters(discs, open, isHermitian);
  return stepped.mul(within, -places - BASIS_BITS).map((part) => part.centre());
}
