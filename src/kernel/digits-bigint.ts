/** Between BigInt and digit planes. Long numbers pass through hexadecimal text, which is linear in their length. */
import { asciiText } from './char-codes.js';
import { absInteger } from '../scalar/integer.js';
import { BASE, DIGIT_BITS, trimmed, type Digits } from './digits.js';
import { checkTime, tick } from './watch.js';

const HALF_BASE = BASE / 2;
const HEX_CODES = /* @__PURE__ */ Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
/** Numbers below these fit in 128 and 192 bits, and with their carry in six and nine planes. They are read from bytes. */
const [TWO_WORDS, THREE_WORDS] = [3e38, 6e57];
const BYTES = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(28));
/** Characters decoded at once. */
const TEXT_CHUNK = 1 << 16;

export function toDigits(values: readonly bigint[]): Digits {
  const count = values.length;
  const planes: Int32Array[] = [];
  const planeAt = (level: number): Int32Array => (planes[level] ??= new Int32Array(count));
  for (let k = 0; k < count; k++) {
    tick(k);
    let rest = Number(values[k]);
    if (Math.abs(rest) < Number.MAX_SAFE_INTEGER) {
      for (let level = 0; rest !== 0; level++) {
        const carry = Math.round(rest / BASE);
        planeAt(level)[k] = rest - carry * BASE;
        rest = carry;
      }
      continue;
    }
    const sign = rest < 0 ? -1 : 1;
    if (Math.abs(rest) < THREE_WORDS) {
      const isLonger = Math.abs(rest) >= TWO_WORDS;
      const size = sign < 0 ? -values[k] : values[k];
      BYTES.setBigUint64(0, size, true);
      BYTES.setBigUint64(8, size >> 64n, true);
      BYTES.setBigUint64(16, isLonger ? size >> 128n : 0n, true);
      for (let level = 0, carry = 0; level < (isLonger ? 9 : 6); level++) {
        const bit = level * DIGIT_BITS;
        const digit = ((BYTES.getUint32(bit >> 3, true) >>> (bit & 7)) & (BASE - 1)) + carry;
        carry = digit > HALF_BASE ? 1 : 0;
        planeAt(level)[k] = sign * (digit - carry * BASE);
      }
      continue;
    }
    const hex = absInteger(values[k]).toString(16);
    for (
      let at = hex.length - 1, level = 0, pending = 0, held = 0, carry = 0;
      at >= 0 || pending + carry > 0;
      level++
    ) {
      for (; held < DIGIT_BITS && at >= 0; held += 4) {
        const code = hex.charCodeAt(at--);
        pending |= ((code & 15) + 9 * (code >> 6)) << held;
      }
      const digit = (pending & (BASE - 1)) + carry;
      carry = digit > HALF_BASE ? 1 : 0;
      planeAt(level)[k] = sign * (digit - carry * BASE);
      pending >>= DIGIT_BITS;
      held -= DIGIT_BITS;
    }
  }
  return trimmed(count, planes);
}

/** Writes |entry k| in hexadecimal so that it ends just before `end`, and returns its sign. */
function writeHex(planes: readonly Int32Array[], k: number, text: Uint8Array, end: number): number {
  let top = planes.length - 1;
  while (top > 0 && planes[top][k] === 0) top--;
  // The leading digit outweighs all that follow it.
  const sign = planes[top][k] < 0 ? -1 : 1;
  let pending = 0;
  for (let level = 0, held = 0, borrow = 0; level < planes.length; level++) {
    const digit = sign * planes[level][k] + borrow;
    borrow = digit >> DIGIT_BITS;
    pending |= (digit & (BASE - 1)) << held;
    // A digit fills five characters and a half, so every second one fills a sixth.
    text[end - 1] = HEX_CODES[pending & 15];
    text[end - 2] = HEX_CODES[(pending >> 4) & 15];
    text[end - 3] = HEX_CODES[(pending >> 8) & 15];
    text[end - 4] = HEX_CODES[(pending >> 12) & 15];
    text[end - 5] = HEX_CODES[(pending >> 16) & 15];
    text[end - 6] = HEX_CODES[pending >> 20];
    end -= held === 0 ? 5 : 6;
    pending = held === 0 ? pending >> 20 : 0;
    held ^= 2;
  }
  return sign;
}

export function fromDigits({ count, planes }: Digits): bigint[] {
  const values = new Array<bigint>(count).fill(0n);
  if (planes.length <= 2) {
    const [low, high] = planes;
    for (let k = 0; low && k < count; k++) values[k] = BigInt(low[k] + (high ? high[k] * BASE : 0));
    return values;
  }
  const width = 2 + Math.ceil((planes.length * DIGIT_BITS) / 4);
  const batch = Math.min(count, Math.ceil(TEXT_CHUNK / width));
  const text = new Uint8Array(batch * width);
  const signs = new Int8Array(batch);
  for (let k = 0; k < batch; k++) text.set([HEX_CODES[0], 'x'.charCodeAt(0)], k * width);
  for (let first = 0; first < count; first += batch) {
    checkTime();
    const size = Math.min(batch, count - first);
    for (let k = 0; k < size; k++) signs[k] = writeHex(planes, first + k, text, (k + 1) * width);
    const hex = asciiText(text);
    for (let k = 0; k < size; k++) {
      const value = BigInt(hex.slice(k * width, (k + 1) * width));
      values[first + k] = signs[k] < 0 ? -value : value;
    }
  }
  return values;
}
