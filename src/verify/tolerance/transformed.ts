/** The members of a region in another basis, as B = W·A·V. See docs/proofs/tolerances.md. */
import { seenIn, type Basis } from '../../discs/bases.js';
import { above, allAbove, productAbove } from '../../discs/majorant.js';
import { discsAt, picked, product, reachOf, widened, type DiscMatrix } from '../../discs/matrix.js';
import { gamma } from '../../kernel/product.js';
import { range } from '../../matrix/matrix.js';
import { UNIT_ROUNDOFF } from '../../scalar/binary64.js';
import { byTerm, type AffineMatrix } from './affine.js';
import { Swing, type Region } from './region.js';

/** A term's own matrix, without its rows and columns of zeros. */
interface Block {
  readonly rows: readonly number[];
  readonly cols: readonly number[];
  readonly weights: DiscMatrix;
  /** Whether it is one entry, or an entry and its mirror image. */
  readonly isLone: boolean;
}

const knownBlocks = /* @__PURE__ */ new WeakMap<AffineMatrix, Map<number, Block>>();

function blocksOf(a: AffineMatrix): Map<number, Block> {
  const blocks = knownBlocks.get(a) ?? new Map<number, Block>();
  if (knownBlocks.has(a)) return blocks;
  for (const [term, own] of byTerm(a.shares.map((share, k) => ({ ...share, k })))) {
    const [rows, cols] = [[...new Set(own.map(({ row }) => row))], [...new Set(own.map(({ col }) => col))]];
    const weights = discsAt(rows.length, cols.length, undefined, a.im && new Float64Array(rows.length * cols.length));
    for (const { row, col, k } of own) {
      const place = rows.indexOf(row) * cols.length + cols.indexOf(col);
      weights.re[place] = a.re[k];
      if (weights.im && a.im) weights.im[place] = a.im[k];
      weights.radius[place] = above(/* error term */ UNIT_ROUNDOFF * (Math.abs(a.re[k]) + Math.abs(a.im?.[k] ?? 0)));
    }
    const isMirrored = own.length === 2 && own[0].row === own[1].col && own[0].col === own[1].row;
    blocks.set(term, { rows, cols, weights, isLone: own.length === 1 || isMirrored });
  }
  knownBlocks.set(a, blocks);
  return blocks;
}

/** Puts the sum of x[i, j]·y[cols[j], rows[i]] into entry k of `sums`. */
function traceInto(
  sums: Required<DiscMatrix>,
  k: number,
  x: DiscMatrix,
  y: DiscMatrix,
  rows: ArrayLike<number>,
  cols: ArrayLike<number>,
): void {
  let [re, im, size, radius] = [0, 0, 0, 0];
  for (let i = 0, p = 0; i < x.rows; i++) {
    for (let j = 0; j < x.cols; j++, p++) {
      const q = cols[j] * y.cols + rows[i];
      const [a, b, c, d] = [x.re[p], x.im ? x.im[p] : 0, y.re[q], y.im ? y.im[q] : 0];
      const [first, second] = [Math.abs(a) + Math.abs(b), Math.abs(c) + Math.abs(d)];
      re += a * c - b * d;
      im += a * d + b * c;
      size += first * second;
      radius += /* error term */ first * y.radius[q] + /* error term */ x.radius[p] * (second + y.radius[q]);
    }
  }
  [sums.re[k], sums.im[k], sums.radius[k]] = [re, im, above(radius + gamma(x.re.length + 2) * size)];
}

export class Transformed {
  /** Holds B for every member, and for the terms on any straight line between two members. */
  readonly whole: DiscMatrix;
  readonly #basis: Basis;
  /** Of each varying term: its part of A, if it has one, and its part of B, unless it is lone. */
  readonly #parts: { block?: Block; seen?: DiscMatrix }[];

  /** `centre` is `a.at(region)`. */
  constructor(a: AffineMatrix, region: Region, centre: DiscMatrix, basis: Basis) {
    const [{ W, V }, n, blocks] = [basis, a.rows, blocksOf(a)];
    const [all, lone, swing] = [range(0, n), new Float64Array(n * n), new Swing(region, n * n)];
    this.#basis = basis;
    this.#parts = region.varying.map((term) => {
      const block = blocks.get(term);
      if (!block) return {};
      const { rows, cols, weights } = block;
      if (block.isLone && !region.ties.has(term)) {
        const sizes = reachOf(weights);
        rows.forEach((i, p) =>
          cols.forEach(
            (j, q) => (lone[i * n + j] += /* error term */ sizes[p * cols.length + q] * region.radius[term]),
          ),
        );
        return { block };
      }
      const seen = product(picked(W, all, rows), product(weights, picked(V, cols)));
      swing.include(term, seen);
      return { block, seen };
    });
    const shape = { rows: n, inner: n, cols: n };
    const ofLone = productAbove(reachOf(W), productAbove(allAbove(lone), reachOf(V), shape), shape);
    this.whole = widened(widened(seenIn(basis, centre), swing.bound()), ofLone);
  }

  /** From a gradient M, with df = tr(M·dB): a row of the derivatives of f by the varying terms. */
  slopes(gradient: DiscMatrix): DiscMatrix {
    const [count, all] = [this.#parts.length, range(0, gradient.rows)];
    const sums = discsAt(1, count, undefined, new Float64Array(count)) as Required<DiscMatrix>;
    let inOwnBasis: DiscMatrix | undefined;
    this.#parts.forEach(({ block, seen }, k) => {
      if (seen) traceInto(sums, k, seen, gradient, all, all);
      else if (block) {
        inOwnBasis ??= product(this.#basis.V, product(gradient, this.#basis.W));
        traceInto(sums, k, block.weights, inOwnBasis, block.rows, block.cols);
      }
    });
    return sums;
  }
}

/** Of one `Transformed`. */
export function transformedCost(a: AffineMatrix, { varying, ties }: Region): number {
  const [n, blocks] = [a.rows, blocksOf(a)];
  const shared = varying.filter((term) => ties.has(term) || blocks.get(term)?.isLone === false).length;
  return (a.im ? 2 : 1) * (3e4 + n * n * (300 + 2 * n) + shared * (12_000 + 50 * n * n)) + 1000 * varying.length;
}
