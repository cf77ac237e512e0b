/** A matrix in LaTeX. What stands beside it, such as a factor or a power, is applied or refused. */
import { InputError } from '../../errors.js';
import { toExactEnds } from '../../matrix/enclosure.js';
import type { Given } from '../../matrix/matrix.js';
import { quoted, tryRational } from '../../scalar/parse.js';
import type { ReadOptions } from '../file.js';
import { withNotes, type Content, type ReadPiece } from '../format.js';
import { matrixOfCells } from '../printout.js';
import { chosenInText, piecesOf, type Piece } from '../sections.js';

const BEGIN = /\\begin\{([pbBvV]?(?:small)?matrix\*?|array|tabular)\}(?:\[[a-z]\])?/g;
/** Comments, and the line that lets a matrix have more than ten columns. */
const UNPRINTED = /(?<!\\)%.*|\\setcounter\{MaxMatrixCols\}\{\d+\}/g;
const COLUMN_STYLES = /^\s*\{(?:[^{}]|\{[^{}]{0,40}\}){0,400}\}/;
const SPACING =
  /\\[,;:! ]|~|\\(?:q?quad|displaystyle|hline|toprule|midrule|bottomrule)\b|\\[hv]?phantom\{[^{}]{0,40}\}/g;
const BRACKET = String.raw`(?:\\(?:left|right|[bB]igg?[lr]?) ?(?:\\?[^\w\s\\]|\\[a-zA-Z]+)|(?<!\\)[()[\]])?`;
/** Where a formula starts or ends, and its parts. */
const BORDER =
  /\\[[\]()\\]|\$|=|&|,(?!\d)|\\(?:begin|end)\{[a-z]+\*?\}|\\(?:label|tag|text|in|approx|[a-z]*arrow|sim)\b|\n[ \t]*\n/i;

/** The same number as verimat spells it. */
function numeralOf(cell: string): string {
  if (cell.length > 1000) return cell.trim();
  return (
    cell
      .replace(/\\(?:mathrm|mathbf|text|textbf|num)\s*\{([^{}]*)\}/g, '$1')
      .replace(/\\(?:left(?=\[)|right(?=\]))/g, '')
      .replace(/\\[lcvd]?dots\b/, '...')
      .replace(/(?<=\d)\s+(?=\d)/g, '¦')
      .replace(/[\s$]/g, '')
      .replace(/\\(?:times|cdot)10\^(?:\{([+-]?\d+)\}|(\d))/g, '§$1$2')
      .replace(/(?<![\d.])10\^(?:\{([+-]?\d+)\}|(\d))(?!\d)/g, '1e$1$2')
      // After a digit it is a mixed number or a product, which is refused.
      .replace(
        /(?<![\d.}])\\[dt]?frac(?:\{([^{}]+)\}|(\d))(?:\{([^{}]+)\}|(\d))(?![\d.])/g,
        (whole, ...parts: string[]) => {
          const [top, bottom] = [parts[0] ?? parts[1], parts[2] ?? parts[3]];
          return /^-?[\d.]*i?$/.test(top) && /^[\d.]+$/.test(bottom) ? `${top}/${bottom}` : whole;
        },
      )
      // A power of ten after a fraction multiplies all of it.
      .replace(/(\/[\d.]+)?§([+-]?\d+)/g, 'e$2$1')
      .replace(/^--/, '')
      .replace(/\{[,.]\}(?!\d{3}(?!\d))/, '.')
      .replace('\\pm', '±')
      .replace('\\%', '%')
      .replace(/^I$/, '\\mathit{I}')
      .replaceAll('¦', ' ')
  );
}

function rowsOf(body: string): string[][] {
  const lines = body
    .split(/\\\\(?:\[[\d.]+[a-z]{2}\])?|\\cr\b/)
    .map((line) => line.replace(/(?<=\d)\\,(?=\d{3}(?!\d))/g, '').replace(SPACING, ' '));
  return lines.filter((line) => line.trim() !== '').map((line) => line.split('&').map(numeralOf));
}

const beside = (text: string): InputError =>
  new InputError(`${quoted(text)} stands beside the matrix, and nothing is evaluated; give the matrix alone`);

/** `before` and `after` are the text around it, as far as the next matrices. */
function withSurroundings(matrix: Given, before: string, after: string): Content {
  const plain = (text: string): string => text.replace(SPACING, ' ').replace(/[ \t]+/g, ' ');
  const left = (plain(before.slice(-400)).split(BORDER).at(-1) ?? '').trim();
  const right = plain(after.slice(0, 400).replace(/\\text\{T\}/, 'T'))
    .split(BORDER)[0]
    .trim();
  const factor = left
    .replace(new RegExp(`${BRACKET}$`), '')
    .replace(/\\(cdot|times) ?$/, '')
    .trim();
  const power = right
    .replace(new RegExp(`^${BRACKET}`), '')
    .replace(/[.;]$/, '')
    .replace(/[\s{}]|\\math(rm|sf)/g, '');
  const isTurned = /^\^(T|\\top|\\intercal)$/.test(power);
  if (power !== '' && !isTurned) throw beside(right);
  const [turned, notes] = isTurned ? [matrix.transpose(), ['transposed the matrix']] : [matrix, []];
  if (factor === '' || factor.endsWith(':')) return { data: turned, notes };
  const scale = factor === '-' ? '-1' : numeralOf(factor);
  if (!tryRational(scale)) throw beside(factor);
  return { data: toExactEnds(turned).scale(scale), notes: [...notes, `multiplied the matrix by its factor, ${scale}`] };
}

/** What only sets a formula: delimiters, brackets, environments, a name and punctuation. */
const SETTING =
  /\\(?:begin|end)\{[a-z]+\*?\}|\\(?:left|right)\W|\\[[\]()\\]|[\w\\{}^-]{1,40}[ &]{0,9}=|[$&.,;\s()[\]]/g;

/** Text farther off may be prose, or go on with the formula. */
function notesOnRest(text: string, where: 'before' | 'after'): string[] {
  const near = (where === 'before' ? text.slice(-400) : text.slice(0, 400)).replace(/\s+/g, ' ').trim();
  return near.replace(SPACING, '').replace(SETTING, '') === ''
    ? []
    : [`${quoted(where === 'before' ? near.slice(-40) : near)} stands ${where} the matrix`];
}

export function readLatex(given: string, options: ReadOptions, readPiece: ReadPiece): Content | undefined {
  if (!given.includes('\\begin{')) return undefined;
  const { before, pieces } = piecesOf(given.replace(UNPRINTED, ''), BEGIN);
  const endOf = ({ name }: Piece): string => `\\end{${name}}`;
  const afterOf = (piece: Piece): string => piece.body.slice(piece.body.indexOf(endOf(piece)) + endOf(piece).length);
  const beforeOf = (k: number): string => (k > 0 ? afterOf(pieces[k - 1]) : before);
  function read(piece: Piece, k: number): Content {
    const { name, body } = piece;
    if (!body.includes(endOf(piece)))
      throw new InputError(`expected ${endOf(piece)} before the next matrix or the end`);
    const inner = body.slice(0, body.indexOf(endOf(piece)));
    const rows = rowsOf(/array|tabular/.test(name) ? inner.replace(COLUMN_STYLES, '') : inner);
    const [left, right] = [beforeOf(k), afterOf(piece)];
    const notes = [...notesOnRest(left, 'before'), ...notesOnRest(right, 'after')];
    if (/^[vV]/.test(name) || /(\||[vV]ert)\s*$/.test(left.slice(-20)))
      notes.push('read the matrix between the bars, not its determinant or norm');
    // A table may have labels.
    if (name === 'tabular')
      return withNotes(readPiece(rows.map((row) => row.join('\t')).join('\n'), options), ...notes);
    return withNotes(withSurroundings(matrixOfCells(rows), left, right), ...notes);
  }
  const sections = pieces.map((piece, k) => {
    const [, name] = /([A-Za-z]\w*)\}*[\s&]*=[^=]*$/.exec(beforeOf(k).slice(-200)) ?? [];
    return { name: name ?? (pieces.length > 1 ? String(k + 1) : ''), read: () => read(piece, k) };
  });
  return pieces.length > 0 ? chosenInText(sections, options) : undefined;
}
