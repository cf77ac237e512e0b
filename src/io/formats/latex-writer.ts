/** A matrix as a LaTeX `bmatrix` of its proved digits or its fractions. */
import { range, type Matrix } from '../../matrix/matrix.js';

/** amsmath refuses a wider matrix unless it is told. */
const USUAL_COLUMNS = 10;

function typeset(text: string): string {
  return (
    text
      .replace(/(\d+)\/(\d+)/g, '\\frac{$1}{$2}')
      .replace(/e\+?(-?\d+)/g, ' \\times 10^{$1}')
      .replaceAll('Infinity', '\\infty')
      // A bare bracket after the end of a row would be taken for that row's spacing.
      .replaceAll('[', '\\left[')
      .replaceAll(']', '\\right]')
  );
}

export function* latexLines(matrix: Matrix<unknown>): Generator<string> {
  const { rows, cols } = matrix;
  if (cols > USUAL_COLUMNS) yield `\\setcounter{MaxMatrixCols}{${cols}}`;
  yield '\\begin{bmatrix}';
  for (let row = 0; row < rows && cols > 0; row++) {
    const cells = Array.from(range(0, cols), (col) => typeset(matrix.textAt(row, col, 'proved')));
    yield `  ${cells.join(' & ')}${row + 1 < rows ? ' \\\\' : ''}`;
  }
  yield '\\end{bmatrix}';
}
