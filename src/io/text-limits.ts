/** Text that would take far more memory than it has bytes is refused before it is read. */
import { LimitError } from '../errors.js';
import { MAX_ENTRIES, MAX_RESULT_EXPONENT } from '../scalar/limits.js';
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

const [TAB, LINE_FEED, SPACE, COMMA, SEMICOLON, BAR, ZERO, NINE] = [9, 10, 32, 44, 59, 124, 48, 57];

function checkCounts(text: string): void {
  let [cells, idleLines, cellStart, hasDigit, wasBetween] = [0, 0, 0, false, true];
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    const isSeparator = code === COMMA || code === SEMICOLON || code === TAB || code === LINE_FEED || code === BAR;
    if (isSeparator || (code === SPACE && !wasBetween)) {
      cells++;
      cellStart = k;
    }
    wasBetween = isSeparator || code === SPACE;
    if (code === LINE_FEED && !hasDigit && ++idleLines > MOST_IDLE_LINES)
      throw new LimitError('it has over a million lines without a number', 'TOO_LARGE');
    hasDigit = code !== LINE_FEED && (hasDigit || (code >= ZERO && code <= NINE));
    if (k - cellStart > LONGEST_CELL) throw new LimitError('it has a cell of over 2 million characters', 'TOO_LARGE');
  }
  // An interval has a comma of its own, a listed entry has its place, and labels are no entries.
  if (cells > (text.includes('[') || isMatrixMarket(text) ? 4 : 1.1) * MAX_ENTRIES)
    throw new LimitError('it has more cells than the limit of 25 million entries', 'TOO_MANY_ENTRIES');
}

/** Many cells of a workbook can share one long string. */
export function checkCells(cells: readonly string[]): void {
  if (cells.reduce((total, cell) => total + cell.length, 0) > MOST_UNPACKED) throw tooLarge();
  checkTextSize(cells.filter(Boolean).join('\t'));
}

export function checkTextSize(text: string): void {
  if (text.length > MOST_IDLE_LINES) checkCounts(text);
  checkExponents(text);
}
