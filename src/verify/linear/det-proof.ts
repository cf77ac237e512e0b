/** Encloses the determinant of point data by making the matrix nearly diagonal. See docs/proofs/determinant.md. */
import type { Ball } from '../../ball/ball.js';
import { diagonalBall, withoutDiagonal } from '../../ball/diagonal.js';
import { leadingDoubles } from '../../ball/doubles.js';
import { ballOf, matrixOf } from '../../ball/matrix.js';
import { multiplyBalls } from '../../ball/product.js';
import { picked, withRows } from '../../ball/rearrange.js';
import { LimitError } from '../../errors.js';
import { exactIsCheaper } from '../../exact/choice.js';
import { determinantBlocks, exactDeterminant, exactDeterminantCost } from '../../exact/determinant.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { eliminateByRows } from '../../factor/elimination.js';
import { invertTriangular } from '../../factor/triangular.js';
import { dotAt, sumAbove } from '../../kernel/product.js';
import { MOST_RESIDUE_TERMS } from '../../kernel/residue.js';
import { report } from '../../kernel/watch.js';
import { balance } from '../../matrix/balance.js';
import { isBoundedMatrix, plusMinus } from '../../matrix/enclosure.js';
import { ones, productOfEntries } from '../../matrix/entrywise.js';
import { diagonalsOf, signOfOrder } from '../../matrix/masks.js';
import { Matrix, range, type IntervalMode, type PointMode, type Points } from '../../matrix/matrix.js';
import { modeFor, realModeOf } from '../../matrix/modes/family.js';
import { float } from '../../matrix/modes/float.js';
import { interval } from '../../matrix/modes/interval.js';
import { exact } from '../../matrix/modes/rational.js';
import { fromRealForm, fromStackedForm, realForm } from '../../matrix/real-form.js';
import { largestOf, roughSizes } from '../../matrix/real-store.js';
import { repeated, scaled, unscaled } from '../../matrix/scaling.js';
import { isZeroMatrix, roughLog2Max } from '../../matrix/sizes.js';
import type { Doubles } from '../../matrix/store.js';
import { once } from '../../once.js';
import { roughLog2 } from '../../scalar/binary64.js';
import { MAX_RESULT_EXPONENT } from '../../scalar/limits.js';
import { Magnitude } from '../../scalar/magnitude.js';
import { LOG2_OF_TEN } from '../../scalar/round-rational.js';
import { addDown, divUp, mulDown } from '../../scalar/rounding.js';
import { inMode, proved, type Enclosure, type Rung } from '../enclosure.js';

/** A ball around the real form of a matrix M, where the determinant wanted is sign·2^exponent·det M. */
interface Reduced {
  readonly ball: Ball;
  readonly sign: number;
  readonly exponent: number;
}

/** A round gains about 90 bits, and the doubles that hold δ end near 1,000. */
const MOST_ROUNDS = 16;
const MOST_BITS = 1000;

const sum = (shifts: Int32Array): number => shifts.reduce((total, shift) => total + shift, 0);

function checkExponent(size: number): void {
  if (Math.abs(size) <= MAX_RESULT_EXPONENT * LOG2_OF_TEN) return;
  throw new LimitError(
    "the determinant's exponent is past the limit of ±1,000,000; scale the matrix",
    'EXPONENT_TOO_LARGE',
  );
}

/** Decimals that lose nothing of so many bits in a product of n numbers. */
const productMode = (bits: number, n: number, isComplex: boolean): IntervalMode =>
  modeFor({ encloses: true, precision: Math.ceil((bits + roughLog2(n)) / LOG2_OF_TEN) + 3 }, isComplex);

/** `strict`, rounded, plus the identity, exactly, with the rows scaled. Rounding keeps every zero, and so the determinant. */
export function exactFactor(strict: Points, shifts: Int32Array): Ball {
  const [real, n] = [realForm(strict), shifts.length];
  const spread = largestOf(Float64Array.from(shifts)) + largestOf(Float64Array.from(shifts, (shift) => -shift));
  const diagonal = ballOf(ones(n, 1, float), { rows: shifts, cols: new Int32Array(1) }, spread + 2);
  return ballOf(real, { rows: shifts, cols: new Int32Array(n) }, spread + 60)
    .centre()
    .add(diagonalBall(diagonal));
}

/** M ← S·L⁻¹·P·M·U⁻¹ with approximate unit triangular factors, and powers of two S that bring the diagonal near one. */
function diagonalise({ ball, sign, exponent }: Reduced, floats: PointMode, tolerance: number): Reduced | undefined {
  const centre = fromRealForm(matrixOf(ball.centre(), unscaled(ball.rows, ball.cols), float), floats);
  const factors = eliminateByRows(centre);
  if (!factors) return undefined;
  const n = centre.rows;
  const pivots = factors.U.diagonal();
  const lower = diagonalsOf(invertTriangular(factors.L, 'lower'), -Infinity, -1);
  const upper = diagonalsOf(invertTriangular(factors.U.entrywise('div', pivots), 'upper'), 1, Infinity);
  if (![lower, upper, pivots].every(isBoundedMatrix)) return undefined;
  const shifts = Int32Array.from(roughSizes(pivots.store, 'largest'), (size) => -Math.floor(size));
  const block = ball.rows / n;
  const permuted = withRows(
    ball,
    range(0, ball.rows).map((i) => block * factors.rowOrder[Math.floor(i / block)] + (i % block)),
  );
  const left = exactFactor(lower, repeated({ rows: shifts, cols: shifts }, block).rows);
  const right = exactFactor(upper, new Int32Array(ball.rows));
  const next = multiplyBalls(left, multiplyBalls(permuted, right, tolerance - left.centreNorms.row.log2), tolerance);
  return { ball: next, sign: sign * signOfOrder(factors.rowOrder), exponent: exponent - sum(shifts) };
}

/** Both parts of each entry on the diagonal, as a column. */
const diagonalOf = (ball: Ball, block: number): Ball =>
  picked(ball, ball.rows, 1, (i) => i * ball.rows + i - (i % block));

/** At least 1/|d|², for every number d whose parts lie between these ends. */
export function overSquare(lo: Float64Array, hi: Float64Array): number {
  const least = lo.map((end, k) => Math.max(0, end, -hi[k]));
  return divUp(
    1,
    least.reduce((sum, part) => addDown(sum, mulDown(part, part)), 0),
  );
}

/** An upper bound on ‖D⁻¹N‖², in the Frobenius norm, where D is the diagonal of M and N the rest. */
export function offDiagonalSquare(ball: Ball, block: number): number {
  const [n, rest] = [ball.rows, withoutDiagonal(ball, block)];
  const { lo, hi } = matrixOf(diagonalOf(ball, block), unscaled(n, 1), interval).store as Doubles;
  // These are whole numbers below 2^88, so their squares neither underflow nor overflow.
  const { values, exponent } = leadingDoubles(rest);
  const slack = rest.centreNorms.entry.times(Magnitude.of(Number.EPSILON)).plus(rest.radius);
  const ofSlack = slack.times(Magnitude.of(n).sqrt());
  let total = Magnitude.ZERO;
  // One row of each block holds both parts of every entry.
  for (let i = 0; i < n; i += block) {
    const overDiagonal = overSquare(lo.subarray(i, i + block), hi.subarray(i, i + block));
    if (overDiagonal === Infinity) return Infinity;
    const ofCentre = Magnitude.of(sumAbove(dotAt(values, i * n, values, i * n, n), /* error term */ n), 2 * exponent);
    const length = ofCentre.sqrt().plus(ofSlack);
    total = total.plus(length.times(length).times(Magnitude.of(overDiagonal)));
  }
  return total.inUnits(0);
}

/** det M lies within a factor 1 ± 2δ of the product of the diagonal, if the bound δ, `square`, is at most 1/4. */
export function encloseByDiagonal(
  { ball, sign, exponent }: Reduced,
  square: number,
  work: IntervalMode,
  block: number,
): Enclosure | undefined {
  if (!(square <= 0.25)) return undefined;
  checkExponent(exponent);
  const n = ball.rows;
  const diagonal = fromStackedForm(matrixOf(diagonalOf(ball, block), unscaled(n, 1), realModeOf(work)), work);
  const error = plusMinus(Matrix.from([[2 * square]], interval), work);
  const factor = error.add([[1]]);
  const product = productOfEntries(diagonal).mul(factor).scale(sign);
  return proved(scaled(product, { rows: Int32Array.of(exponent), cols: Int32Array.of(0) }));
}

/** To about `bits` bits, as a 1×1 matrix of decimal intervals. Undefined if A is singular or too ill-conditioned. */
export function encloseDeterminant(a: Points, bits: number): Enclosure | undefined {
  if (bits > MOST_BITS) return undefined;
  const block = a.store.kind === 'pair' ? 2 : 1;
  const floats = modeFor({ encloses: false, precision: 'binary64' }, block === 2);
  const scaling = balance(a);
  const tolerance = -bits - roughLog2(a.rows) - 2;
  // The factors magnify the error of the data by the condition number, which is not known at first.
  for (let conditionBits = 30; conditionBits < MOST_BITS; conditionBits *= 3) {
    const ball = ballOf(realForm(a), repeated(scaling, block), conditionBits - tolerance);
    let state: Reduced | undefined = { ball, sign: 1, exponent: -sum(scaling.rows) - sum(scaling.cols) };
    for (let round = 1, square = Infinity; ; round++) {
      report('making the matrix diagonal', -roughLog2(square) / bits);
      state = diagonalise(state, floats, tolerance + 20 - conditionBits);
      if (!state) return undefined;
      if (state.ball.radius.log2 > tolerance + 8) break;
      square = offDiagonalSquare(state.ball, block);
      if (roughLog2(square) < -bits)
        return encloseByDiagonal(state, square, productMode(bits, a.rows, block === 2), block);
      if (round === MOST_ROUNDS) return undefined;
    }
  }
  return undefined;
}

/** A proof that is tried first, and may decline. */
type Quick = (a: Points) => Enclosure | undefined;

/** The enclosure takes about twice the precision that an inverse does. */
function exactIsQuicker(a: Points): (bits: number) => boolean {
  const takeExact = exactIsCheaper(realForm(a), (bits) => exactDeterminantCost(a.rows, bits));
  return (bits) => takeExact(2 * bits);
}

/** In decimal intervals, or exactly. */
function ofBlock(a: Points, quick?: Quick): (bits: number) => Enclosure | Points {
  if (a.rows === 1) return () => a;
  const takeExact = exactIsQuicker(a);
  const isSingular = once(
    () => a.rows * (a.store.kind === 'pair' ? 2 : 1) <= MOST_RESIDUE_TERMS && new ExactSystem(a).singularity(),
  );
  return (bits) => {
    if (takeExact(bits)) return exactDeterminant(a);
    const first = quick?.(a);
    quick = undefined;
    if (!first && /* acceptance */ isSingular()) return Matrix.zeros(1, 1, exact);
    return first ?? encloseDeterminant(a, bits) ?? exactDeterminant(a);
  };
}

export function determinantRung(a: Points, mode: IntervalMode, quick?: Quick): Rung {
  const takeExact = exactIsQuicker(a);
  const factors = once(() => {
    const { sign, blocks } = determinantBlocks(a);
    return { sign, rungs: blocks.map((block) => ofBlock(block, quick)) };
  });
  return (bits) => {
    if (takeExact(bits)) return inMode(exactDeterminant(a), mode);
    const { sign, rungs } = factors();
    const found = rungs.map((rung) => rung(bits + Math.ceil(roughLog2(rungs.length))));
    if (found.length === 1) return proved(found[0].to(mode));
    if (/* acceptance */ found.some(isZeroMatrix)) return inMode(Matrix.zeros(1, 1, exact), mode);
    checkExponent(found.reduce((size, factor) => size + roughLog2Max(factor), 0));
    const work = productMode(bits, found.length, a.store.kind === 'pair');
    return proved(
      productOfEntries(Matrix.blocks(found.map((factor) => [factor.to(work)])))
        .scale(sign)
        .to(mode),
    );
  };
}
