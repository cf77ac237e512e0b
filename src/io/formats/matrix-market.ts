/** The Matrix Market exchange format: every layout, field and symmetry. */
import { InputError, located } from '../../errors.js';
import { Matrix, type Given } from '../../matrix/matrix.js';
import { boundsAt, ofBounds, ofParts, partsOf } from '../../matrix/store.js';
import * as B from '../../scalar/bounds.js';
import { readReal } from '../../scalar/entry.js';
import { quoted, type Entry } from '../../scalar/parse.js';
import { ONE } from '../../scalar/rational.js';
import { endOfLine } from '../decode.js';
import type { Content } from '../format.js';
import { denseOf, ExactEntry, type Listing, type Visit } from '../listing.js';
import { BOUNDS_COMMENT } from './matrix-market-writer.js';

/** Numbers in a value. */
const FIELDS: Readonly<Record<string, number>> = {
  real: 1,
  double: 1,
  integer: 1,
  'unsigned-integer': 1,
  complex: 2,
  pattern: 0,
};

/** The entry across the diagonal from a stored one. */
const MIRRORS: Readonly<Record<string, ((entry: Entry) => Entry) | undefined>> = {
  general: undefined,
  symmetric: (entry) => entry,
  'skew-symmetric': ({ re, im }) => ({ re: B.neg(re), im: im && B.neg(im) }),
  hermitian: ({ re, im }) => ({ re, im: im && B.neg(im) }),
};

const PLAIN_DECIMAL = /^[+-]?(?=\.?\d)\d{0,30}(\.\d{0,30})?([eE][+-]?\d{1,3})?$/;

interface Header {
  readonly sparse: boolean;
  readonly width: number;
  readonly symmetry: string;
}

export function isMatrixMarket(text: string): boolean {
  return /^\s*%%?MatrixMarket/i.test(text);
}

function oneOf(word: string | undefined, choices: readonly string[]): string {
  if (word !== undefined && choices.includes(word)) return word;
  throw new InputError(`expected ${choices.join(' or ')} in the header, but found ${quoted(word ?? '')}`);
}

function readHeader(words: readonly string[]): Header {
  const [, object, layout, field, symmetry] = words.map((word) => word.toLowerCase());
  oneOf(object, ['matrix']);
  const sparse = oneOf(layout, ['coordinate', 'array']) === 'coordinate';
  const width = FIELDS[oneOf(field, Object.keys(FIELDS))];
  if (!sparse && width === 0) throw new InputError('a pattern needs the coordinate layout');
  return { sparse, width, symmetry: oneOf(symmetry, Object.keys(MIRRORS)) };
}

function expectWords(words: readonly string[], count: number): void {
  if (words.length !== count) throw new InputError(`expected ${count} numbers, but found ${words.length}`);
}

function whole(word: string, least: number, most: number): number {
  if (/^\+?\d+$/.test(word) && Number(word) >= least && Number(word) <= most) return Number(word);
  throw new InputError(
    `expected a whole number${most < Infinity ? ` from ${least} to ${most}` : ''}, but found ${quoted(word)}`,
  );
}

/** Places the values of the lines after the size line. */
class Body {
  readonly expected: number;
  found = 0;
  readonly #header: Header;
  readonly shape: readonly [rows: number, cols: number];
  #next: [number, number];

  constructor(header: Header, sizes: readonly string[]) {
    expectWords(sizes, header.sparse ? 3 : 2);
    const [rows, cols, listed] = sizes.map((word) => whole(word, 0, Infinity));
    const general = header.symmetry === 'general';
    if (!general && rows !== cols)
      throw new InputError(`a ${header.symmetry} matrix must be square, but is ${rows}×${cols}`);
    this.#header = header;
    this.shape = [rows, cols];
    this.#next = [this.#firstRow(0), 0];
    this.expected = header.sparse ? listed : general ? rows * cols : (rows * (rows + 1)) / 2 - rows * this.#firstRow(0);
  }

  #firstRow(col: number): number {
    const { symmetry } = this.#header;
    return symmetry === 'general' ? 0 : symmetry === 'skew-symmetric' ? col + 1 : col;
  }

  #place(words: readonly string[]): [number, number] {
    const [rows, cols] = this.shape;
    if (this.#header.sparse) return [whole(words[0], 1, rows) - 1, whole(words[1], 1, cols) - 1];
    const [row, col] = this.#next;
    this.#next = row + 1 < rows ? [row + 1, col] : [this.#firstRow(col + 1), col + 1];
    return [row, col];
  }

  add(words: readonly string[], visit: Visit): void {
    const { sparse, width, symmetry } = this.#header;
    if (++this.found > this.expected) throw new InputError(`expected only ${this.expected} entries`);
    expectWords(words, width + (sparse ? 2 : 0));
    const [row, col] = this.#place(words);
    // As text, a plain decimal is read far more quickly, and held in less room.
    if (width === 1 && symmetry !== 'skew-symmetric' && PLAIN_DECIMAL.test(words[words.length - 1])) {
      visit(row, col, words[words.length - 1]);
      if (symmetry !== 'general' && row !== col) visit(col, row, words[words.length - 1]);
      return;
    }
    const [re = B.point(ONE), im] = words.slice(words.length - width).map(readReal);
    visit(row, col, new ExactEntry({ re, im }));
    const mirrored = MIRRORS[symmetry]?.({ re, im });
    if (!mirrored) return;
    if (row !== col) visit(col, row, new ExactEntry(mirrored));
    else if (!B.contains(re, mirrored.re) || (im && mirrored.im && !B.contains(im, mirrored.im))) {
      throw new InputError(
        `this diagonal entry cannot be part of a ${symmetry} matrix; mend it, or write general in the header`,
      );
    }
  }

  restart(): void {
    [this.found, this.#next] = [0, [this.#firstRow(0), 0]];
  }

  finish(): void {
    if (this.found < this.expected) throw new InputError(`expected ${this.expected} entries, but found ${this.found}`);
  }
}

function fromHalves({ rows, cols: both, store }: Given): Given {
  if (both % 2 !== 0) throw new InputError('bounds need an even number of columns');
  const cols = both / 2;
  const parts = partsOf(store).map((part) =>
    ofBounds(rows * cols, (k) => {
      const lower = k + cols * Math.floor(k / cols);
      return B.ordered(boundsAt(part, lower).lo, boundsAt(part, lower + cols).hi);
    }),
  );
  return Matrix.natural({ rows, cols, store: ofParts(parts) });
}

/** Calls `take` with the words of each line after the first `skipped`, but for comments, until it returns true. */
function eachLine(text: string, skipped: number, take: (words: readonly string[]) => boolean | undefined): number {
  let [number, start] = [1, 0];
  try {
    for (let end; start < text.length; number++, start = end + 1) {
      end = endOfLine(text, start);
      const words = number > skipped ? text.slice(start, end).match(/\S+/g) : null;
      if (words && (skipped === 0 || !words[0].startsWith('%')) && take(words)) break;
    }
  } catch (error) {
    throw located(error, `line ${number}`);
  }
  return number;
}

export function readMatrixMarket(text: string): Content | undefined {
  if (!isMatrixMarket(text)) return undefined;
  const found: { header?: Header; body?: Body } = {};
  const first = eachLine(text, 0, (words) => Boolean((found.header = readHeader(words))));
  const sizeLine = eachLine(text, first, (words) => Boolean((found.body = new Body(found.header as Header, words))));
  const { header, body } = found;
  if (!body) throw new InputError('the line with the size is missing; put it after the header');
  const listing: Listing = {
    rows: body.shape[0],
    cols: body.shape[1],
    count: body.expected,
    forEach(visit) {
      body.restart();
      eachLine(text, sizeLine, (words) => void body.add(words, visit));
      body.finish();
    },
  };
  if (text.includes(BOUNDS_COMMENT)) return { data: fromHalves(denseOf(listing)) };
  return { data: header?.sparse ? listing : denseOf(listing) };
}
