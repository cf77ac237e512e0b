/** NumPy's .npz: a zip archive of named arrays, or of the arrays that make up one sparse matrix of SciPy. */
import { InputError } from '../../errors.js';
import { textOfCodes } from '../../kernel/char-codes.js';
import { valueAt } from '../binary-numbers.js';
import type { ReadOptions } from '../file.js';
import type { Content } from '../format.js';
import { eachCompressed, type Listing, type Visit } from '../listing.js';
import { notAMatrix } from '../printout.js';
import { chosenSection } from '../sections.js';
import { MOST_UNPACKED } from '../unpack/inflate.js';
import { checkUnpackedSize, isZip, partsOfZip, type Part } from '../unpack/zip.js';
import { arrayOf, lengthOf, matrixOfArray, partsOfArray, type NpyArray } from './npy.js';

const misfit = (): InputError => new InputError('the arrays of the sparse matrix do not fit each other; save it again');

function indicesOf(array: NpyArray): Float64Array {
  const [{ lo }] = partsOfArray(array);
  if (!/[iu]/.test(array.type ?? '')) throw misfit();
  return new Float64Array(lengthOf(array)).map((_, k) => Number(lo(k)));
}

function sparseOf(named: (name: string) => NpyArray): Listing {
  const [shape, data] = [indicesOf(named('shape')), named('data')];
  if (shape.length > 2) throw notAMatrix(shape.length);
  const [[rows, cols = 1], isVector, parts] = [shape, shape.length === 1, partsOfArray(data)];
  const [length = 0, ...inner] = data.shape;
  const valueOf = (...place: number[]): Parameters<Visit>[2] => {
    const axes = data.isFortran ? [...place.keys()].reverse() : [...place.keys()];
    return valueAt(
      parts,
      axes.reduce((index, axis) => index * data.shape[axis] + place[axis], 0),
    );
  };
  function indices(name: string, dimensions: number): Float64Array {
    const found = indicesOf(named(name));
    if (found.length !== length || data.shape.length !== dimensions) throw misfit();
    return found;
  }
  function compressed(
    lines: number,
    dimensions: number,
    visit: (line: number, index: number, k: number) => void,
  ): void {
    const places = indices('indices', dimensions);
    eachCompressed(indicesOf(named('indptr')), lines, length, (line, k) => visit(line, places[k], k));
  }
  const layouts: Readonly<Record<string, (visit: Visit) => void>> = {
    // SciPy holds a vector as one row.
    csr: (visit) =>
      compressed(isVector ? 1 : rows, 1, (row, col, k) =>
        isVector ? visit(col, 0, valueOf(k)) : visit(row, col, valueOf(k)),
      ),
    csc: (visit) => compressed(cols, 1, (col, row, k) => visit(row, col, valueOf(k))),
    coo(visit) {
      const [down, across] = isVector ? [indices('coords', 1)] : [indices('row', 1), indices('col', 1)];
      down.forEach((row, k) => visit(row, across?.[k] ?? 0, valueOf(k)));
    },
    bsr(visit) {
      const [height, width] = inner;
      compressed(rows / height, 3, (row, col, k) => {
        for (let at = 0; at < height * width; at++) {
          const [i, j] = [Math.floor(at / width), at % width];
          visit(row * height + i, col * width + j, valueOf(k, i, j));
        }
      });
    },
    dia: (visit) =>
      indices('offsets', 2).forEach((offset, k) => {
        for (let col = Math.max(0, offset); col < Math.min(cols, inner[0], rows + offset); col++)
          visit(col - offset, col, valueOf(k, col));
      }),
  };
  const layout = textOfCodes(named('format').data.subarray(0, 40)).replaceAll('\0', '');
  if (!Object.hasOwn(layouts, layout))
    throw new InputError('expected a sparse matrix of the format csr, csc, coo, bsr or dia');
  return { rows, cols, count: lengthOf(data), addsRepeats: true, forEach: layouts[layout] };
}

function unpacked(part: Part): NpyArray {
  checkUnpackedSize([part], MOST_UNPACKED);
  return arrayOf(part.bytes());
}

export function readNpz(bytes: Uint8Array, options: ReadOptions): Content | undefined {
  const parts = isZip(bytes) ? [...partsOfZip(bytes)] : [];
  if (parts.length === 0 || !parts.every(([name]) => name.endsWith('.npy'))) return undefined;
  const arrays = new Map(parts.map(([name, part]) => [name.slice(0, -4), part]));
  if (!['format', 'shape', 'data'].every((name) => arrays.has(name))) {
    const sections = [...arrays].map(([name, part]) => ({
      name,
      read: () => ({ data: matrixOfArray(unpacked(part)) }),
    }));
    return chosenSection(sections, options);
  }
  checkUnpackedSize([...arrays.values()], MOST_UNPACKED);
  const named = (name: string): NpyArray => {
    const part = arrays.get(name);
    if (!part) throw misfit();
    return unpacked(part);
  };
  return { data: sparseOf(named) };
}
