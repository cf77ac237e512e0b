/** How many digits of someone else's result are right. See docs/proofs/audit.md. */
import { InputError, named, unless } from '../errors.js';
import type { WatchOptions } from '../kernel/watch.js';
import { hasIntervals } from '../matrix/enclosure.js';
import { cellsOf, isMatrixLike, type Data, type MatrixLike } from '../matrix/input.js';
import { Matrix, range } from '../matrix/matrix.js';
import { formatOf, rounds } from '../matrix/mode.js';
import { modeFor } from '../matrix/modes/family.js';
import type { AnyMode, Given } from '../matrix/roles.js';
import { entrySizes } from '../matrix/sizes.js';
import { boundsAt, partsOf } from '../matrix/store.js';
import * as B from '../scalar/bounds.js';
import type { Bounds } from '../scalar/bounds.js';
import type { EntryLike } from '../scalar/entry.js';
import { isDecimal } from '../scalar/foreign.js';
import { bitLength } from '../scalar/integer.js';
import { checkDigits, MAX_DIGITS } from '../scalar/limits.js';
import * as Q from '../scalar/rational.js';
import type { Rational } from '../scalar/rational.js';
import { decimalExponent, LOG2_OF_TEN } from '../scalar/round-rational.js';
import { asMatrix, readClaim } from './approximation.js';

export interface AuditOptions extends WatchOptions {
  /** The digits that must be told apart, if the result may have more than it spells out. */
  readonly digits?: number;
  /** Of an answer with several results, the one that is audited. */
  readonly part?: string;
  /** This and the options that follow go to the answer. */
  readonly B?: MatrixLike<unknown>;
  readonly extended?: boolean;
  readonly integer?: boolean;
  readonly intercept?: boolean;
  readonly normalize?: boolean;
  readonly weights?: MatrixLike<unknown>;
  readonly rows?: never;
}

/** A count of d is a proof that the error is at most 10^-d of the true size. It is infinite for an exact result. */
export interface Audit {
  /** For the largest error, against the largest true entry. */
  readonly digits: number;
  /** For each entry against its own true size, or against the largest where it may be zero. */
  readonly entries: number[][];
  /** The entry with the fewest digits, counted from 0; undefined for an empty result. */
  readonly worst: { readonly row: number; readonly col: number; readonly digits: number } | undefined;
  /** The enclosure that the result was measured against. */
  readonly enclosure: Matrix<unknown>;
}

/** Any answer of the library that gives a matrix or a number, such as `inv` or `det`. */
export type Auditable = (...data: never[]) => unknown;

/** The enclosure has this many digits beyond those of the result. */
const SPARE_DIGITS = 8;
const DOUBLE_DIGITS = 17;

/** Such as the power of `matrixPower`. */
const isNumber = (input: unknown): boolean => typeof input === 'number' || typeof input === 'bigint';

function partNamed(result: unknown, part: string | undefined): unknown {
  const isSeveral = Object.getPrototypeOf(result ?? 0) === Object.prototype && !isMatrixLike(result);
  const names = isSeveral && !('re' in (result as object)) ? Object.getOwnPropertyNames(result) : [];
  if (part === undefined ? names.length === 0 : names.includes(part))
    return part === undefined ? result : (result as Record<string, unknown>)[part];
  throw new InputError(
    names.length > 0
      ? `an audit is of one result; choose it by the option part, among ${names.join(', ')}`
      : 'this answer has one result; leave out part',
  );
}

function spelledDigits({ store }: Given): number {
  let bits = 0;
  for (const part of partsOf(store))
    if (part.kind === 'rationals') for (const { n } of part.lo) bits = Math.max(bits, bitLength(n));
  return Math.max(DOUBLE_DIGITS, Math.ceil(bits / LOG2_OF_TEN));
}

/** A value of a mode that rounds. A whole number may be a count, such as a rank. */
function isRounded(cell: unknown): boolean {
  if (typeof cell !== 'object' || cell === null) return typeof cell === 'number' && !Number.isSafeInteger(cell);
  return 're' in cell && 'im' in cell ? isRounded(cell.re) || isRounded(cell.im) : isDecimal(cell);
}

/** Enclosures, exact values, or counts, in whichever container. */
function isProved(found: unknown): boolean {
  if (found instanceof Matrix) return /* acceptance */ formatOf(found.mode).encloses || !rounds(found.mode);
  const { rows, cols, at } = cellsOf(asMatrix(found));
  return /* acceptance */ !range(0, rows * cols).some((k) => isRounded(at(Math.floor(k / cols), k % cols)));
}

function hasUnknownSize(enclosure: Given): boolean {
  const largest = entrySizes(enclosure, 'largest');
  return entrySizes(enclosure, 'least').some((size, k) => size === -Infinity && largest[k] > size);
}

function digitsFromSquares(error: Rational, size: Rational): number {
  if (/* acceptance */ error.n === 0n) return Infinity;
  return size.n === 0n ? 0 : Math.max(0, Math.floor(decimalExponent(Q.div(size, error)) / 2));
}

function measure(given: Given, broken: Set<number>, enclosure: Given): Audit {
  const { rows, cols } = enclosure;
  const [givenParts, trueParts] = [partsOf(given.store), partsOf(enclosure.store)];
  const overParts = (k: number, size: (given: Bounds, truth: Bounds) => Rational): Rational =>
    trueParts.reduce((sum, part, index) => {
      const value = size(givenParts[index] ? boundsAt(givenParts[index], k) : B.point(Q.ZERO), boundsAt(part, k));
      return Q.add(sum, Q.mul(value, value));
    }, Q.ZERO);
  const errors = Array.from(range(0, rows * cols), (k) =>
    overParts(k, (x, truth) => /* error term */ B.magnitude(B.sub(x, truth))),
  );
  const sizes = errors.map((_, k) => overParts(k, (__, truth) => B.mignitude(truth)));
  const largest = sizes.reduce(Q.max, Q.ZERO);
  const counts = errors.map((error, k) => {
    const isUnread = /* refusal */ broken.has(k);
    const mayBeZero = /* acceptance */ sizes[k].n === 0n;
    return isUnread ? 0 : digitsFromSquares(error, mayBeZero ? largest : sizes[k]);
  });
  const hasUnread = /* refusal */ broken.size > 0;
  const worst = counts.reduce((found, count, k) => (count < counts[found] ? k : found), 0);
  return {
    digits: hasUnread ? 0 : digitsFromSquares(errors.reduce(Q.max, Q.ZERO), largest),
    entries: Array.from(range(0, rows), (row) => counts.slice(row * cols, (row + 1) * cols)),
    worst: counts.length > 0 ? { row: Math.floor(worst / cols), col: worst % cols, digits: counts[worst] } : undefined,
    enclosure,
  };
}

/**
 * The proved number of correct digits in a result for this answer and data. For interval data it holds for every member.
 * @throws NoSolutionError if the data has no answer.
 * @example
 * audit(inv, [[3]], [[0.3333]]).digits; // 3
 */
export function audit(
  answer: Auditable,
  ...rest: [...data: (Data | number | bigint)[], result: Data | EntryLike]
): Audit;
export function audit(
  answer: Auditable,
  ...rest: [...data: (Data | number | bigint)[], result: Data | EntryLike, options: AuditOptions]
): Audit;
export function audit(answer: Auditable, ...rest: unknown[]): Audit {
  // A function's length leaves out its options, which have a default.
  const count = typeof answer === 'function' ? answer.length : 0;
  if (count === 0 || rest.length <= count || rest.length > count + 2) {
    throw new InputError('audit takes an answer such as inv, its data, the result to check, and perhaps options');
  }
  const inputs = rest.slice(0, count);
  return auditWith(
    (data, options) => (answer as (...all: unknown[]) => unknown)(...data, options),
    inputs,
    rest[count],
    rest[count + 1] ?? {},
  );
}

export function auditWith(
  solve: (data: readonly Given[], options: WatchOptions & { mode: AnyMode }) => unknown,
  inputs: readonly unknown[],
  result: unknown,
  { digits = 1, part, ...watch }: AuditOptions,
): Audit {
  checkDigits(digits);
  const data = inputs.map((input) => Matrix.given(isNumber(input) ? [[input]] : input));
  const { given: claimed, broken } = named('the result', () => readClaim(result));
  const isComplex = [...data, claimed].some(({ store }) => store.kind === 'pair');
  const enclose = (precision: number | 'exact'): Given => {
    const mode = modeFor({ encloses: true, precision }, isComplex);
    const found = partNamed(solve(data, { ...watch, mode }), part);
    if (!isProved(found)) throw new InputError('the answer must work in the mode that audit gives it');
    // Real data may have complex eigenvalues.
    const hasPairs = found instanceof Matrix && found.store.kind === 'pair';
    return Matrix.from(asMatrix(found) as MatrixLike, hasPairs ? modeFor({ encloses: true, precision }, true) : mode);
  };
  let enclosure = enclose(Math.min(MAX_DIGITS, Math.max(digits, spelledDigits(claimed)) + SPARE_DIGITS));
  // Other tools give a list of numbers as a row.
  const given =
    enclosure.cols === 1 && claimed.rows === 1 && claimed.cols === enclosure.rows ? claimed.transpose() : claimed;
  if (given.rows !== enclosure.rows || given.cols !== enclosure.cols) {
    throw new InputError(
      `the result is ${given.rows}×${given.cols}, but the answer is ${enclosure.rows}×${enclosure.cols}; check that it belongs to this data`,
      'SHAPE',
    );
  }
  // Only exact arithmetic can show that a result is exactly right, or tell a tiny entry from zero.
  const isOpen = enclosure.contains(given) || hasUnknownSize(enclosure);
  if (isOpen && !data.some(hasIntervals)) enclosure = unless(['NOT_RATIONAL'], () => enclose('exact')) ?? enclosure;
  return measure(given, broken, enclosure);
}
