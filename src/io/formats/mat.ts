/** MAT-files of level 5, which MATLAB's versions 5 to 7, Octave and SciPy write. */
import { Unzlib } from 'fflate';
import { textOfCodes } from '../../kernel/char-codes.js';
import { READERS, matrixOfParts, valueAt, viewOf, type Numbers } from '../binary-numbers.js';
import type { ReadOptions } from '../file.js';
import type { Content } from '../format.js';
import { eachCompressed, type Listing } from '../listing.js';
import { notAMatrix } from '../printout.js';
import { checkSectionCount, chosenSection, type Section } from '../sections.js';
import { adler32, checkSum } from '../unpack/checksums.js';
import { MOST_UNPACKED, inflated, tooLarge, unlessDamaged } from '../unpack/inflate.js';

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];
const NUMBER_TYPES: Readonly<Record<number, string>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const CLASSES = { cell: 1, struct: 2, text: 4, sparse: 5, lastNumeric: 15, opaque: 17 };
const FLAGS = { complex: 0x800, logical: 0x200 };
const MOST_DEPTH = 8;

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
  readonly isLittle: boolean;
}

function elementsIn({ data, isLittle }: Omit<Element, 'type'>): Element[] {
  const [view, elements]: [DataView, Element[]] = [viewOf(data), []];
  for (let at = 0; at < data.length;) {
    const tag = view.getUint32(at, isLittle);
    // Up to four bytes of data may share the eight of the tag.
    const isSmall = tag >>> 16 !== 0;
    const [type, start, size] = isSmall
      ? [tag & 0xffff, at + 4, tag >>> 16]
      : [tag, at + 8, view.getUint32(at + 4, isLittle)];
    if (start + size > data.length || (isSmall && size > 4)) throw new RangeError();
    checkSectionCount(elements.push({ type, data: data.subarray(start, start + size), isLittle }));
    at = isSmall ? at + 8 : start + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
  }
  return elements;
}

function numbersIn(element: Element | undefined): { length: number; at: Numbers } {
  const name = NUMBER_TYPES[element?.type ?? 0];
  const read = READERS[name];
  if (!element || !read) throw new Error('an array has no numbers');
  const [view, size] = [viewOf(element.data), Number(name[1])];
  return { length: Math.floor(view.byteLength / size), at: (k) => read(view, k * size, element.isLittle) };
}

function wholeNumbersIn(element: Element | undefined): Int32Array {
  const { length, at } = numbersIn(element);
  if (!/[iu]4/.test(NUMBER_TYPES[element?.type ?? 0])) throw new Error('a size or an index is not a whole number');
  return new Int32Array(length).map((_, k) => Number(at(k)));
}

function sparseOf([rows, cols]: Int32Array, [places, ends, ...values]: readonly Element[], flags: number): Listing {
  const [indices, starts] = [wholeNumbersIn(places), wholeNumbersIn(ends)];
  // MATLAB gives the values of a logical one a wrong type. They are all true.
  const numbers = flags & FLAGS.logical ? [{ length: Infinity, at: () => 1 }] : partsIn(values, flags);
  const [count, parts] = [
    Math.min(indices.length, ...numbers.map(({ length }) => length)),
    numbers.map(({ at }) => ({ lo: at })),
  ];
  return {
    rows,
    cols,
    count,
    forEach: (visit) => eachCompressed(starts, cols, count, (col, k) => visit(indices[k], col, valueAt(parts, k))),
  };
}

function partsIn([re, im]: readonly Element[], flags: number): ReturnType<typeof numbersIn>[] {
  return (flags & FLAGS.complex ? [re, im] : [re]).map(numbersIn);
}

function contentOf(shape: Int32Array, body: readonly Element[], flags: number): Content {
  if (shape.length !== 2) throw notAMatrix(shape.length);
  // Octave gives a sparse logical matrix the class of a dense one.
  if ((flags & 255) === CLASSES.sparse || (flags & FLAGS.logical && body.length === 3))
    return { data: sparseOf(shape, body, flags) };
  const parts = partsIn(body, flags);
  if (parts.some(({ length }) => length !== shape[0] * shape[1]))
    throw new Error('an array does not have its stated size');
  return {
    data: matrixOfParts(
      shape[0],
      shape[1],
      true,
      parts.map(({ at }) => ({ lo: at })),
    ),
  };
}

const nameIn = (bytes: Uint8Array): string => textOfCodes(bytes.subarray(0, 256)).split('\0')[0];

/** A variable, or each field of a struct under a name such as `Problem.A`. A field has no name of its own. */
function sectionsOf(variable: Element, path: readonly string[]): Section[] {
  if (variable.type !== MATRIX) throw new Error('a variable has an unknown type');
  if (variable.data.length === 0) return [{ name: path.join('.'), read: 'is empty' }];
  const [first, second, third, ...body] = elementsIn(variable);
  const flags = wholeNumbersIn(first)[0];
  const kind = flags & 255;
  const names = path.length > 0 ? path : [nameIn((kind === CLASSES.opaque ? second : third).data)];
  const name = names.join('.');
  // What has no name is MATLAB's own record of objects.
  if (name === '') return [];
  if (kind >= CLASSES.sparse && kind <= CLASSES.lastNumeric)
    return [{ name, read: () => unlessDamaged('.mat file', () => contentOf(wholeNumbersIn(second), body, flags)) }];
  if (kind === CLASSES.struct && wholeNumbersIn(second).every((length) => length === 1) && names.length < MOST_DEPTH) {
    const [[width], { data }, fields] = [wholeNumbersIn(body[0]), body[1], body.slice(2)];
    return fields.flatMap((field, k) =>
      sectionsOf(field, [...names, nameIn(data.subarray(k * width, (k + 1) * width))]),
    );
  }
  return [
    {
      name,
      read: kind === CLASSES.text ? 'is text' : kind === CLASSES.cell ? 'is a cell array' : 'is no array of numbers',
    },
  ];
}

function variablesIn(file: Omit<Element, 'type'>): Element[] {
  let total = 0;
  return elementsIn(file).flatMap((element) => {
    if (element.type !== COMPRESSED) return [element];
    const data = inflated(new Unzlib(), element.data, (size) => {
      if (total + size > MOST_UNPACKED) throw tooLarge();
    });
    total += data.length;
    checkSum(adler32(data), viewOf(element.data).getUint32(element.data.length - 4));
    return elementsIn({ ...file, data });
  });
}

export function readMat(bytes: Uint8Array, options: ReadOptions): Content | undefined {
  // The header ends with the version, 0x0100, and the letters MI, both in the file's order of bytes.
  const marks = textOfCodes(bytes.subarray(HEADER_BYTES - 4, HEADER_BYTES));
  if (marks !== '\x00\x01IM' && marks !== '\x01\x00MI') return undefined;
  const file = { data: bytes.subarray(HEADER_BYTES), isLittle: marks.endsWith('IM') };
  return chosenSection(
    unlessDamaged('.mat file', () => variablesIn(file).flatMap((variable) => sectionsOf(variable, []))),
    options,
  );
}
