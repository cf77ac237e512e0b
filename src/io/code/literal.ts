/** A matrix that is written out in code, or printed as code. Nothing is evaluated. */
import { InputError } from '../../errors.js';
import { tryEntry } from '../../scalar/parse.js';
import type { Content } from '../format.js';
import { plainNumeral } from '../numerals.js';
import { ROUNDED, checkStatedSize, emptyMatrix, matrixOfCells } from '../printout.js';
import { argumentsOf, splitAtBrackets } from './brackets.js';
import { rowsIn, type Rows } from './lists.js';
import { rowsOfRCall } from './r-calls.js';
import type { Language } from './statements.js';

const WRAPPER =
  /^(?:new )?(?:\w+\.){0,3}(?:(?:as)?array|(?:as)?matrix|mat|(?:as_)?tensor|(?:Float|Double)?Tensor|(?:Immutable|Mutable)?(?:Dense)?Matrix|constant|vector)$/;
/** The types that hold any decimal, as nearly as they can. */
const FLOATING = /^$|float|double|complex|object|half|single|^['"][<>]?[fcd]\d*['"]$/i;
/** Of a wrapper's arguments, those that leave the numbers as they are written. */
const HARMLESS = /^(?:dtype|device|requires_grad|grad_fn|shape|size|copy|order)$/;
const JULIA_TYPE =
  /^(?:Float\d+|Complex\w{0,9}|U?Int\d*|Bool|Any|Big\w{1,9}|Rational|Real)(?:\{[\w{}, ]{0,99}\})?(?=\[)/;
/** An array inside a list, as Python prints a list of rows. */
const ROW_ARRAY = /(?<=[[,]\s{0,40})array\((\[[^[\]]*\])\)/g;
const TURN = /^(?:\.?'|\.T|as const|\/\/ ?(?:Matrix|Table|Input)Form)?$/;
const NUMBER = String.raw`\s*['"]?([^\s,()'"]{1,400})['"]?\s*`;
const WRAPPED_NUMBER = new RegExp(
  String.raw`\b(?:(?:np|numpy)\.(?:float|u?int|complex)\d+|Decimal|mpf|Fraction|Rational|S)\(${NUMBER}(?:,${NUMBER})?\)`,
  'g',
);

/** As in `np.float64(1.5)` and `Fraction(1, 3)`. */
function withPlainNumbers(code: string): string {
  return code.replace(WRAPPED_NUMBER, (whole, top: string, bottom?: string) =>
    bottom === undefined ? top : /^[FR]/.test(whole) ? `${top}/${bottom}` : whole,
  );
}

function rowsOfWrapper(name: string, inner: string, isBare: boolean): Rows | undefined {
  const { positional, named } = argumentsOf(inner);
  const [first = '', type = named.get('dtype') ?? '', ...more] = positional;
  const { groups = [], gaps = [] } = splitAtBrackets(first) ?? {};
  if (more.length > 0 || /^[\d[(]/.test(type) || ![...named.keys()].every((key) => HARMLESS.test(key)))
    return undefined;
  const isPrinted = isBare && /^(array|matrix|tensor)$/.test(name);
  const found =
    groups.length === 1 && gaps.join('') === ''
      ? rowsIn(groups[0], 'lists', 'call')
      : isPrinted
        ? numberIn(first)
        : undefined;
  if (!found) return undefined;
  const isWhole = (cell: string): boolean =>
    (/bool/i.test(type) ? /^([01]|True|False)$/ : /^[+-]?\d+(\.0*)?$|^True$|^False$/).test(cell);
  if (!FLOATING.test(type) && !found.rows.every((row) => row.every((cell) => isWhole(cell) || cell === '...')))
    throw new InputError(
      'its type would cut off some of the numbers, and nothing is evaluated; write the entries that are meant',
    );
  const [, rows, cols = '1'] = /^\((\d+), ?(\d+)?\)$/.exec(named.get('shape') ?? named.get('size') ?? '') ?? [];
  const isRow = found.isVector && /^(np|numpy)\.(as)?mat/.test(name);
  return {
    ...(isRow ? { rows: [found.rows.flat()] } : { ...found, isVector: found.isVector && !name.endsWith('Matrix') }),
    shape: rows === undefined ? undefined : [Number(rows), Number(cols)],
    notes: isPrinted ? [ROUNDED] : [],
  };
}

function numberIn(code: string): Rows | undefined {
  const cell = code.length < 1000 ? code.replace(/ +([+-]) +/, '$1') : code;
  return tryEntry(plainNumeral(cell)) && { rows: [[cell]] };
}

/** Undefined unless all of the code is one literal. `isBare` says that it has no name, and so may be a printout. */
export function literalIn(written: string, language: Language, isBare: boolean): Content | undefined {
  const code = withPlainNumbers(written)
    .replace(JULIA_TYPE, '')
    .replace(ROW_ARRAY, '$1')
    .replace(/^(?:Matrix|Table)Form\[([^]*)\]$/, '$1');
  const { groups = [], gaps = ['', ''] } = splitAtBrackets(code) ?? {};
  const [name, turn = ''] = gaps.map((gap) => gap.trim());
  function rowsOf(): Rows | undefined {
    // Julia's fraction is Python's whole division.
    if (language === 'lists' && /\d\/\/\d/.test(code)) return undefined;
    if (groups.length === 0) return isBare && code === written ? undefined : numberIn(code);
    if (groups.length > 1 || !TURN.test(turn) || (name !== '' && groups[0].open !== '(')) return undefined;
    if (name === '')
      return rowsIn(
        groups[0],
        turn.endsWith("'") && language !== 'lists' ? 'matlab' : language,
        isBare ? 'bare' : 'named',
      );
    return (
      rowsOfRCall(name, groups[0].inner) ??
      (WRAPPER.test(name) ? rowsOfWrapper(name, groups[0].inner, isBare) : undefined)
    );
  }
  const found = rowsOf();
  if (!found) return undefined;
  const { rows, isVector, shape, notes } = found;
  if (name === '' && groups[0]?.open === '[' && rows.some((row) => row.includes('I')))
    throw new InputError('I may be an identity matrix, and nothing is evaluated; write out its entries, or 1i');
  const matrix = shape && rows.length === 0 ? emptyMatrix(...shape) : matrixOfCells(rows);
  if (shape) checkStatedSize(matrix, ...shape);
  // In NumPy a vector is its own transpose.
  const isTransposed = turn === ".'" || (turn === '.T' && !isVector);
  return { data: turn === "'" ? matrix.adjoint() : isTransposed ? matrix.transpose() : matrix, notes };
}
