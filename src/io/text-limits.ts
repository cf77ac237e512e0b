/** Text that would take far more memory than it has bytes is refused before it is read. */
import { LimitError } from '../errors.js';
import { MAX_ENTRIES, MAX_RESULT_EXPONENT } from '../scalar/limits.js';
import { isMatrixMarket } from './formats/matrix-market.js';
import { MOST_UNPACKED, tooLarge } from './unpack/inflate.js';

const MOST_BLANK_LINES = 1_000_000;
/** A number is held with all the zeros that its exponent stands for. */
const MOST_ZEROS = 200_000_000;

function checkExponents(text: string): void {
  let zeros = 0;
  for (const [, power] of text.matchAll(/[\d.?][edp][+-]?(\d{4,})/gi)) {
    zeros += Math.min(Number(power), MAX_RESULT_EXPONENT);
    if (zeros > MOST_ZEROS)
      throw new LimitError('its exponents stand for over 200 million digits in all; scale the data', 'TOO_LARGE');
  }
}

function checkCellCount(text: string): void {
  let [cells, blankLines] = [0, 0];
  for (let k = 0, wasSpace = true, isBlank = true; k < text.length; k++) {
    const code = text.charCodeAt(k);
    if (code === 44 || code === 59 || code === 9 || code === 10 || code === 124 || (code === 32 && !wasSpace)) cells++;
    if (code === 10 && isBlank) blankLines++;
    wasSpace = code <= 32 || code === 44 || code === 59;
    isBlank = code === 10 || (isBlank && wasSpace);
  }
  if (blankLines > MOST_BLANK_LINES) throw new LimitError('it has over a million empty lines', 'TOO_LARGE');
  // An interval has a comma of its own, a listed entry has its place, and labels are no entries.
  if (cells > (text.includes('[') || isMatrixMarket(text) ? 4 : 1.1) * MAX_ENTRIES)
    throw new LimitError('it has more cells than the limit of 25 million entries', 'TOO_MANY_ENTRIES');
}

/** Many cells of a workbook can share one long string. */
export function checkCells(cells: readonly string[]): void {
  if (cells.reduce((total, cell) => total + cell.length, 0) > MOST_UNPACKED) throw tooLarge();
  checkExponents(cells.join(' '));
}

export function checkTextSize(text: string): void {
  if (text.length > MOST_BLANK_LINES) checkCellCount(text);
  checkExponents(text);
}
