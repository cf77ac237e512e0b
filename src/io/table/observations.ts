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

const isNumber = (cell: string = ''): boolean => /\d/.test(cell) && isNumeric(cell);

/** With 1 and 0 for true and false. The gaps are filled, so that each row is seen to be a whole one. */
export function inFullRows(given: readonly Line[], { empty }: ReadOptions): Line[] {
  const asNumber = (cell: string): string => (TRUTH.test(cell) ? String(Number(/t/i.test(cell))) : cell);
  const lines = given.map((line) => ({ ...line, cells: line.cells.map(asNumber) }));
  // A title has one cell.
  const top = Math.max(
    0,
    lines.findIndex(({ cells }) => cells.filter((cell) => !isBlank(cell)).length > 1),
  );
  const [names, below] = [lines[top]?.cells ?? [], lines.slice(top + 1)];
  const hasNumbers = names.map((_, col) => below.some(({ cells }) => isNumber(cells[col])));
  const fillers = names.map((name, col) => {
    if (!hasNumbers[col] && isBlank(name)) return '';
    const isText = !hasNumbers[col] && below.some(({ cells }) => !isBlank(cells[col] ?? ''));
    return isText ? 'blank' : empty ? '0' : 'NA';
  });
  const corner = names.findIndex((name) => !isBlank(name));
  const unnamed = names.map((_, col) => (col > corner && hasNumbers[col] ? `column${col + 1}` : ''));
  return lines.map((line, k) => {
    const isRow = line.cells.some(isNumber);
    const own = k > top && isRow ? fillers : k === top && !isRow ? unnamed : [];
    return { ...line, cells: line.cells.map((cell, col) => (isBlank(cell) && own[col]) || cell) };
  });
}

/** The rows and columns that are asked for, with the names of those. Without a header they are x1, x2 and so on. */
export function observationsIn(
  table: Table,
  header: ReadonlyMap<number, string> | undefined,
  observed: Observed,
  { empty }: ReadOptions,
  notes: string[],
): Table & { readonly colLabels: string[] } {
  const names = header ?? new Map(table.columns.map((col, k) => [col, `x${k + 1}`]));
  const columns = chosenColumns(table, names, observed, notes);
  const gapIn = ({ cells }: Line): number | undefined =>
    columns.find((col) => MISSING.test(cells[col]) && !(empty && isBlank(cells[col])));
  const gaps = table.body.filter((line) => gapIn(line) !== undefined);
  if (gaps.length > 0 && !observed.omitsMissing)
    throw new InputError(
      `row ${gaps[0].number}, column ${Number(gapIn(gaps[0])) + 1}: the value is missing; --omit-missing leaves out such rows`,
    );
  if (gaps.length > 0)
    notes.push(`left out ${counted(gaps.length, 'row')} with a missing value, from row ${gaps[0].number} on`);
  return {
    body: table.body.filter((line) => gapIn(line) === undefined),
    columns,
    colLabels: columns.map((col) => names.get(col) ?? ''),
  };
}
