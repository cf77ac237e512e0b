/** Cells that are formulas in named parameters. */
import { InputError, LimitError, VerimatError } from '../errors.js';
import { isFunction } from '../formula/complex.js';
import { NAME, type Formula } from '../formula/parse.js';
import { CONSTANTS, formulaIn, Scope, type Parameters } from '../formula/scope.js';
import type { Labels } from '../front/answer.js';
import { DOUBLE_BITS } from '../scalar/binary64.js';
import { isBlank, isDate, isNumeric } from './labels.js';

/** A matrix with formulas, as text. Give it to an answer together with the option `parameters`. */
export interface FormulaFile extends Labels {
  readonly rows: number;
  readonly cols: number;
  /** Row by row. */
  readonly data: readonly string[];
  /** What was skipped or assumed, for the user to see. */
  readonly notes: readonly string[];
}

export const withDecimalPoints = (formula: string): string =>
  formula.replace(/\[[^[\]]*\]|(?<=\d),(?=\d)/g, (found) => (found === ',' ? '.' : found));

function callsAreKnown(formula: Formula): boolean {
  if (formula.kind === 'call') return isFunction(formula.name) && callsAreKnown(formula.argument);
  return 'parts' in formula ? formula.parts.every((part) => callsAreKnown(part.formula)) : true;
}

/** A formula with a slip in it counts too, so that it is reported and not taken for a label. */
export function isFormula(cell: string, parameters: Parameters): boolean {
  if (isBlank(cell) || isNumeric(cell) || isDate(cell)) return false;
  const isDeclared = (name: string): boolean => Object.hasOwn(parameters, name);
  const names = cell.match(new RegExp(NAME, 'gu')) ?? [];
  const hasKnownName = names.some((name) => isDeclared(name) || CONSTANTS.includes(name));
  try {
    const formula = formulaIn(withDecimalPoints(cell), isDeclared);
    const mayBeLabel = formula.kind === 'name' || cell.trim().startsWith("'");
    return mayBeLabel ? hasKnownName : callsAreKnown(formula) || /[+*/^]/.test(cell);
  } catch (error) {
    if (!(error instanceof VerimatError)) throw error;
    return error instanceof LimitError || (names.some(isDeclared) && /^\s*[=-]|[+*/^]|^\s*\d/.test(cell));
  }
}

/** The cells with a number in place of each formula, for telling the layout of a table. */
export const masked = (cells: readonly string[], parameters: Parameters | undefined): readonly string[] =>
  parameters ? cells.map((cell) => (isFormula(cell, parameters) ? '-1' : cell)) : cells;

/** It throws what an answer would, so that the reader can name the cell as the file does. */
export function checkerOf(parameters: Parameters): (cell: unknown) => string {
  const scope = new Scope(parameters, 3 * DOUBLE_BITS);
  return (cell) => {
    if (typeof cell !== 'string') throw new InputError('among formulas, each entry must be a number or a text');
    scope.valueOf(scope.read(cell), () => '');
    return cell.trim();
  };
}
