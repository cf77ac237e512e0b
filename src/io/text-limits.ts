/** Text that would take far more memory than it has bytes is refused before it is read. */
import { LimitError } from '../errors.js';
import { MAX_ENTRIES, MAX_RESULT_EXPONENT } from '../scalar/limits.js';
import { endOfLine } from './decode.js';
import { isMatrixMarket } from './formats/matrix-market.js';
import { MOST_UNPACKED, tooLarge } from './unpack/inflate.js';

const MOST_IDLE_LINES = 1_000_000;
const LONGEST_CELL = 2_000_000;
/** A number is held with all the zeros that its exponent stands for. */
const MOST_ZEROS = 200_000_000;

function checkExponents(text: string): void {
  let zeros = 0;
  for (const [, power] of text.matchAll(/[edp](?<=[\d.?].)[+-]?(\d{4,})/gi)) {
    zeros += Math.min(Number(power), MAX_RESULT_EXPONENT);
    if (zeros > MOST_ZEROS)
      throw new LimitError('its exponents stand for over 200 million digits in all; scale the data', 'TOO_LARGE');
  }
}

const tooMuch = (what: string): LimitError =>
  new LimitError(`it has ${what}; give a file with just the matrix`, 'TOO_LARGE');

/** Gives the length of the longest. */
function checkLines(text: string): number {
  const toDigit = /[^\d\n]*\d/y;
  let [idleLines, longest] = [0, 0];
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = endOfLine(text, start);
    longest = Math.max(longest, end - start);
    toDigit.lastIndex = start;
    if (end - start < LONGEST_CELL && !toDigit.test(text) && ++idleLines > MOST_IDLE_LINES)
      throw tooMuch('over a million lines without a number');
  }
  return longest;
}

function checkCellCount(text: string): void {
  let cells = 0;
  for (let k = 0, cellStart = 0, wasBetween = true; k < text.length; k++) {
    const code = text.charCodeAt(k);
    const isSeparator = code === 44 || code === 59 || code === 124 || code === 9 || code === 10;
    if (isSeparator || (code === 32 && !wasBetween)) {
      cells++;
      cellStart = k;
    }
    wasBetween = isSeparator || code === 32;
    if (k - cellStart > LONGEST_CELL) throw tooMuch('a cell of over 2 million characters');
  }
  // An interval has a comma of its own, a listed entry has its place, and labels are no entries.
  if (cells > (text.includes('[') || isMatrixMarket(text) ? 4 : 1.1) * MAX_ENTRIES)
    throw new LimitError(
      'it has more cells than the limit of 25 million entries; a sparse format takes a larger matrix',
      'TOO_MANY_ENTRIES',
    );
}

/** Many cells of a workbook can share one long string. */
export function checkCells(cells: readonly string[]): void {
  if (cells.reduce((total, cell) => total + cell.length, 0) > MOST_UNPACKED) throw tooLarge();
  checkTextSize(cells.filter(Boolean).join('\t'));
}

export function checkTextSize(text: string): void {
  // Looking at each character costs a fifth of the reading, and most files are far from either limit.
  if (checkLines(text) > LONGEST_CELL || text.length > 1.1 * MAX_ENTRIES) checkCellCount(text);
  checkExponents(text);
}
