/** What Octave's `save` writes as text. The numbers under a header mean nothing without its type. */
import { InputError } from '../../errors.js';
import { Matrix } from '../../matrix/matrix.js';
import type { EntryLike } from '../../scalar/entry.js';
import { checkSize } from '../../scalar/limits.js';
import { quoted } from '../../scalar/parse.js';
import type { ReadOptions } from '../file.js';
import { withNotes, type Content } from '../format.js';
import type { Listing, Visit } from '../listing.js';
import { notAMatrix } from '../printout.js';
import { chosenInText, piecesOf, skippedText, type Piece, type Section } from '../sections.js';

const HEADING = /^[#%] name: (.+)\n[#%] type: (?:global )?(.+)$/gm;
const NUMERIC =
  /^(?:(?:float|complex|sparse|diagonal|permutation|bool|u?int\d+) )*(?:matrix|scalar)$|^(?:bool|(?:double_)?range|null_matrix)$/;
const DOUBLE_DIGITS = 17;

class Variable {
  readonly type: string;
  readonly words: string[];
  readonly #body: string;

  constructor({ heading, body }: Piece) {
    this.type = heading[2].trim();
    this.words = body.replace(/^[#%].*/gm, '').match(/\S+/g) ?? [];
    this.#body = body;
  }

  field(name: string): string | undefined {
    return new RegExp(`^[#%] ${name}: *(\\S+)`, 'm').exec(this.#body)?.[1];
  }

  /** It may stand in the header, or else before the numbers, which then run down the columns. */
  takeShape(): number[] {
    const dimensions = this.field('ndims');
    const lengths = dimensions ? this.words.splice(0, Number(dimensions)) : [this.field('rows'), this.field('columns')];
    return lengths.map((length) => Number(length ?? this.field('size') ?? 1));
  }

  expect(count: number): void {
    if (this.words.length !== count) throw new InputError(`expected ${count} numbers, but found ${this.words.length}`);
  }
}

/** Octave writes a double with 17 digits, so that it reads back. Such text stands for the double, and not for itself. */
function areDoubles(words: readonly string[]): boolean {
  const digitsOf = (text: string): string =>
    text
      .replace(/e.*|\D/gi, '')
      .replace(/^0+/, '')
      .slice(0, 40)
      .replace(/0+$/, '');
  const digits = words.flatMap((word) => word.split(/[(,)]/)).map((text) => [digitsOf(text), Number(text)] as const);
  return (
    digits.some(([own]) => own.length >= DOUBLE_DIGITS - 1) &&
    digits.every(([own, value]) => own === digitsOf(value.toExponential(DOUBLE_DIGITS - 1)))
  );
}

function rangeOf(variable: Variable): Content {
  variable.expect(3);
  const [base, limit, step] = variable.words.map(Number);
  // As in Octave, a limit that the steps miss only by rounding is reached.
  const reaches = (count: number): boolean =>
    Math.abs(base + count * step - limit) <=
    3 * Number.EPSILON * Math.max(Math.abs(base + count * step), Math.abs(limit));
  const whole = Math.floor((limit - base) / step);
  const cols = step === 0 ? 0 : Math.max(0, whole + (reaches(whole + 1) ? 2 : 1));
  checkSize(1, cols);
  const clamp = step > 0 ? Math.min : Math.max;
  const data = new Float64Array(cols).map((_, k) => clamp(base + k * step, limit));
  const notes =
    Number.isInteger(base) && Number.isInteger(step) ? [] : ['worked out the range in doubles, as Octave does'];
  return { data: Matrix.given({ rows: 1, cols, data }), notes };
}

function dataOf(variable: Variable, shape: readonly number[], valueOf: (word: string) => EntryLike): Content['data'] {
  const [{ type, words }, [rows, cols]] = [variable, shape];
  const listing = (count: number, at: (k: number) => Parameters<Visit>): Listing => ({
    rows,
    cols,
    count,
    forEach(visit) {
      for (let k = 0; k < count; k++) visit(...at(k));
    },
  });
  if (type.includes('sparse')) {
    variable.expect(3 * Number(variable.field('nnz')));
    return listing(words.length / 3, (k) => [
      Number(words[3 * k]) - 1,
      Number(words[3 * k + 1]) - 1,
      valueOf(words[3 * k + 2]),
    ]);
  }
  if (type.includes('diagonal') || type.includes('permutation')) {
    variable.expect(Math.min(rows, cols));
    if (type.includes('diagonal')) return listing(words.length, (k) => [k, k, valueOf(words[k])]);
    const byColumns = variable.field('orient') === 'c';
    return listing(rows, (k) => (byColumns ? [Number(words[k]) - 1, k, 1] : [k, Number(words[k]) - 1, 1]));
  }
  checkSize(rows, cols);
  variable.expect(rows * cols);
  const byColumns = variable.field('ndims') !== undefined;
  const data = words.map((_, k) => valueOf(words[byColumns ? (k % cols) * rows + Math.floor(k / cols) : k]));
  return Matrix.given({ rows, cols, data });
}

function contentOf(variable: Variable): Content {
  if (variable.type.includes('range')) return rangeOf(variable);
  const shape = variable.takeShape();
  if (shape.length !== 2) throw notAMatrix(shape.length);
  const isBinary = !variable.type.includes('int') && areDoubles(variable.words);
  const real = (text: string): string | number => (isBinary && /^[+-]?\d/.test(text) ? Number(text) : text);
  function valueOf(word: string): EntryLike {
    const [, re, im] = /^\(([^,]*),([^,]*)\)$/.exec(word) ?? [];
    return re === undefined ? real(word) : { re: real(re), im: real(im) };
  }
  const notes = isBinary ? ['read each number as the double that Octave saved'] : [];
  return { data: dataOf(variable, shape, valueOf), notes };
}

/** The fields of a struct, and the items of a cell array, follow it as if they were variables. */
function innerCount(piece: Piece): number {
  if (!/struct|cell|class/.test(piece.heading[2])) return 0;
  const variable = new Variable(piece);
  if (variable.type !== 'cell') return Number(variable.field('length') ?? 0);
  return variable.takeShape().reduce((product, length) => product * length, 1);
}

function sectionsOf(pieces: readonly Piece[]): Section[] {
  /** The containers that are open. One whose items are no sections has no prefix for their names. */
  const open: { left: number; prefix?: string }[] = [{ left: Infinity, prefix: '' }];
  return pieces.flatMap((piece) => {
    while (open.length > 1 && !(open[open.length - 1].left > 0)) open.pop();
    const [outer, type] = [open[open.length - 1], piece.heading[2].trim()];
    const name = `${outer.prefix}${piece.name.trim()}`.slice(0, 200);
    const isStruct = outer.prefix !== undefined && type === 'scalar struct';
    outer.left--;
    open.push({ left: innerCount(piece), prefix: isStruct ? `${name}.` : undefined });
    if (outer.prefix === undefined || isStruct) return [];
    return [{ name, read: NUMERIC.test(type) ? () => contentOf(new Variable(piece)) : `has the type ${quoted(type)}` }];
  });
}

export function readOctaveSave(text: string, options: ReadOptions): Content | undefined {
  const { before, pieces } = piecesOf(text, HEADING);
  if (pieces.length === 0) return undefined;
  return withNotes(chosenInText(sectionsOf(pieces), options), ...skippedText(before.replace(/^[#%].*/gm, '')));
}
