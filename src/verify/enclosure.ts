/** The one type that says that something is proved. */
/* eslint-disable no-restricted-syntax -- This file alone may assert that type. */
import type { AnyMode, Exact, IntervalMode, Intervals, Points } from '../matrix/matrix.js';
import { isEnclosing } from '../matrix/mode.js';
import { pointModeOf } from '../matrix/modes/family.js';

declare const PROVED: unique symbol;

/** Intervals that hold an answer: for interval data, that of every member. Arithmetic on them gives mere `Intervals`. */
export type Enclosure = Intervals & { readonly [PROVED]: true };

/** What an answer returns. Intervals that are not proved cannot be one. */
export type Result = Enclosure | Points;

/** The conclusion of a proof. The linter lets only proof code call this, and nothing else make an `Enclosure`. */
export const proved = (intervals: Intervals): Enclosure => intervals as Enclosure;

/** A true answer, rounded outward into an interval mode, or else to the nearest points. */
export function inMode(answer: Enclosure | Exact, mode: IntervalMode): Enclosure;
export function inMode(answer: Enclosure | Exact, mode: AnyMode): Result;
export function inMode(answer: Enclosure | Exact, mode: AnyMode): Result {
  return isEnclosing(mode) ? proved(answer.to(mode)) : answer.to(pointModeOf(mode));
}

/** Some rows of a result are a result of the same kind. */
export const partOf = <R extends Result>(result: R, from: number, to: number): R => result.slice(from, to) as R;

export const isEnclosure = (result: Result): result is Enclosure => isEnclosing(result.mode);

/** An attempt to enclose the answer with about `bits` bits of its largest entry; undefined if nothing was proved. */
export type Rung = (bits: number) => Enclosure | undefined;

/** The rungs of one answer, in any interval mode that is complex if the data is. */
export type RungIn = (mode: IntervalMode) => Rung;
