/** What an answer supplies, and the one way in which that is run in every mode. */
import { NotProvedError, unless } from '../errors.js';
import { hasIntervals, inRange, isBoundedMatrix, pointsOf, straddlesZero, toExactEnds } from '../matrix/enclosure.js';
import { Matrix } from '../matrix/matrix.js';
import { formatOf, isBuiltIn, isFloat } from '../matrix/mode.js';
import { intervalModeOf, pointModeOf } from '../matrix/modes/family.js';
import { interval } from '../matrix/modes/interval.js';
import { exact } from '../matrix/modes/rational.js';
import type { AnyMode, Exact, Given, IntervalMode, Intervals, Named, PointMode, Points } from '../matrix/roles.js';
import { longestEntry } from '../matrix/sizes.js';
import { once } from '../once.js';
import { inMode, type Enclosure, type Result, type Rung, type RungIn } from './enclosure.js';
import type { Guess } from './guess.js';
import { allowsFullRung, climb, type Keep, type LadderOptions } from './ladder.js';

/** The mode of a result, and the limits on the work for it. */
export interface Setting<Options = LadderOptions> {
  readonly mode: AnyMode;
  readonly options: Options;
  /** From `keepingBest`. The setting of an inner problem must not have it. */
  readonly keep?: Keep;
  /** Near the answer, for the proof to start from. The setting of an inner problem must not have it either. */
  readonly guess?: Guess;
}

/** For a part of the user's answer, whose best enclosure so far goes on no error. */
export const UNKEPT: Keep = () => undefined;

/** Matrices, or lists of them, by name. */
type Operands<Data> = { readonly [Name in keyof Data]: Given | readonly Given[] | undefined };

export type AsPoints<Data> = {
  readonly [Name in keyof Data]: Data[Name] extends readonly Given[] ? readonly Points[] : Points;
};

/** It may carry more, for `exact` to go on from. */
export interface Proof {
  readonly rungIn: RungIn;
}

export interface Solver<Data, Near, Found extends Proof = Proof> {
  /** Unproved points. The proof asks for them as it sees the data: balanced, perhaps in blocks, and at a precision. */
  readonly approximate: Near;
  /** The same from a guess of the answer. Without it, the proof has no use for one. */
  startingAt?(guess: Guess, data: Data): Near;
  /** Sound for any `near`: a bad one costs time, or the result. A series may ignore it. */
  prove(data: AsPoints<Data>, near: Near, limits: LadderOptions): Found;
  /** Undefined if the answer is not found to be rational. */
  exact(data: AsPoints<Data>, limits: LadderOptions, proof: () => Found): Exact | undefined;
  /** Holds the answer of every member. `near` is for the member at the centre. */
  intervalData(data: Data, mode: IntervalMode, limits: LadderOptions, near?: Near): Enclosure;
  /** An answer that takes no work in any mode, as that of an empty matrix. */
  known?(data: Data): Exact | undefined;
  /** Plain floating point. Without a result from it, `float` is the midpoint of an enclosure. */
  inFloat?(data: AsPoints<Data>, mode: PointMode): Points | undefined;
  /** A tight enclosure in `interval` by a quicker proof, which may decline. */
  inDoubles?(data: AsPoints<Data>): Enclosure | undefined;
  inOwnMode?(data: AsPoints<Data>): Points;
  /** Above so many bits, an enclosure that holds zero everywhere is taken to `exact`. */
  readonly mayVanishAbove?: number;
  /** Then `exact` is not worth a try just to show which entries are zero. */
  readonly isSeldomRational?: boolean;
}

/** Extra digits behind a result in `decimal`, so that it is nearly always the nearest one. */
const GUARD_DIGITS = 4;

/** The interval mode from which a result in this mode is taken. */
export function enclosingMode(mode: AnyMode): IntervalMode {
  const { encloses, precision } = formatOf(mode);
  return intervalModeOf(mode, !encloses && typeof precision === 'number' ? precision + GUARD_DIGITS : precision);
}

/** An enclosure this fine that still lies across the largest double may be of that very number. */
const PATIENT_BITS = 200;

/** No ball around zero is tight, and none around the largest double is finite. Such answers must be found exactly. */
function orExact(rung: Rung, exact: () => Exact | undefined, mayVanishAbove: number): Rung {
  return (bits) => {
    const found = rung(bits);
    const mayVanish = bits > mayVanishAbove && found?.contains(Matrix.zeros(found.rows, found.cols, found.mode));
    const value = found && (mayVanish || (bits >= PATIENT_BITS && !isBoundedMatrix(inRange(found)))) && exact();
    return value ? inMode(value, found.mode) : found;
  };
}

/** The digits of an answer in `exactInterval` that is not rational. */
export const IRRATIONAL_DIGITS = 40;

/** Exact work is cheap for matrices of so many entries and bits in all, if a search for fractions ends at so many. */
const [CHEAP_ENTRIES, CHEAP_LENGTH, CHEAP_BITS] = [1024, 16_384, 256];

/** An entry that is exactly zero has no digits to enclose. Whether the exact answer should be tried, to show it. */
function mayShowZeros(found: Enclosure, data: object, { keep, options }: Setting): boolean {
  const isCheap = (matrix: Given): boolean => {
    const count = matrix.rows * matrix.cols;
    return count <= CHEAP_ENTRIES && count * longestEntry(toExactEnds(matrix)) <= CHEAP_LENGTH;
  };
  // Only the answer that the user has asked for is read by people.
  if (!keep || options.tight === false || found.rows * found.cols > CHEAP_ENTRIES) return false;
  return straddlesZero(found) && Object.values(data).flat().every(isCheap);
}

function ofPoints<Data, Near, Found extends Proof>(
  solver: Solver<Data, Near, Found>,
  data: AsPoints<Data>,
  setting: Setting,
  near: Near,
): Result {
  const { mode, options, keep } = setting;
  const { encloses, precision } = formatOf(mode);
  const proof = once(() => solver.prove(data, near, options));
  const exact = once(() => solver.exact(data, options, proof));
  const value = precision === 'exact' && exact();
  if (value) return inMode(value, mode);
  if (precision === 'exact' && !encloses)
    throw new NotProvedError('the answer is not found to be rational; use an interval mode', 'NOT_RATIONAL');
  const rounding = precision === 'exact' ? intervalModeOf(mode, IRRATIONAL_DIGITS) : enclosingMode(mode);
  const rung = orExact(proof().rungIn(rounding), exact, solver.mayVanishAbove ?? Infinity);
  const found = climb(rounding, encloses ? options : { ...options, tight: true }, rung, keep);
  const cheaply = (): Exact | undefined => solver.exact(data, { maxBits: CHEAP_BITS }, proof);
  const isTried = precision !== 'exact' && !solver.isSeldomRational && mayShowZeros(found, data, setting);
  return inMode(
    (isTried && unless(['PRECISION_LIMIT', 'TIME_LIMIT', 'NOT_ISOLATED', 'INACCURATE'], cheaply)) || found,
    mode,
  );
}

/** Undefined if any of it has intervals. */
function asPoints<Data extends Operands<Data>>(data: Data): AsPoints<Data> | undefined {
  const points: Record<string, Points | Points[]> = {};
  for (const name in data) {
    const own: Given | readonly Given[] | undefined = data[name];
    const isWide = own instanceof Matrix ? hasIntervals(own) : own?.some(hasIntervals);
    if (/* refusal */ isWide) return undefined;
    if (own) points[name] = own instanceof Matrix ? pointsOf(own) : own.map(pointsOf);
  }
  return points as AsPoints<Data>;
}

/** The answer in the mode: proved in an interval mode, and tight for point data. Intervals need an interval mode. */
export function solveWith<Data extends Operands<Data>, Near, Found extends Proof>(
  solver: Solver<Data, Near, Found>,
  data: Data,
  setting: Setting,
): Result {
  const { mode, options, guess } = setting;
  const known = solver.known?.(data);
  if (known) return inMode(known, mode);
  const points = asPoints(data);
  if (points && solver.inOwnMode && !isBuiltIn(mode)) return solver.inOwnMode(points);
  const from = (near: Near): Result =>
    points ? ofPoints(solver, points, setting, near) : solver.intervalData(data, intervalModeOf(mode), options, near);
  const guessed = guess && solver.startingAt?.(guess, data);
  function inDoubles(own: AsPoints<Data>): Enclosure | undefined {
    const found = solver.inDoubles?.(own);
    return found && !mayShowZeros(found, own, setting) ? found : undefined;
  }
  return (
    (points && isFloat(mode) && solver.inFloat?.(points, pointModeOf(mode))) ||
    (guessed && guess.tried(() => from(guessed))) ||
    (points && mode === interval && allowsFullRung(mode, options) && inDoubles(points)) ||
    from(solver.approximate)
  );
}

/** An answer that has been posed. Each family of methods asks for some more. */
export interface Task {
  byDefault(setting: Setting): Result;
}

export function taskOf<Data extends Operands<Data>, Near, Found extends Proof>(
  solver: Solver<Data, Near, Found>,
  data: Data,
): Task & { readonly data: Data } {
  return { data, byDefault: (setting) => solveWith(solver, data, setting) };
}

/**
 * For the answer that the user has asked for, and no inner problem: if the work gives up, its error has the last
 * enclosure, as `shown` presents it.
 */
export function keepingBest(
  task: Task,
  { mode, options, guess }: Setting,
  shown = (best: Enclosure): Intervals => best,
): Result {
  let best: Enclosure | undefined;
  try {
    return task.byDefault({ mode, options, guess, keep: (found) => void (best = found) });
  } catch (error) {
    if (!(error instanceof NotProvedError) || !best) throw error;
    throw new NotProvedError(error.message, error.code, shown(best));
  }
}

/** The `known` of an answer that has the shape of A. */
export const ofEmpty = ({ A }: Named<'A'>): Exact | undefined =>
  A.rows * A.cols === 0 ? Matrix.zeros(A.rows, A.cols, exact) : undefined;
