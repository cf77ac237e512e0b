/** Bytes to text, in whichever encoding a spreadsheet or editor saved them. */
import { LimitError } from '../errors.js';
import { textOfCodes } from '../kernel/char-codes.js';

/** No runtime holds a much longer string. */
const MOST_BYTES = 500 << 20;

/** The codes 128 to 159, in which Windows-1252 differs from Latin-1. Some versions of Node's decoder forget that. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Undefined if the bytes are not UTF-8. */
export function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    if (typeof TextDecoder === 'function') return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return decodeURIComponent(
      textOfCodes(bytes).replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`),
    );
  } catch {
    return undefined;
  }
}

function utf16(bytes: Uint8Array, lowByte: 0 | 1): string {
  const codes = new Uint16Array(Math.ceil(bytes.length / 2));
  // Half a character at the end becomes the mark of a broken one.
  codes.fill(0xfffd);
  for (let k = 0; 2 * k + 1 < bytes.length; k++) codes[k] = bytes[2 * k + lowByte] | (bytes[2 * k + 1 - lowByte] << 8);
  return textOfCodes(codes);
}

function windows1252(bytes: Uint8Array): string {
  const codes = new Uint16Array(bytes);
  for (let k = 0; k < codes.length; k++) if (codes[k] >> 5 === 4) codes[k] = WINDOWS_1252.charCodeAt(codes[k] - 128);
  return textOfCodes(codes);
}

function decodeBytes(bytes: Uint8Array): string {
  if (bytes.length > MOST_BYTES) throw new LimitError('text is past the limit of 500 MB; save it as .npy', 'TOO_LARGE');
  // Without a byte-order mark, UTF-16 shows in the zero byte beside its first character.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return utf16(bytes, 0);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return utf16(bytes, 1);
  return tryUtf8(bytes) ?? windows1252(bytes);
}

/** Every line end becomes a line feed, and a byte-order mark is dropped. */
export function decodeText(content: Uint8Array | string): string {
  const text = (typeof content === 'string' ? content : decodeBytes(content)).replace(/^\ufeff/, '');
  return text.includes('\r') ? text.replace(/\r{1,2}\n|\r/g, '\n') : text;
}

export function endOfLine(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}
