/** Matrices under lines such as `A =`, as MATLAB, Octave and verimat itself print them. */
import { Matrix } from '../../matrix/matrix.js';
import type { ReadOptions } from '../file.js';
import { withNotes, type Content, type ReadPiece } from '../format.js';
import { ROUNDED } from '../printout.js';
import { chosenInText, piecesOf, skippedText, type Piece } from '../sections.js';

/** With the page of an array, as in `A(:,:,2)`. */
const NAME = String.raw`[A-Za-z][\w.]{0,99}(?:\(:,:[\d,]{1,40}\))?`;
/** A spreadsheet may quote the line, and fill it with empty cells. MATLAB's live editor adds the size. */
const ALONE = String.raw`^[ \t]{0,40}"?(${NAME}) ="?(?:[ \t\u00a0,;"]*$|(?= \d+×\d+| \[\]\(\d| Compressed Column))`;
/** Octave prints a single number, or an empty matrix, on the line of its name. */
const ANY_HEADING = new RegExp(String.raw`${ALONE}|^[ \t]{0,40}(${NAME}) = `, 'gm');
const SEPARATOR = /^"?sep=.*/i;

/** MATLAB indents every row, and verimat's table never does. */
const isIndented = (body: string): boolean => /\d/.test(body) && !/^[^\s]|[[,;]/m.test(body);

/** The name of an array of pages, or of a struct, has no numbers of its own under it. */
const isContainer = ({ body }: Piece, next?: Piece): boolean =>
  /^\s*(scalar )?struct/.test(body) || (body.trim() === '' && next?.name.includes('(') === true);

export function readHeadings(text: string, options: ReadOptions, readPiece: ReadPiece): Content | undefined {
  if (!new RegExp(ALONE, 'm').test(text)) return undefined;
  const [separator = ''] = SEPARATOR.exec(text) ?? [];
  const { before, pieces } = piecesOf(text.slice(separator.length), ANY_HEADING);
  // A lone name is a column's label if it is in quotes, and an assignment if one pair of brackets follows.
  if (
    pieces.length === 1 &&
    (pieces[0].heading[0].includes('"') || /^\s*\[[^[\]]*\];?$/.test(pieces[0].body.trimEnd()))
  )
    return undefined;
  function read({ body, inPlace }: Piece): Content {
    if (/^[\s,;]*$/.test(body) && pieces.length > 1) return { data: Matrix.given([]) };
    const content = readPiece(separator + inPlace(), { ...options, sheet: undefined });
    return isIndented(body) && !content.notes?.includes(ROUNDED) ? withNotes(content, ROUNDED) : content;
  }
  const sections = pieces
    .filter((piece, k) => !isContainer(piece, pieces[k + 1]))
    .map((piece) => ({ name: piece.name, read: () => read(piece) }));
  const notes = skippedText(before.replace(/^[,;\t]+$/gm, ''));
  return withNotes(chosenInText(sections, options), ...notes);
}
