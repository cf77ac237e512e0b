import { Gunzip } from 'fflate';
import { startsWith, viewOf } from '../binary-numbers.js';
import { checkSum, crc32 } from './checksums.js';
import { MOST_UNPACKED, inflated, tooLarge, unlessDamaged } from './inflate.js';

export const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, '\x1f\x8b\x08');

/** A file may have several members, each of which ends with its checksum and its size. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  return unlessDamaged('gzip file', () => {
    const [stream, ends]: [Gunzip, number[]] = [new Gunzip(), []];
    stream.onmember = (offset) => ends.push(offset);
    const whole = inflated(stream, bytes, (size) => {
      if (size > MOST_UNPACKED) throw tooLarge();
    });
    let start = 0;
    for (const end of [...ends, bytes.length]) {
      const [sum, size] = [8, 4].map((back) => viewOf(bytes).getUint32(end - back, true));
      checkSum(crc32(whole.subarray(start, (start += size))), sum);
    }
    checkSum(start, whole.length);
    return whole;
  });
}
