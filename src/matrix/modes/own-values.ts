/** Reading rows into a user's own mode, where a cell may be a number or already one of the mode's values. */
import { isDecimal, isFraction } from '../../scalar/foreign.js';
import { eachCell, type Cells } from '../input.js';
import { backendOf, type Mode } from '../mode.js';
import { readEntry } from '../../scalar/entry.js';
import { ofBounds, ofParts, type Store } from '../store.js';

function isNumber(cell: unknown): boolean {
  return typeof cell !== 'object' || cell === null || isFraction(cell) || isDecimal(cell);
}

export function readInMode<T>(cells: Cells, mode: Mode<T>): Store {
  const { read, write, convert } = backendOf(mode);
  const values = new Array<T>(cells.rows * cells.cols);
  eachCell(cells, (k, cell) => {
    if (!isNumber(cell)) return void (values[k] = cell as T);
    if (typeof cell === 'string' && mode.parse) return void (values[k] = mode.parse(cell));
    const { re, im } = readEntry(cell);
    values[k] = read(convert(ofParts((im ? [re, im] : [re]).map((part) => ofBounds(1, () => part)))), 0);
  });
  return write(values);
}
