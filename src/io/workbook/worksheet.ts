/** The cells of one worksheet, as text. */
import { checkSize } from '../../scalar/limits.js';
import type { Line } from '../table/layout.js';
import { UNCALCULATED } from '../table/sheet.js';
import { RichText, typedNumber } from './values.js';
import { isTrue, walk, type Attributes } from './xml.js';

/** What the workbook knows of all its sheets. */
export interface Book {
  readonly strings: readonly string[];
  readonly isDate: readonly boolean[];
  /** Its writer asks for all formulas to be calculated on opening, as libraries do that cannot calculate. */
  readonly awaitsCalculation: boolean;
}

export interface Worksheet {
  readonly lines: Line[];
  readonly hasFormulas: boolean;
  /** The numbers of those that have cells, counted from 1. */
  readonly hidden: { readonly row: number[]; readonly column: number[] };
}

function cellText(
  value: string,
  { t: type = 'n', s: style = '0' }: Attributes,
  isFormula: boolean,
  book: Book,
): string {
  // Such a library writes 0 where it has no value. Only a formula for text can have an empty one.
  const isMissing = book.awaitsCalculation ? value === '' || value === '0' : value === '' && type !== 'str';
  if (isFormula && isMissing) return UNCALCULATED;
  if (value.trim() === '') return '';
  if (type === 's') return book.strings[Number(value)] ?? '#REF!';
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  if (type === 'd' || (type === 'n' && book.isDate[Number(style)])) return `date ${value}`;
  return type === 'n' ? typedNumber(value) : value;
}

function columnOf(place: string = ''): number | undefined {
  const [letters] = /^[A-Z]{0,3}/.exec(place) as RegExpExecArray;
  return letters ? [...letters].reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0) : undefined;
}

const [LAST_ROW, LAST_COLUMN] = [1_048_576, 16_384];

export function worksheetOf(xml: string, book: Book): Worksheet {
  const [lines, hiddenRows]: [{ number: number; cells: string[] }[], number[]] = [[], []];
  const [inline, isHidden, isUsed] = [new RichText(), new Uint8Array(LAST_COLUMN), new Set<number>()];
  let [cells, row, col, width]: [string[], number, number, number] = [[], 0, 0, 0];
  let [value, isFormula, hasFormulas] = ['', false, false];
  walk(xml, (name, attributes, text, parent) => {
    inline.see(name, attributes, text, parent);
    if (name === 'col' && isTrue(attributes.hidden))
      isHidden.fill(1, Number(attributes.min) - 1, Number(attributes.max));
    if (name === 'f' && parent === 'c') isFormula = hasFormulas = true;
    if (name === 'v') value += text;
    if (name === 'c') {
      col = columnOf(attributes.r) ?? col + 1;
      const cell = cellText(value + inline.take(), attributes, isFormula, book);
      if (cell !== '') cells[col - 1] = cell;
      if (cell !== '') isUsed.add(col);
      [value, isFormula] = ['', false];
    }
    if (name !== 'row' || parent !== 'sheetData') return;
    row = Number(attributes.r) || row + 1;
    if (cells.length > 0) {
      // A sheet leaves out its empty rows, but those between others may be data.
      const above = lines.at(-1)?.number ?? row;
      checkSize(lines.length + Math.max(0, Math.min(row, LAST_ROW) - above), Math.max(width, cells.length));
      for (let number = above + 1; number < Math.min(row, LAST_ROW); number++) lines.push({ number, cells: [] });
      lines.push({ number: row, cells });
    }
    if (cells.length > 0 && isTrue(attributes.hidden)) hiddenRows.push(row);
    checkSize(lines.length, (width = Math.max(width, cells.length)));
    [cells, col] = [[], 0];
  });
  return {
    lines: lines.map(({ number, cells }) => ({
      number,
      cells: Array.from({ length: width }, (_, j) => cells[j] ?? ''),
    })),
    hasFormulas,
    hidden: { row: hiddenRows, column: [...isUsed].filter((own) => isHidden[own - 1]).sort((a, b) => a - b) },
  };
}
