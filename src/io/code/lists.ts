/** The rows between the brackets of a literal. The languages differ on what the same brackets mean. */
import { InputError } from '../../errors.js';
import { quoted } from '../../scalar/parse.js';
import { ROUNDED, leftOut, notAMatrix } from '../printout.js';
import { splitAtBrackets, type Group } from './brackets.js';
import type { Language } from './statements.js';

export interface Rows {
  readonly rows: readonly (readonly string[])[];
  /** A flat list, which is given as a column. */
  readonly isVector?: boolean;
  /** Where it is stated. An empty list does not show it. */
  readonly shape?: readonly [rows: number, cols: number];
  readonly notes?: readonly string[];
}

const CELL = /"[^"]*"|'[^']*'|[^\s,]+/g;
/** NumPy breaks a line where one more entry would take it to about 75 characters. */
const NEARLY_FULL = 70;

/** NumPy pads inside a complex number, as in `1. +2.j`, which to MATLAB is two entries. */
function rejoined(row: string): string {
  return row.replace(/(?<=[\d.]) (?=[+-][\d.]{1,99}(?:e[+-]?\d+)?j)/g, '');
}

export function cellsOf(written: string, isNumpy: boolean, open: string = '['): string[] {
  const spaced = written.replace(/\s+/g, ' ');
  // In Mathematica a space multiplies.
  const row = (open === '{' ? spaced.replace(/(?<=[\d.)]) (?=I\b)/g, '*') : spaced)
    .replace(/ ([+\-*/±]|\.\.) /g, '$1')
    .replace(/(?<=\() | (?=\))/g, '');
  if (/^ ?,|, ?,/.test(row)) throw new InputError('an entry is missing between commas; write 0 for a zero');
  // To MATLAB and Python, 1/2i is 1/(2i).
  const [quotient] = /(?<!['"][^'", ]{0,99})\/[\d.]{1,99}[ij]\b/.exec(row) ?? [];
  if (quotient)
    throw new InputError(`in ${quoted(quotient)} the i may be above or below the line; write 1/2*i or 0.5i`);
  if (open === '{' && row.includes(','))
    return row
      .replace(/, ?$/, '')
      .split(',')
      .map((cell) => cell.trim());
  const cells = (isNumpy ? rejoined(row) : row).match(CELL) ?? [];
  return cells.map((cell) => cell.replace(/^(["'])(.*)\1$/, '$2'));
}

const joinLines = (inner: string): string => inner.replaceAll('...\n', ' ');

function nestedRows(groups: readonly Group[], gaps: readonly string[], language: Language): Rows | undefined {
  const between = gaps.join('\0');
  if (/\.\.\.(?!\n)|\n[ \t]*\.\.\./.test(between)) throw leftOut('...');
  if (between.includes('<<')) throw leftOut('<< >>');
  if (!/^[\s,;\0]*$/.test(joinLines(between))) return undefined;
  if (groups.some(({ inner }) => /^\s*[[{]/.test(inner))) throw notAMatrix(3);
  if (groups.some(({ inner }) => inner.includes(';'))) return undefined;
  const isJoined = language === 'matlab' || between.includes(';');
  const rows = groups.map(({ inner, open }) => cellsOf(isJoined ? joinLines(inner) : inner, !isJoined, open));
  const [hasCommas, isStacked] = [groups[0].inner.includes(','), gaps.slice(1, -1).every((gap) => /[;\n]/.test(gap))];
  if (between.includes(';') && !isStacked) return undefined;
  if (groups[0].open === '{') return { rows, notes: groups.some(({ inner }) => inner.includes('.')) ? [ROUNDED] : [] };
  if (
    groups.length > 1 &&
    !isStacked &&
    (language === 'matlab' || !between.includes(',') || (rows[0].length > 1 && !hasCommas))
  )
    return { rows, notes: ['read each inner bracket as a row; MATLAB and Julia would set them side by side'] };
  return { rows, notes: hasCommas || isJoined || language === 'lists' || between.includes(',') ? [] : [ROUNDED] };
}

const column = (cells: readonly string[], ...notes: string[]): Rows => ({
  rows: cells.map((cell) => [cell]),
  isVector: true,
  notes,
});

/** Without a name, commas or semicolons: it may be MATLAB's code, or NumPy's printout of a vector. */
function spacedRows(inner: string): Rows {
  const lines = inner.split('\n').filter((line) => line.trim() !== '');
  const isComplex = /\.\d*(e[+-]?\d+)?j/.test(inner);
  const cells = cellsOf(inner, isComplex);
  if (cells.length === 7 && cells[3] === '...') throw leftOut('...');
  const rows = joinLines(inner)
    .split('\n')
    .map((line) => cellsOf(line, isComplex))
    .filter((row) => row.length > 0);
  const isWrapped =
    lines.length > 1 && lines.slice(0, -1).every((line) => line.length * (1 + 1 / rows[0].length) >= NEARLY_FULL);
  if (isWrapped && !inner.includes('...') && rows[rows.length - 1].length < rows[0].length)
    return column(cells, "read as one vector, which NumPy's printout has wrapped", ROUNDED);
  if (cells.length < 2) return { rows };
  const note =
    rows.length > 1
      ? "read each line as a row, as MATLAB does; if it is NumPy's printout of a wrapped vector, put array( ) around it"
      : "read as a row, as MATLAB does; if it is NumPy's printout of a vector, put array( ) around it to get a column";
  return { rows, notes: [note] };
}

function flatRows({ open, inner }: Group, language: Language, isBare: boolean): Rows {
  if (language === 'lists' && !inner.includes(';') && inner.includes(',')) return column(cellsOf(inner, true, open));
  if (/;\s{0,9};[\s;]{0,99}[^\s;]/.test(inner))
    throw new InputError('MATLAB and Julia differ on ";;"; write the rows with one ";" between them');
  if (language !== 'matlab' && isBare && !/[,;]/.test(inner)) return spacedRows(inner);
  const lines = joinLines(inner)
    .split(/[;\n]/)
    .filter((line) => line.trim() !== '');
  const rows = lines.map((line) => cellsOf(line, false, open));
  if (language === 'matlab' || inner.includes(';') || !inner.includes(',')) return { rows };
  if (open !== '[') return column(rows.flat());
  if (rows.length === 1)
    return column(rows[0], "read a list with commas as a column; for MATLAB's row, leave the commas out");
  const isOneList = lines.slice(0, -1).every((line) => line.trimEnd().endsWith(','));
  if (isOneList && rows.some((row) => row.length !== rows[0].length))
    return column(rows.flat(), 'read as one list, and so as a column');
  return {
    rows,
    notes: isOneList ? ['read each line as a row, as MATLAB does; for one vector, put array( ) around it'] : [],
  };
}

/** `place` is where the brackets stand: alone, after a name, or in a call such as `array( )`. Undefined if it holds more than numbers and rows. */
export function rowsIn(group: Group, language: Language, place: 'bare' | 'named' | 'call'): Rows | undefined {
  const { groups = [], gaps = [] } = splitAtBrackets(group.inner) ?? {};
  // Parentheses without a comma are around a complex number.
  if (groups.some(({ open, inner }) => open !== '(' || inner.includes(',')))
    return nestedRows(groups, gaps, place === 'call' ? 'lists' : language);
  if (group.open === '(' && (groups.length > 0 ? !group.inner.includes(',') : !/[,;]|\d\s+[\d.]/.test(group.inner)))
    return undefined;
  if (place === 'call') return column(cellsOf(group.inner, true));
  return flatRows(group, group.open === '[' || group.inner.includes(';') ? language : 'lists', place === 'bare');
}
