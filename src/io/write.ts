/** A matrix as lines of text. Each format reads back, and an enclosure stays one. */
import { range, type Matrix } from '../matrix/matrix.js';
import { entryText, tableLines } from '../matrix/text.js';

function* table(matrix: Matrix<unknown>): Generator<string> {
  if (matrix.cols > 0)
    yield* tableLines(matrix.rows, matrix.cols, (row, col) => matrix.textAt(row, col, 'proved'), Infinity);
}

function* json({ mode, rows, cols, store }: Matrix<unknown>): Generator<string> {
  yield `{"verimat":1,"mode":${JSON.stringify(mode.name)},"rows":${rows},"cols":${cols},"entries":[`;
  for (let row = 0; row < rows; row++) {
    const entries = Array.from(range(row * cols, (row + 1) * cols), (k) => entryText(mode, store, k, 'full'));
    yield JSON.stringify(entries) + (row + 1 < rows ? ',' : '');
  }
  yield ']}';
}

function* csv(matrix: Matrix<unknown>): Generator<string> {
  for (let row = 0; row < matrix.rows && matrix.cols > 0; row++) {
    const cells = Array.from(range(0, matrix.cols), (col) => matrix.textAt(row, col, 'full'));
    yield cells.map((cell) => (cell.includes(',') ? `"${cell}"` : cell)).join(',');
  }
}

export const WRITERS = { table, json, csv } as const;

export type OutputFormat = keyof typeof WRITERS;
