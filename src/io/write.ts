/** A matrix as a file. Each format reads back, and an enclosure stays one. */
import { InputError } from '../errors.js';
import type { Labels } from '../front/answer.js';
import { Matrix, range } from '../matrix/matrix.js';
import { entryText, tableLines, type Style } from '../matrix/text.js';
import { checkChoice } from '../scalar/parameters.js';
import { latexLines } from './formats/latex-writer.js';
import { matrixMarketLines } from './formats/matrix-market-writer.js';
import { writeNpy } from './formats/npy-writer.js';
import { guarded } from './labels.js';

interface Cells {
  readonly rows: number;
  readonly cols: number;
  at(row: number, col: number): string;
}

/** The entries with their labels around them. A cell that `needsQuotes` gets them. */
function cellsOf(matrix: Matrix<unknown>, { rowLabels, colLabels }: Labels, style: Style, needsQuotes: RegExp): Cells {
  const [top, left] = [Number(Boolean(colLabels)), Number(Boolean(rowLabels))];
  const quote = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;
  const label = (text: string): string =>
    /[\s,;|"[\](){}=<]/.test(guarded(text)) ? quote(guarded(text)) : guarded(text);
  function at(row: number, col: number): string {
    if (colLabels && row === 0) return col < left ? '' : label(colLabels[col - left]);
    if (rowLabels && col === 0) return label(rowLabels[row - top]);
    const text = matrix.textAt(row - top, col - left, style);
    return needsQuotes.test(text) ? quote(text) : text;
  }
  return { rows: matrix.cols === 0 ? 0 : matrix.rows + top, cols: matrix.cols + left, at };
}

/** With more than `most` rows or columns, those in the middle are left out. */
export function table(matrix: Matrix<unknown>, labels: Labels, most: number = Infinity): string[] {
  const { rows, cols, at } = cellsOf(matrix, labels, 'proved', /\s/);
  return tableLines(rows, cols, at, most);
}

function* json({ mode, rows, cols, store }: Matrix<unknown>): Generator<string> {
  yield `{"verimat":1,"mode":${JSON.stringify(mode.name)},"rows":${rows},"cols":${cols},"entries":[`;
  for (let row = 0; row < rows; row++) {
    const entries = Array.from(range(row * cols, (row + 1) * cols), (k) => entryText(mode, store, k, 'json'));
    // A number's text needs no escapes, and joining is much the faster.
    const isPlain = cols > 0 && (store.kind === 'doubles' || store.kind === 'rationals');
    yield (isPlain ? `["${entries.join('","')}"]` : JSON.stringify(entries)) + (row + 1 < rows ? ',' : '');
  }
  yield ']}';
}

function* delimited(matrix: Matrix<unknown>, labels: Labels, separator: string): Generator<string> {
  const { rows, cols, at } = cellsOf(matrix, labels, 'full', separator === ',' ? /,/ : /\t/);
  for (let row = 0; row < rows; row++) yield Array.from(range(0, cols), (col) => at(row, col)).join(separator);
}

type Writer = (matrix: Matrix<unknown>, labels: Labels) => Iterable<string> | Uint8Array;

/** Text comes line by line. */
export const WRITERS = {
  table: (matrix, labels) => table(matrix, labels),
  json,
  csv: (matrix, labels) => delimited(matrix, labels, ','),
  tsv: (matrix, labels) => delimited(matrix, labels, '\t'),
  mtx: matrixMarketLines,
  npy: writeNpy,
  latex: latexLines,
} as const satisfies Record<OutputFormat, Writer>;

export type OutputFormat = 'table' | 'json' | 'csv' | 'tsv' | 'mtx' | 'npy' | 'latex';

/** Labels go into `table`, `csv` and `tsv`; the other formats have no place for them. */
export function writeMatrix(matrix: Matrix<unknown>, format: 'npy'): Uint8Array;
export function writeMatrix(matrix: Matrix<unknown>, format: Exclude<OutputFormat, 'npy'>, labels?: Labels): string;
export function writeMatrix(matrix: Matrix<unknown>, format: OutputFormat, labels?: Labels): string | Uint8Array;
export function writeMatrix(given: Matrix<unknown>, format: OutputFormat, labels: Labels = {}): string | Uint8Array {
  checkChoice<string>(format, 'the format', Object.keys(WRITERS));
  const matrix = Matrix.given(given);
  const { rowLabels, colLabels } = labels;
  if ((rowLabels?.length ?? matrix.rows) !== matrix.rows || (colLabels?.length ?? matrix.cols) !== matrix.cols) {
    throw new InputError(
      `the labels do not fit a ${matrix.rows}×${matrix.cols} matrix; give one for each row or column`,
      'SHAPE',
    );
  }
  const written = WRITERS[format](matrix, labels);
  return written instanceof Uint8Array ? written : Array.from(written, (line) => `${line}\n`).join('');
}
