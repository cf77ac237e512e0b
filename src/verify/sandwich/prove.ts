/** left·core⁻¹·right for point data: exactly, or enclosed by whichever way is quicker. See docs/proofs/generalized.md. */
import { balanceForInverse } from '../../approx/growth.js';
import { Ball } from '../../ball/ball.js';
import { ballOf, cached, lazyBallOf, matrixOf, type LazyBall } from '../../ball/matrix.js';
import { Preconditioner } from '../../ball/preconditioner.js';
import { multiplyBalls, multiplyToBits } from '../../ball/product.js';
import type { NearInverse } from '../../ball/rough-inverse.js';
import { encloseInverse } from '../../ball/solve.js';
import { exactIsCheaper } from '../../exact/choice.js';
import { ExactSystem } from '../../exact/exact-system.js';
import { exactSolveCost } from '../../exact/solve-integers.js';
import { numericalPseudoInverse } from '../../factor/numerical-rank.js';
import { balanceColumns, balanceRows } from '../../matrix/balance.js';
import { toExactPoints } from '../../matrix/enclosure.js';
import { masked } from '../../matrix/masks.js';
import { realModeOf } from '../../matrix/modes/family.js';
import { float } from '../../matrix/modes/float.js';
import { fromRealForm, realForm } from '../../matrix/real-form.js';
import type { Exact, IntervalMode, PointEntry, Points } from '../../matrix/roles.js';
import { opposite, unscaled, type Scaling } from '../../matrix/scaling.js';
import { entrySizes, isZeroMatrix } from '../../matrix/sizes.js';
import { isZeroAt, partsOf } from '../../matrix/store.js';
import { once } from '../../once.js';
import { DOUBLE_BITS, roughLog2 } from '../../scalar/binary64.js';
import { inMode, proved, type Rung } from '../enclosure.js';
import { Guess } from '../guess.js';
import { ballsFrom } from '../linear/from-guess.js';
import type { Factors, Sandwich } from './sandwich.js';

/** From this order on, the factors of a core go into ball arithmetic before exact arithmetic is asked anything. */
const LEAST_HOPEFUL_ORDER = 12;

export function exactSandwich({ left, core, right }: Sandwich<PointEntry>): Exact {
  const solved = new ExactSystem(core).solve(right);
  return left ? toExactPoints(left).mul(solved) : solved;
}

/** For any condition number. It throws if the core is singular. */
function certainRung(sandwich: Sandwich<PointEntry>, mode: IntervalMode, near: NearInverse | Guess): Rung {
  const { left, core, right } = sandwich;
  const [real, system] = [realForm(core), new ExactSystem(core)];
  const [rows, cols] = [(left ?? core).rows, (right ?? core).cols];
  const isZero = [left, right].some((side) => side && isZeroMatrix(side));
  const takeExact = exactIsCheaper(
    real,
    (bits) => exactSolveCost(real.rows, cols, bits) + rows * cols * (2000 + 20 * bits),
  );
  const factors = { left: left ? [left] : [], core: [core], right: right ? [right] : [] };
  if (near instanceof Guess && !isZero) {
    const fromGuess = sandwichRung(factors, mode, () => (system.requireRegular(), true), near);
    return (bits) => fromGuess(bits) ?? near.giveUp();
  }
  const inBalls = once(() => sandwichRung(factors, mode, (bits) => (system.requireRegular(), !takeExact(bits)), near));
  return (bits) => (isZero || takeExact(bits) ? undefined : inBalls()(bits)) ?? inMode(exactSandwich(sandwich), mode);
}

/** `hoped` may have a singular core, and then proves nothing. It spares well-conditioned data all exact arithmetic. */
export function enclosePoints(
  hoped: Factors<PointEntry>,
  sandwich: () => Sandwich<PointEntry>,
  mode: IntervalMode,
  near: NearInverse | Guess,
): Rung {
  let quick = hoped.core[0].rows >= LEAST_HOPEFUL_ORDER ? sandwichRung(hoped, mode, () => false, near) : undefined;
  const certain = once(() => certainRung(sandwich(), mode, near));
  return (bits) => {
    const found = quick?.(bits);
    // An answer that cannot be told from zero may be zero, which only exact arithmetic shows.
    if (found && entrySizes(found, 'least').some((size) => size > -Infinity)) return found;
    quick = undefined;
    return certain()(bits);
  };
}

/** A product with its rows and columns scaled. */
interface Scaled extends Scaling {
  readonly source: LazyBall;
  /** The first of several factors. */
  readonly head?: Scaled;
}

/** Scales that meet between two factors cancel. */
function joined(first: Scaled, second: Scaled): Scaled {
  const spare = roughLog2(first.cols.length) + 2;
  const source = cached((bits) => multiplyBalls(first.source(bits + spare), second.source(bits + spare), -bits));
  return { rows: first.rows, cols: second.cols, source };
}

function scaledFactor(factor: Points, scaling: Scaling): Scaled {
  return { ...scaling, source: lazyBallOf(factor, scaling) };
}

/** With the row shifts given, and the others chosen. `known` is the first factor, if that has been scaled so already. */
function afterRows(factors: readonly Points[], rows: Int32Array, known?: Scaled): Scaled {
  const [first, ...rest] = factors;
  const head = known ?? scaledFactor(first, balanceColumns(first, rows));
  return rest.length === 0 ? head : { ...joined(head, afterRows(rest, opposite(head).cols)), head };
}

function beforeColumns(factors: readonly Points[], cols: Int32Array): Scaled {
  const last = factors[factors.length - 1];
  const tail = scaledFactor(last, balanceRows(last, cols));
  return factors.length === 1 ? tail : joined(beforeColumns(factors.slice(0, -1), opposite(tail).rows), tail);
}

function scaledCore(factors: readonly Points[]): Scaled {
  const [first] = factors;
  if (factors.length === 1) return scaledFactor(first, balanceForInverse(first));
  return afterRows(factors, balanceRows(first, new Int32Array(first.cols)).rows);
}

/** Whether each row, or each column, is all zeros. */
function zeroLines(matrix: Points | undefined, by: 'rows' | 'cols'): boolean[] {
  if (!matrix) return [];
  const [parts, { rows, cols }] = [partsOf(matrix.store), matrix];
  const [length, lineStep, step] = by === 'rows' ? [cols, cols, 1] : [rows, 1, cols];
  return Array.from({ length: matrix[by] }, (_, line) => {
    for (let k = 0; k < length; k++)
      if (!parts.every((part) => isZeroAt(part, line * lineStep + k * step))) return false;
    return true;
  });
}

/** Encloses core⁻¹·right, from the Y that brings left·Y nearest to the guess. `scaling` is the answer's. */
function middleFrom(
  guess: Guess,
  scaling: Scaling,
  { left, core, right }: { left?: Scaled; core: Scaled; right?: Scaled },
  persist: (bits: number) => boolean,
): (bits: number) => Ball | undefined {
  const x = lazyBallOf(realForm(guess.take()), opposite(scaling));
  if (!left) return ballsFrom(guess, x, { a: core.source, b: right?.source, persist });
  const [rows, order] = [left.rows.length, core.rows.length];
  const undo = numericalPseudoInverse(matrixOf(left.source(DOUBLE_BITS), unscaled(rows, order), float), undefined);
  const y = multiplyToBits(ballOf(undo, unscaled(order, rows), DOUBLE_BITS), x(DOUBLE_BITS), DOUBLE_BITS + 10);
  return ballsFrom(guess, () => y, { a: core.source, b: right?.source ?? (() => Ball.identity(order)), persist });
}

/** Success proves the core regular. Nothing is proved once `persist` gives up on an ill-conditioned core. */
export function sandwichRung(
  factors: Factors<PointEntry>,
  mode: IntervalMode,
  persist: (bits: number) => boolean,
  near?: NearInverse | Guess,
): Rung {
  const core = scaledCore(factors.core.map(realForm));
  const left = factors.left.length > 0 ? beforeColumns(factors.left.map(realForm), core.cols) : undefined;
  // In least squares, both the core and the right side begin with A*.
  const shared = /* acceptance */ factors.right[0] === factors.core[0] ? core.head : undefined;
  const right = factors.right.length > 0 ? afterRows(factors.right.map(realForm), core.rows, shared) : undefined;
  const scaling = { rows: left ? opposite(left).rows : core.cols, cols: right ? opposite(right).cols : core.rows };
  const [zeroRows, zeroCols] = [zeroLines(factors.left[0], 'rows'), zeroLines(factors.right.at(-1), 'cols')];
  const isGuessed = near instanceof Guess;
  const preconditioner = new Preconditioner(core.source, persist, isGuessed ? undefined : near);
  const fromGuess = isGuessed && middleFrom(near, scaling, { left, core, right }, persist);
  // Each product adds up this many bits' worth of errors.
  const spare = roughLog2(core.rows.length) / 2 + 1;
  const accuracyFor = (ball: Ball, tolerance: number): number =>
    Math.max(ball.centreNorms.row.log2, ball.centreNorms.column.log2) - tolerance;
  return (bits) => {
    const needed = bits + spare * (left && right ? 2 : 1);
    let x = fromGuess ? fromGuess(needed) : encloseInverse(preconditioner, needed);
    if (!x) return undefined;
    const tolerance = x.radius.isZero ? x.centreNorms.entry.log2 - bits - 2 * spare : x.radius.log2 + spare;
    if (right && !fromGuess) x = multiplyBalls(x, right.source(accuracyFor(x, tolerance)), tolerance);
    if (left) x = multiplyBalls(left.source(accuracyFor(x, tolerance)), x, tolerance);
    const enclosure = fromRealForm(matrixOf(x, scaling, realModeOf(mode)), mode);
    const hasZeros = [...zeroRows, ...zeroCols].includes(true);
    return proved(hasZeros ? masked(enclosure, (i, j) => !zeroRows[i] && !zeroCols[j]) : enclosure);
  };
}
