/** NumPy's .npy format. Bounds are a structured array with the fields `lo` and `hi`. */
import { InputError } from '../../errors.js';
import { ends } from '../../matrix/enclosure.js';
import { Matrix } from '../../matrix/matrix.js';
import { formatOf } from '../../matrix/mode.js';
import { variantOf } from '../../matrix/modes/family.js';
import {
  doubles,
  isPointStore,
  ofParts,
  partsOf,
  rationals,
  type Doubles,
  type RealStore,
} from '../../matrix/store.js';
import { bounded } from '../../proof/tightness.js';
import { timesPowerOfTwo } from '../../scalar/binary64.js';
import { checkSize } from '../../scalar/limits.js';
import { quoted } from '../../scalar/parse.js';

const MAGIC = [0x93, ...Array.from('NUMPY', (letter) => letter.charCodeAt(0))];
const MOST_HEADER_BYTES = 10_000;

type Reader = (view: DataView, offset: number, isLittle: boolean) => number | bigint;

function halfPrecision(bits: number): number {
  const [field, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size = field === 31 ? NaN : timesPowerOfTwo(field === 0 ? fraction : 1024 + fraction, Math.max(field, 1) - 25);
  return bits >> 15 ? -size : size;
}

const READERS: Readonly<Record<string, Reader>> = {
  b1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => view.getBigInt64(at, little),
  u8: (view, at, little) => view.getBigUint64(at, little),
  f2: (view, at, little) => halfPrecision(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function isNpy(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, k) => bytes[k] === byte);
}

interface Header {
  readonly read: Reader;
  readonly isLittle: boolean;
  /** The bytes in one real number. */
  readonly size: number;
  readonly parts: number;
  readonly ends: number;
  readonly isFortran: boolean;
  readonly rows: number;
  readonly cols: number;
}

function readHeader(written: string): Header {
  const text = written.replace(/\s/g, '').replaceAll('"', "'");
  const plain = /'descr':'([^']*)'/.exec(text);
  const [, type] = plain ?? /'descr':\[\('lo','([<>][fc]\d+)'\),\('hi','\1'\),?\]/.exec(text) ?? [];
  const [, order] = /'fortran_order':(True|False)/.exec(text) ?? [];
  const [, shape] = /'shape':\(((?:\d+L?,)*(?:\d+L?)?)\)/.exec(text) ?? [];
  if (order === undefined || shape === undefined)
    throw new InputError('the header of the .npy file is damaged; save it again with numpy.save');
  const [, endian, kind, bytes] = /^([<>|=]?)([biufc])(\d+)$/.exec(type ?? '') ?? [];
  const [parts, size] = kind === 'c' ? [2, Number(bytes) / 2] : [1, Number(bytes)];
  const read = READERS[`${kind === 'c' ? 'f' : kind}${size}`];
  if (!read)
    throw new InputError(
      `expected integers, or floats of up to 64 bits, but the array holds ${type ? quoted(type) : 'records'}`,
    );
  const [rows = 1, cols = 1, ...more] = shape
    .split(',')
    .filter(Boolean)
    .map((length) => parseInt(length, 10));
  if (more.length > 0)
    throw new InputError(`expected a vector or a matrix, but the array has ${2 + more.length} dimensions`);
  checkSize(rows, cols);
  return { read, isLittle: endian !== '>', size, parts, ends: plain ? 1 : 2, isFortran: order === 'True', rows, cols };
}

export function readNpy(bytes: Uint8Array): Matrix<unknown> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 12 || bytes[6] < 1 || bytes[6] > 3)
    throw new InputError('the .npy file is damaged, or of a version after 3; save it again with numpy.save');
  const [opening, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = readHeader(
    new TextDecoder().decode(bytes.subarray(opening, opening + Math.min(length, MOST_HEADER_BYTES))),
  );
  const { read, isLittle, size, parts, isFortran, rows, cols } = header;
  const [start, stride] = [opening + length, size * parts * header.ends];
  if (bytes.length !== start + rows * cols * stride) {
    throw new InputError(
      `a ${rows}×${cols} array needs ${rows * cols * stride} bytes, but the file has ${Math.max(0, bytes.length - start)}`,
    );
  }
  const valuesOf = (field: number): (number | bigint)[] =>
    Array.from({ length: rows * cols }, (_, k) => {
      const [row, col] = [Math.floor(k / cols), k % cols];
      const value = read(view, start + (isFortran ? col * rows + row : k) * stride + field * size, isLittle);
      if (typeof value === 'bigint' || Number.isFinite(value)) return value;
      throw new InputError(`row ${row + 1}, column ${col + 1}: expected a finite number, but found ${value}`);
    });
  const partAt = (part: number): RealStore => {
    const lo = valuesOf(part);
    if (lo.some((value) => typeof value === 'bigint' && !Number.isSafeInteger(Number(value))))
      return rationals(lo.map((n) => ({ n: BigInt(n), d: 1n })));
    const store = doubles(
      Float64Array.from(lo, Number),
      header.ends === 2 ? Float64Array.from(valuesOf(parts + part), Number) : undefined,
    );
    if (store.lo.some((end, k) => end > store.hi[k]))
      throw new InputError('the lower bound of an interval is above its upper bound; swap them');
    return store;
  };
  return Matrix.natural({ rows, cols, store: ofParts(Array.from({ length: parts }, (_, part) => partAt(part))) });
}

/** Doubles where they hold the matrix exactly; otherwise, and for any enclosure, the doubles on both sides. */
export function writeNpy(matrix: Matrix<unknown>): Uint8Array {
  const { rows, cols } = matrix;
  const outward = bounded(matrix.to(variantOf(matrix.mode, { encloses: true, precision: 'binary64' })));
  const hasBounds = formatOf(matrix.mode).encloses || !isPointStore(outward.store);
  const fields = (hasBounds ? [ends(outward, 'lo'), ends(outward, 'hi')] : [outward]).flatMap(
    ({ store }) => partsOf(store) as Doubles[],
  );
  const type = matrix.store.kind === 'pair' ? "'<c16'" : "'<f8'";
  const header = `{'descr': ${hasBounds ? `[('lo', ${type}), ('hi', ${type})]` : type}, 'fortran_order': False, 'shape': (${rows}, ${cols}), }`;
  const start = 64 * Math.ceil((header.length + 11) / 64);
  const bytes = new Uint8Array(start + 8 * fields.length * rows * cols);
  const view = new DataView(bytes.buffer);
  bytes.set([...MAGIC, 1, 0]);
  view.setUint16(8, start - 10, true);
  bytes.set(new TextEncoder().encode(`${header.padEnd(start - 11)}\n`), 10);
  fields.forEach(({ lo }, field) =>
    lo.forEach((value, k) => view.setFloat64(start + 8 * (k * fields.length + field), value, true)),
  );
  return bytes;
}
