/** Bytes to text, in whichever encoding a spreadsheet or editor saved them. */

function encodingOf(bytes: Uint8Array): string | undefined {
  // Without a byte-order mark, UTF-16 shows in the zero byte beside its first character.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] !== 0 && bytes[1] === 0)) return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] === 0 && bytes[1] !== 0)) return 'utf-16be';
  return undefined;
}

function decodeBytes(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Every line end becomes a line feed, and a byte-order mark is dropped. */
export function decodeText(content: Uint8Array | string): string {
  const text = typeof content === 'string' ? content.replace(/^\ufeff/, '') : decodeBytes(content);
  return text.includes('\r') ? text.replace(/\r+\n|\r/g, '\n') : text;
}
