/** A matrix as MATLAB or Python code has it, or as NumPy prints it. Nothing is evaluated. */
import { InputError } from '../../errors.js';
import { Matrix } from '../../matrix/matrix.js';

const ASSIGNMENT = /^[A-Za-z_][\w.]*\s*=\s*/;
const CALL = /^(?:\w+\.)*(?:array|asarray|matrix|mat|tensor|Matrix)\s*\(\s*(?=[[(])/;
const CALL_END = /(?:,\s*\w+\s*=\s*[\w.'"<>|=]+\s*){0,4},?\s*\)$/;
/** A cell: parentheses around a complex number, or a run of anything but separators. */
const CELL = /"[^"]*"|'[^']*'|\([^()]*\)|[^\s,]+/g;

function cellsOf(row: string, isNumpy: boolean): string[] {
  // MATLAB reads `1 + 2i` as one entry and `1 +2i` as two; NumPy prints one entry both ways.
  const joined = row
    .replace(/\s+/g, ' ')
    .replace(/ ([+-]) /g, '$1')
    .replace(/(?<=[\d.])\*?([ij])\b/g, '$1');
  const whole =
    isNumpy && !row.includes(',') ? joined.replace(/(?<=[\d.]) (?=[+-][\d.]+(?:e[+-]?\d+)?j)/g, '') : joined;
  if (/^ ?,|, ?,/.test(whole)) throw new InputError('an entry is missing between commas; write 0 for a zero');
  const cells = (whole.match(CELL) ?? []).map((cell) => cell.replace(/^(["'])(.*)\1$/, '$2'));
  if (cells.includes('...'))
    throw new InputError('the printout leaves out entries at "..."; save the whole array instead');
  return cells;
}

function nestedRows(inner: string, open: string): string[][] | undefined {
  const row = open === '[' ? /\[([^[\]]*)\]/g : /\(([^()]*)\)/g;
  if (!/^[\s,]*$/.test(inner.replace(row, ''))) return undefined;
  return Array.from(inner.matchAll(row), ([, cells]) => cellsOf(cells, true));
}

function flatRows(inner: string, isPython: boolean): string[][] | undefined {
  if (/[[\]]/.test(inner)) return undefined;
  const rows = inner
    .replace(/\.\.\. *\n/g, ' ')
    .split(/[;\n]/)
    .filter((row) => row.trim() !== '');
  // A flat Python array or list is a column, like a flat array in the library.
  if (isPython || (rows.length === 1 && inner.includes(',') && !inner.includes(';')))
    return cellsOf(inner, true).map((cell) => [cell]);
  return rows.map((row) => cellsOf(row, false));
}

/** Undefined unless the whole text is one such literal. */
export function tryLiteral(text: string): Matrix<unknown> | undefined {
  if (!/[[(]/.test(text.slice(0, 4000))) return undefined;
  const code = text.replace(/(^|[\s;,[\]])[%#].*$/gm, '$1').trim();
  let rest = code.replace(ASSIGNMENT, '').replace(/;$/, '').trimEnd();
  const isCall = CALL.test(rest);
  if (isCall) rest = (rest.slice(0, -200) + rest.slice(-200).replace(CALL_END, '')).replace(CALL, '').trimEnd();
  const [turn] = /(\.?'|\.T)?$/.exec(rest.slice(-2)) as RegExpExecArray;
  rest = rest.slice(0, rest.length - turn.length);
  if (!['[]', '()'].includes(rest.charAt(0) + rest.slice(-1))) return undefined;
  const inner = rest.slice(1, -1);
  const open = inner.trimStart().charAt(0);
  const isNested = open === '[' || (open === '(' && /^\s*\([^()]*,/.test(inner));
  if (!isNested && rest.startsWith('(') && /[()]/.test(inner)) return undefined;
  const rows = isNested ? nestedRows(inner, open) : flatRows(inner, isCall);
  const matrix = rows && Matrix.given(rows);
  return turn === '' ? matrix : turn === "'" ? matrix?.adjoint() : matrix?.transpose();
}
