/** Cells that are formulas in named parameters. */
import { InputError, LimitError, VerimatError } from '../errors.js';
import { isFunction } from '../formula/complex.js';
import { NAME, type Formula } from '../formula/parse.js';
import { CONSTANTS, formulaIn, Scope, type NamedParameters } from '../formula/scope.js';
import type { Labels } from '../front/answer.js';
import { DOUBLE_BITS } from '../scalar/binary64.js';
import { isBlank, isDate, isNumeric } from './labels.js';
import { withPoint, type Mark } from './table/decimal-mark.js';

/** A matrix with formulas, as text. Give it to an answer together with the option `parameters`. */
export interface FormulaFile extends Labels {
  readonly rows: number;
  readonly cols: number;
  /** Row by row. */
  readonly data: readonly string[];
  /** What was skipped or assumed, for the user to see. */
  readonly notes: readonly string[];
}

/** A number with marks in it, or else an interval in brackets, which is left alone. */
const MARKED = /\[[^[\]]*\]|(?<![\p{L}\p{N}_])\d[\d.,]*\d/gu;

export const numbersOf = (formula: string): string[] => formula.match(MARKED) ?? [];

/** Its numbers are read as those of the other cells are. */
export const withDecimalPoints = (formula: string, mark: Mark): string =>
  formula.replace(MARKED, (found) => withPoint(found, mark));

function callsAreKnown(formula: Formula): boolean {
  if (formula.kind === 'call') return isFunction(formula.name) && callsAreKnown(formula.argument);
  return 'parts' in formula ? formula.parts.every((part) => callsAreKnown(part.formula)) : true;
}

/** A formula with a slip in it counts too, so that it is reported and not taken for a label. */
export function isFormula(cell: string, parameters: NamedParameters): boolean {
  if (isBlank(cell) || isNumeric(cell) || isDate(cell)) return false;
  const isDeclared = (name: string): boolean => Object.hasOwn(parameters, name);
  const names = cell.match(new RegExp(NAME, 'gu')) ?? [];
  const hasKnownName = names.some((name) => isDeclared(name) || CONSTANTS.includes(name));
  try {
    const formula = formulaIn(
      cell.replace(MARKED, (found) => (found.startsWith('[') ? found : '1')),
      isDeclared,
    );
    if (formula.kind !== 'name' && !cell.trim().startsWith("'")) return callsAreKnown(formula) || /[+*/^]/.test(cell);
    // Beside a parameter `a`, an `A` is more likely a slip than a label.
    return hasKnownName || Object.keys(parameters).some((name) => name.toLowerCase() === cell.trim().toLowerCase());
  } catch (error) {
    if (!(error instanceof VerimatError)) throw error;
    return error instanceof LimitError || (names.some(isDeclared) && /^\s*[=-]|[+*/^]|^\s*\d/.test(cell));
  }
}

/** The cells with a number in place of each formula, for telling the layout of a table. */
export const masked = (cells: readonly string[], parameters: NamedParameters | undefined): readonly string[] =>
  parameters ? cells.map((cell) => (isFormula(cell, parameters) ? '-1' : cell)) : cells;

/** The precision of irrational numbers while a file is checked. */
export const READING_BITS = 3 * DOUBLE_BITS;

/** It throws what an answer would, so that the reader can name the cell as the file does. */
export function checkerOf(parameters: NamedParameters): (cell: unknown) => string {
  const scope = new Scope(parameters, READING_BITS);
  return (cell) => {
    if (typeof cell !== 'string') throw new InputError('among formulas, each entry must be a number or a text');
    scope.valueOf(scope.read(cell), () => '');
    return cell.trim();
  };
}
