/** Julia's printout, which starts with a line such as `2×2 Matrix{Float64}:`. */
import type { ReadOptions } from '../file.js';
import { withNotes, type Content } from '../format.js';
import { ROUNDED, checkStatedSize, emptyMatrix, leftOut, matrixOfCells, notAMatrix, spacedCells } from '../printout.js';
import { chosenInText, piecesOf, skippedText, type Piece } from '../sections.js';

/** The parts of a factorization have a line such as `values:` above that. */
const HEADING = /^(?:(\w[\w ]{0,40}):\n)?(\d+-element|\d+(?:×\d+){1,9}) (?=\S{0,200}(?:\{|Bit[A-Z])).*/gm;

function contentOf({ heading: [, , size], body }: Piece): Content {
  const [rows, cols = 1, ...more] = size.split('×').map((length) => parseInt(length, 10));
  if (more.length > 0) throw notAMatrix(2 + more.length);
  if (rows * cols === 0) return { data: emptyMatrix(rows, cols) };
  // A large sparse matrix is drawn in Braille dots.
  const [dots] = /[\u2800-\u28ff]/.exec(body) ?? [];
  if (dots) throw leftOut(dots);
  const lines = body
    .split('\n')
    .map(spacedCells)
    .filter((cells) => cells.length > 0);
  // A raised dot is a zero that the type does not store.
  const data = matrixOfCells(lines.map((cells) => cells.map((cell) => (cell === '⋅' ? '0' : cell))));
  checkStatedSize(data, rows, cols);
  return { data, notes: [ROUNDED] };
}

export function readJulia(text: string, options: ReadOptions): Content | undefined {
  const { before, pieces } = piecesOf(text, HEADING);
  if (pieces.length === 0) return undefined;
  const sections = pieces.map((piece, k) => ({
    name: piece.heading[1] ?? (pieces.length > 1 ? String(k + 1) : ''),
    read: () => contentOf(piece),
  }));
  return withNotes(chosenInText(sections, options), ...skippedText(before));
}
