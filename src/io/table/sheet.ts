/** From the cells of a text file or a worksheet to the matrix among them. */
import { InputError, located } from '../../errors.js';
import { Builder } from '../../matrix/builder.js';
import { Matrix, range } from '../../matrix/matrix.js';
import { checkSize } from '../../scalar/limits.js';
import { quoted } from '../../scalar/parse.js';
import { OBSERVED, type FormulaOptions } from '../file.js';
import type { Content } from '../format.js';
import { isBlank, isDate, isWord, labelOf } from '../labels.js';
import { isEllipsis, leftOut } from '../printout.js';
import { decimalMarkOf, noteOnMark, withPoint } from './decimal-mark.js';
import { doubtsOfLayout } from './doubts.js';
import { checkWidths, hasRowLabels, isIndex, layoutOf, textColumns, type Line } from './layout.js';
import { inFullRows, observationsIn } from './observations.js';
import { isName } from '../../formula/parse.js';
import { checkerOf, isFormula, masked, numbersOf, withDecimalPoints } from '../formulas.js';

/** A workbook's cell that has a formula and no value. */
export const UNCALCULATED = '#UNCALCULATED';

/** For a cell that is no number, where there is more to say than that. */
function faultOf(cell: string): InputError | undefined {
  if (cell === UNCALCULATED)
    return new InputError('the formula was never calculated; open the workbook in a spreadsheet program, and save it');
  if (isDate(cell))
    return new InputError(
      `expected a number, but found a date or time, ${quoted(cell)}; a spreadsheet turns a typed 1/2 into one`,
    );
  if (/\d[\^⁰¹²³⁴-⁹⁻]/.test(cell))
    return new InputError(
      `${quoted(cell)} has a superscript, which may be an exponent or a footnote; write the number alone, such as 1e3`,
    );
  if (/\p{L}/u.test(cell) && /[+*]|\d\//.test(cell) && isFormula(cell, {}))
    return new InputError(`expected a number, but found ${quoted(cell)}; a formula needs the option parameters`);
  return undefined;
}

/** `body` has a number in place of each formula, and `written` gives a line's cells as they are in the file. */
function numbersIn(
  body: readonly Line[],
  written: (line: Line) => readonly string[],
  columns: readonly number[],
  options: FormulaOptions,
  notes: string[],
): Pick<Content, 'data' | 'formulas'> {
  const [cols, { parameters }] = [columns.length, options];
  function flattened(cellsOf: (line: Line) => readonly string[]): string[] {
    const all = new Array<string>(body.length * cols);
    body.map(cellsOf).forEach((line, i) => {
      for (let j = 0; j < cols; j++) all[i * cols + j] = line[columns[j]];
    });
    return all;
  }
  const cells = flattened((line) => line.cells);
  const texts = parameters ? flattened(written) : cells;
  const numbers = parameters ? cells.flatMap((cell, k) => (cell === texts[k] ? cell : numbersOf(texts[k]))) : cells;
  const mark = options.decimal ?? decimalMarkOf(numbers);
  if (mark && !options.decimal) notes.push(noteOnMark(mark, numbers));
  // A word among the numbers is an unknown name.
  const hasFormulas = parameters && cells.some((cell, k) => cell !== texts[k] || (isName(cell.trim()) && isWord(cell)));
  const [builder, checked] = [new Builder(body.length, cols), hasFormulas ? checkerOf(parameters) : undefined];
  const formulas = checked && new Array<string>(cells.length).fill('0');
  let k = 0;
  try {
    for (; k < cells.length; k++) {
      if (isBlank(cells[k])) {
        if (options.empty) continue;
        const asCorner = k === 0 && !options.header ? '; if it is the corner between labels, give header: true' : '';
        throw new InputError(
          `the cell is empty; if that means zero, say so with empty: 'zero'${asCorner}`,
          'AMBIGUOUS',
        );
      }
      const text = (cells[k] === texts[k] ? withPoint : withDecimalPoints)(texts[k], mark ?? 'point');
      if (checked && formulas) formulas[k] = checked(text);
      else builder.set(k, text);
    }
  } catch (error) {
    const fault = (error instanceof InputError && faultOf(cells[k])) || error;
    throw located(fault, `row ${body[Math.floor(k / cols)].number}, column ${columns[k % cols] + 1}`);
  }
  return { data: Matrix.natural(builder.finish()), formulas };
}

export function readSheet(all: readonly Line[], options: FormulaOptions): Content {
  const { parameters, [OBSERVED]: observed } = options;
  const given = observed ? inFullRows(all, options) : all;
  const lines = parameters ? given.map((line) => ({ ...line, cells: masked(line.cells, parameters) })) : given;
  const originals = new Map(parameters ? lines.map((line, k) => [line, given[k].cells]) : []);
  const written = (line: Line): readonly string[] => originals.get(line) ?? line.cells;
  const notes: string[] = [];
  // Rows or columns that a printout leaves out show at its left edge, and in its first rows.
  const mark = [...lines.map(({ cells }) => cells[0] ?? ''), ...lines.slice(0, 4).flatMap(({ cells }) => cells)].find(
    isEllipsis,
  );
  if (mark !== undefined) throw leftOut(mark);
  const layout = layoutOf(lines, options, notes);
  const { header, from, to } = layout;
  checkWidths(layout);
  const isLabelled = options.rowLabels ?? hasRowLabels(layout);
  const first = from + Number(isLabelled);
  checkSize(layout.body.length, to - first);
  const text = new Set(textColumns(layout, isLabelled));
  const labelColumn = isLabelled ? from : options.rowLabels === undefined ? [...text][0] : undefined;
  if (labelColumn !== undefined) notes.push(`took column ${labelColumn + 1} for row labels`);
  for (const col of text) if (col !== labelColumn) notes.push(`skipped column ${col + 1}, which holds only text`);
  notes.push(...doubtsOfLayout(layout, isLabelled, options));
  const labels = (cells: readonly string[]): string[] | undefined => (isIndex(cells) ? undefined : cells.map(labelOf));
  // A header that is one cell short has none for the corner.
  const shift = header && header.cells.length < to ? Number(isLabelled) : 0;
  const nameOf = (col: number): string => (header && written(header)[col - shift]) ?? '';
  const table = { body: layout.body, columns: Array.from(range(first, to)).filter((col) => !text.has(col)) };
  const names = header && new Map(Array.from(range(from + shift, to), (col) => [col, labelOf(nameOf(col))]));
  const { body, columns, colLabels } = observed
    ? observationsIn(table, names, observed, options, notes)
    : { ...table, colLabels: header && labels(table.columns.map(nameOf)) };
  return {
    ...numbersIn(body, written, columns, options, notes),
    rowLabels: labelColumn === undefined ? undefined : labels(body.map((line) => written(line)[labelColumn])),
    colLabels,
    notes,
  };
}
