/** Marks a digit only if the error is proved to be at least one unit in its place. All arithmetic is exact. */
import { range, type Matrix } from '../../src/matrix/matrix.js';
import { boundsAt, partsOf } from '../../src/matrix/store.js';
import { entryText } from '../../src/matrix/text.js';
import * as B from '../../src/scalar/bounds.js';
import { tryRational } from '../../src/scalar/parse.js';
import * as Q from '../../src/scalar/rational.js';
import { decimalExponent } from '../../src/scalar/round-rational.js';
import type { Piece } from '../protocol.js';

const DECIMAL = /^(-?)(\d+)(\.\d+)?(?:e([+-]?\d+))?$/;

/** `error` is a lower bound on the distance from the number that `text` spells to the true one. */
export function marked(text: string, error: Q.Rational): Piece[] {
  const match = DECIMAL.exec(text);
  if (!match || error.n === 0n) return [{ text }];
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const unmarked = Math.max(0, whole.length + Number(exponent) - 1 - decimalExponent(error));
  const start = sign.length + unmarked + (unmarked >= whole.length ? 1 : 0);
  const end = sign.length + whole.length + fraction.length;
  if (start >= end) return [{ text }];
  return [{ text: text.slice(0, start) }, { text: text.slice(start, end), isWrong: true }, { text: text.slice(end) }];
}

/** The least distance to a part (0 real, 1 imaginary) of any of these entries. */
function distance(value: Q.Rational, enclosure: Matrix<unknown>, part: number, entries: readonly number[]): Q.Rational {
  const store = partsOf(enclosure.store).at(part);
  if (!store) return Q.abs(value);
  return entries.map((k) => B.mignitude(B.sub(B.point(value), boundsAt(store, k)))).reduce(Q.min);
}

/**
 * The entries of `given`, marked against enclosures of the same shape.
 * If `isUnordered`, an entry may stand for any of the true ones, and is measured against the nearest.
 */
export function markerFor(
  given: Matrix<unknown>,
  enclosures: readonly Matrix<unknown>[],
  isUnordered: boolean,
): (row: number, col: number) => Piece[] {
  return (row, col) => {
    const k = row * given.cols + col;
    const entries = isUnordered ? Array.from(range(0, given.rows * given.cols)) : [k];
    function piecesOf(text: string, part: number): Piece[] {
      const value = tryRational(text);
      if (!value) return [{ text }];
      return marked(text, enclosures.map((enclosure) => distance(value, enclosure, part, entries)).reduce(Q.max));
    }
    const text = entryText(given.mode, given.store, k, 'full');
    if (typeof text === 'string') return piecesOf(text, 0);
    return [
      ...piecesOf(text.re, 0),
      { text: text.im.startsWith('-') ? '' : '+' },
      ...piecesOf(text.im, 1),
      { text: 'i' },
    ];
  };
}
