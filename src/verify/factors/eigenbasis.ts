/** The one orthonormal basis of eigenvectors that the docs single out. See docs/proofs/factorizations.md. */
import type { NearBasis } from '../../approx/eigenvectors.js';
import { centreOf, firstLongRows, roughQr } from '../../approx/factors.js';
import type { ComplexBall } from '../../ball/complex.js';
import { picked } from '../../ball/rearrange.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { lessMultiple } from '../../exact/short-factors.js';
import { isPositive, toPoints } from '../../matrix/enclosure.js';
import { columnSquares, realOf } from '../../matrix/entrywise.js';
import { masked } from '../../matrix/masks.js';
import { Matrix, range, type Exact, type Intervals, type Points } from '../../matrix/matrix.js';
import { modeWithBits, realModeOf } from '../../matrix/modes/family.js';
import { interval } from '../../matrix/modes/interval.js';
import { exact, exactInterval } from '../../matrix/modes/rational.js';
import { rationals } from '../../matrix/store.js';
import { DOUBLE_BITS, roughLog2 } from '../../scalar/binary64.js';
import { bitLength } from '../../scalar/integer.js';
import * as Q from '../../scalar/rational.js';
import { withRisingBits, type LadderOptions } from '../ladder.js';
import { Spectrum } from '../spectrum/spectrum.js';
import { blocksOf } from '../../matrix/blocks.js';
import { keeping } from './balls.js';
import { Eigenspaces, type Eigenspace } from './eigenspaces.js';
import type { Layout } from './layout.js';
import { orthonormalized } from './qr.js';

/** 1/(e·n), to so many bits, by the alternating series. No algebraic number equals it, so more bits settle any comparison. */
export function thresholdFor(n: number, bits: number): Intervals {
  let [sum, factorial] = [1n, 1n];
  for (let k = 1n; bitLength(factorial) <= bits + 2; k++)
    [sum, factorial] = [sum * k + (k % 2n ? -1n : 1n), factorial * k];
  const [lo, hi] = [sum - /* error term */ 1n, sum + /* error term */ 1n].map((end) =>
    Q.ratio(end, factorial * BigInt(n)),
  );
  return Matrix.wrap(exactInterval, 1, 1, rationals([lo], [hi]));
}

/** Whether the rule picks these rows of an orthonormal basis, which is known to be triangular in them. */
export function followsRule(basis: Intervals, rows: readonly number[], threshold: Intervals): boolean {
  if (/* refusal */ rows.length !== basis.cols || /* refusal */ rows.some((row, k) => row <= rows[k - 1])) return false;
  const seen = basis.slice(0, rows[rows.length - 1] + 1);
  const left = realOf(columnSquares(masked(seen, (i, j) => rows[j] >= i).transpose()));
  const signs = Array.from(range(0, seen.rows), (i) => (rows.includes(i) ? 1 : -1));
  return isPositive(left.entrywise('sub', threshold.to(left.mode)).entrywise('mul', Matrix.from([signs], left.mode)));
}

/** The Q of every member of a ball whose entries are about one. Undefined unless their columns are proved independent. */
export function orthonormalBall(ball: ComplexBall, bits: number): ComplexBall | undefined {
  const at = (nearBits: number): ReturnType<typeof orthonormalized> => orthonormalized(() => ball, roughQr, nearBits);
  return (at(DOUBLE_BITS) ?? at(bits))?.enclose(bits);
}

/** The columns of each space. */
function columnsOf(spaces: readonly Eigenspace[]): Int32Array[] {
  let next = 0;
  return spaces.map(({ dimension }) => range(next, (next += dimension)));
}

/** The bits that two orthonormalizations and a product are likely to cost, at order n. */
const roughLoss = (n: number): number => Math.ceil(4 * roughLog2(n)) + 12;

export interface Basis {
  readonly spaces: readonly Eigenspace[];
  readonly V: ComplexBall;
}

/** For each space, the rows in which its columns are triangular with a positive diagonal. */
type Pivots = readonly (readonly number[])[];

export class Eigenbasis {
  readonly #a: Points;
  readonly #limits: LadderOptions;
  readonly #spaces: Eigenspaces;
  /** Once they are proved. */
  #pivots?: Pivots;
  /** Whether doubles have failed to find the pivots, or to prove them. */
  #isClose = false;

  /** For Hermitian point data that is not empty. It is sound for any `near`. */
  constructor(a: Points, limits: LadderOptions, near: NearBasis) {
    this.#a = a;
    this.#limits = limits;
    this.#spaces = new Eigenspaces(a, limits, near);
  }

  /** The distinct eigenvalues, to more than so many bits of each. */
  spaces(bits: number): readonly Eigenspace[] {
    return this.#spaces.locate(bits + roughLoss(this.#a.rows)).spaces;
  }

  /** Undefined if nothing is proved at so many bits. */
  enclose(bits: number): Basis | undefined {
    const n = this.#a.rows;
    const fine = bits + roughLoss(n);
    const { spaces, basis } = this.#spaces.locate(fine);
    const [unit, groups, all] = [orthonormalBall(basis, fine), columnsOf(spaces), range(0, n)];
    if (!unit) return undefined;
    const ruleBits = this.#isClose ? fine : DOUBLE_BITS;
    const threshold = thresholdFor(n, ruleBits);
    const guess = (): number[][] => {
      const near = centreOf(unit, ruleBits);
      return groups.map((cols) => firstLongRows(near.select(all, cols), toPoints(threshold).to(realModeOf(near.mode))));
    };
    const pivots = this.#pivots ?? guess();
    this.#isClose = true;
    const [rows, spaceOf] = [pivots.flat(), groups.flatMap((cols, k) => Array.from(cols, () => k))];
    if (rows.length < n) return undefined;
    const chosen = unit.map((part) => picked(part, n, n, (k) => rows[Math.floor(k / n)] * n + (k % n)));
    const turn = orthonormalBall(
      chosen.map((part) => keeping(part, (i, j) => spaceOf[i] === spaceOf[j])).adjoint(),
      fine,
    );
    if (!turn) return undefined;
    const V = unit.mul(turn, -fine);
    if (!this.#pivots) {
      const found: Intervals = V.to(ruleBits > DOUBLE_BITS ? modeWithBits(interval, ruleBits) : interval);
      const isCanonical = groups.every((cols, k) => followsRule(found.select(all, cols), pivots[k], threshold));
      if (/* refusal */ !isCanonical) return undefined;
    }
    this.#pivots = pivots;
    return { spaces, V };
  }

  pivots(): Pivots {
    return this.#pivots ?? withRisingBits(DOUBLE_BITS, this.#limits, (bits) => this.enclose(bits) && this.#pivots);
  }

  /** Where the basis is zero, one or real. */
  layout(): Layout {
    const blockOf = new Array<Int32Array>(this.#a.rows);
    for (const block of blocksOf(this.#a, 'weak')) for (const i of block) blockOf[i] = block;
    const columns = this.pivots().flatMap((rows) => {
      const taken = new Set(rows);
      return rows.map((own) => ({ own, taken }));
    });
    return (i, j) => {
      const { own, taken } = columns[j];
      if (i === own) return /* acceptance */ blockOf[i].length === 1 ? 'one' : 'real';
      return /* acceptance */ blockOf[i] !== blockOf[own] || (i < own && /* acceptance */ taken.has(i))
        ? 'zero'
        : 'any';
    };
  }

  /** If all eigenvalues are rational: they, and columns whose orthonormalization is the basis. */
  rational(): { values: Exact; columns: Exact } | undefined {
    const boxes = new Spectrum(this.#a, this.#limits).rational();
    if (!boxes) return undefined;
    const pivots = this.pivots();
    const sorted = boxes.map(({ re }) => re.lo).sort(Q.compare);
    const distinct = sorted.filter((value, k) => k === 0 || Q.compare(value, sorted[k - 1]) > 0);
    const projected = distinct.map((value, k) => {
      const space = new ExactSystem(lessMultiple(this.#a, value)).nullspace();
      return space.mul(new ExactSystem(space.adjoint().mul(space)).solve(space.select(pivots[k]).adjoint()));
    });
    return { values: Matrix.wrap(exact, sorted.length, 1, rationals(sorted)), columns: Matrix.blocks([projected]) };
  }
}
