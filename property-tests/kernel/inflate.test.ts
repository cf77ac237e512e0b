import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { CORE_ROUTINES, VECTOR_ROUTINES } from '../../src/kernel/wasm/binary.js';
import { inflate } from '../../src/kernel/wasm/inflate.js';
import { seeded } from '../generators.js';

test('inflate undoes zlib, for repeats of every length and distance', () => {
  const random = seeded(3);
  const bytes = Array.from({ length: 3000 }, () => Math.floor(256 * random.unit() ** 3));
  for (let length = 1; length < 300; length++) {
    const back = 1 + Math.floor(Math.min(32_000, bytes.length - 1) * random.unit() ** 4);
    for (let k = 0; k < length; k++) bytes.push(bytes[bytes.length - back]);
    bytes.push(length & 255);
  }
  const packed = deflateRawSync(Uint8Array.from(bytes), { level: 9, memLevel: 9 });
  expect(Buffer.from(inflate(packed.toString('latin1'))).equals(Buffer.from(bytes))).toBe(true);
});

test('the engines unpack as zlib has them, and are refused if cut short', () => {
  for (const [base64] of [CORE_ROUTINES, VECTOR_ROUTINES]) {
    const packed = atob(base64);
    expect(Buffer.from(inflate(packed)).equals(inflateRawSync(Buffer.from(base64, 'base64')))).toBe(true);
    expect(() => inflate(packed.slice(0, packed.length >> 1))).toThrow('cut short');
  }
});
