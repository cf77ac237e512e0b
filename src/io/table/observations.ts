/** A table whose rows are observations. It may have columns that nobody asks for, truth values, and gaps. */
import { counted, InputError } from '../../errors.js';
import type { Observed } from '../../front/answer.js';
import { quoted } from '../../scalar/parse.js';
import type { ReadOptions } from '../file.js';
import { isBlank, isNumeric } from '../labels.js';
import type { Line } from './layout.js';

const MISSING = /^\s*(#?n\/?a|nan|null|none|missing|\.)?\s*$/i;
const TRUTH = /^\s*(true|false)\s*$/i;

const AS_NUMBERS = 'code it as columns of 0 and 1';

interface Table {
  readonly body: readonly Line[];
  /** Those that hold numbers. */
  readonly columns: readonly number[];
}

/** `names` has the header's name of each column in use, text or not. */
function chosenColumns(
  { body, columns }: Table,
  names: ReadonlyMap<number, string>,
  observed: Observed,
  notes: string[],
): number[] {
  const all = [...names.keys()];
  const { needed, takesOthers } = observed.choose([...names.values()]);
  const wanted = needed.map((k) => all[k]);
  for (const col of all.filter((own) => !columns.includes(own))) {
    const name = quoted(names.get(col) ?? '');
    if (wanted.includes(col)) throw new InputError(`the column ${name} is not numbers; ${AS_NUMBERS}`);
    const hasGroups = new Set(body.map(({ cells }) => cells[col])).size < body.length;
    if (takesOthers && hasGroups)
      notes.push(`the column ${name} is text, and is not in the fit; to use it, ${AS_NUMBERS}`);
  }
  return columns.filter((col) => takesOthers || wanted.includes(col));
}

/** With 1 and 0 for true and false. A gap among numbers is marked, so that its row is seen to be a whole one. */
export function inFullRows(given: readonly Line[], { empty }: ReadOptions): Line[] {
  const asNumber = (cell: string): string => (TRUTH.test(cell) ? String(Number(/t/i.test(cell))) : cell);
  const lines = given.map((line) => ({ ...line, cells: line.cells.map(asNumber) }));
  const isNumber = (cell: string = ''): boolean => /\d/.test(cell) && isNumeric(cell);
  const first = lines.findIndex(({ cells }) => !cells.every(isBlank));
  const takesNumbers = new Map<number, boolean>();
  function isGap(cell: string, col: number): boolean {
    if (isBlank(cell) && !takesNumbers.has(col)) {
      const [name, ...cells] = lines.slice(first).map((line) => line.cells[col] ?? '');
      takesNumbers.set(col, cells.some(isNumber) || (!isBlank(name) && cells.every(isBlank)));
    }
    return isBlank(cell) && takesNumbers.get(col) === true;
  }
  return lines.map((line, k) =>
    k > first && line.cells.some(isBlank) && line.cells.some(isNumber)
      ? { ...line, cells: line.cells.map((cell, col) => (isGap(cell, col) ? (empty ? '0' : 'NA') : cell)) }
      : line,
  );
}

/** The rows and columns that are asked for. */
export function observationsIn(
  table: Table,
  names: ReadonlyMap<number, string> | undefined,
  observed: Observed,
  { empty }: ReadOptions,
  notes: string[],
): Table {
  const columns = names ? chosenColumns(table, names, observed, notes) : table.columns;
  const gapIn = ({ cells }: Line): number | undefined =>
    columns.find((col) => MISSING.test(cells[col]) && !(empty && isBlank(cells[col])));
  const gaps = table.body.filter((line) => gapIn(line) !== undefined);
  if (gaps.length > 0 && !observed.omitsMissing)
    throw new InputError(
      `row ${gaps[0].number}, column ${Number(gapIn(gaps[0])) + 1}: the value is missing; --omit-missing leaves out such rows`,
    );
  if (gaps.length > 0)
    notes.push(`left out ${counted(gaps.length, 'row')} with a missing value, from row ${gaps[0].number} on`);
  return { body: table.body.filter((line) => gapIn(line) === undefined), columns };
}
