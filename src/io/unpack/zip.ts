/** The parts of a zip archive. Its directory is read here, since fflate's reader gives no checksums. */
import { Inflate } from 'fflate';
import { LimitError } from '../../errors.js';
import { textOfCodes } from '../../kernel/char-codes.js';
import { startsWith, viewOf } from '../binary-numbers.js';
import { tryUtf8 } from '../decode.js';
import { checkSum, crc32 } from './checksums.js';
import { inflated, tooLarge, unlessDamaged } from './inflate.js';

export interface Part {
  /** Unpacked, as the archive states it. */
  readonly size: number;
  bytes(): Uint8Array;
}

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50 };
/** A field with this value is in the extra field of Zip64. */
const ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

export const isZip = (bytes: Uint8Array): boolean => startsWith(bytes, 'PK\x03\x04');

function directoryStart(view: DataView): number {
  let end = view.byteLength - 22;
  while (view.getUint32(end, true) !== SIGNATURES.end) end--;
  const start = view.getUint32(end + 16, true);
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  return start === ELSEWHERE ? long(long(end - 12) + 48) : start;
}

/** `entry` is the place of the part's entry in the directory, and `extra` that of its extra fields. */
function partAt(archive: Uint8Array, entry: number, extra: number): Part {
  const view = viewOf(archive);
  const [size, packedSize, header] = [24, 20, 42]
    .map((field) => view.getUint32(entry + field, true))
    .map((value, k, all) => {
      if (value !== ELSEWHERE) return value;
      let field = extra;
      while (view.getUint16(field, true) !== 1) field += 4 + view.getUint16(field + 2, true);
      return Number(view.getBigUint64(field + 4 + 8 * all.slice(0, k).filter((own) => own === ELSEWHERE).length, true));
    });
  function unpack(): Uint8Array {
    const method = view.getUint16(entry + 10, true);
    if (view.getUint16(entry + 8, true) & 1 || (method !== STORED && method !== DEFLATED))
      throw new Error('it is encrypted, or packed by a method other than deflate');
    const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
    const packed = archive.subarray(start, start + packedSize);
    const check = (sizeSoFar: number): void => {
      if (sizeSoFar > size) throw new LimitError('it unpacks to more than it says; save it again', 'TOO_LARGE');
    };
    const bytes = method === STORED ? packed : inflated(new Inflate(), packed, check);
    check(bytes.length);
    checkSum(crc32(bytes), view.getUint32(entry + 16, true));
    return bytes;
  }
  return { size, bytes: () => unlessDamaged('archive', unpack) };
}

export function partsOfZip(archive: Uint8Array): Map<string, Part> {
  return unlessDamaged('archive', () => {
    const [view, parts] = [viewOf(archive), new Map<string, Part>()];
    for (let entry = directoryStart(view); view.getUint32(entry, true) === SIGNATURES.entry;) {
      const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => view.getUint16(entry + field, true));
      const name = archive.subarray(entry + 46, entry + 46 + nameLength);
      parts.set(tryUtf8(name) ?? textOfCodes(name), partAt(archive, entry, entry + 46 + nameLength));
      entry += 46 + nameLength + extraLength + commentLength;
    }
    return parts;
  });
}

/** Before any of them is unpacked. */
export function checkUnpackedSize(parts: readonly Part[], limit: number): void {
  if (parts.reduce((total, { size }) => total + size, 0) > limit) throw tooLarge(limit);
}
