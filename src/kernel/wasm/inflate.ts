/** Unpacks the WebAssembly that the build has deflated (RFC 1951). It reads only what that writes: one block with codes of its own. */

const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** The symbol of each canonical Huffman code, under that code with a one put before it. */
function symbolsOf(lengths: readonly number[]): Int16Array {
  const symbols = new Int16Array(1 << 16).fill(-1);
  for (let length = 1, code = 2; length < 16; length++, code *= 2)
    lengths.forEach((own, symbol) => own === length && (symbols[code++] = symbol));
  return symbols;
}

export function inflate(packed: string): Uint8Array<ArrayBuffer> {
  const bytes: number[] = [];
  // The first three bits only say what kind of block it is.
  let at = 3;
  function bits(count: number): number {
    let value = 0;
    for (let k = 0; k < count; k++, at++) value |= ((packed.charCodeAt(at >> 3) >> (at & 7)) & 1) << k;
    return value;
  }
  function next(symbols: Int16Array): number {
    if (at >> 3 >= packed.length) throw new RangeError('the packed engine is cut short; reinstall verimat');
    let code = 1;
    for (; symbols[code] < 0; at++) code = 2 * code + ((packed.charCodeAt(at >> 3) >> (at & 7)) & 1);
    return symbols[code];
  }
  /** Lengths and distances have so many symbols for each count of extra bits. */
  function widened(symbol: number, step: number): number {
    const extra = Math.floor(symbol / step) - 1;
    return extra > 0 ? ((step + (symbol % step)) << extra) + bits(extra) : symbol;
  }
  const [literalCount, distanceCount, codeCount] = [bits(5) + 257, bits(5) + 1, bits(4) + 4];
  const [ofCodes, lengths]: number[][] = [[], []];
  for (let k = 0; k < codeCount; k++) ofCodes[LENGTH_ORDER[k]] = bits(3);
  for (const codes = symbolsOf(ofCodes); lengths.length < literalCount + distanceCount;) {
    const symbol = next(codes);
    const length = symbol < 16 ? symbol : symbol === 16 ? lengths[lengths.length - 1] : 0;
    for (let times = symbol < 16 ? 1 : symbol < 18 ? 3 + bits(symbol - 14) : 11 + bits(7); times > 0; times--)
      lengths.push(length);
  }
  const [literals, distances] = [lengths.splice(0, literalCount), lengths].map(symbolsOf);
  for (let symbol; (symbol = next(literals)) !== 256;) {
    if (symbol < 256) bytes.push(symbol);
    else {
      const end = bytes.length + (symbol === 285 ? 258 : 3 + widened(symbol - 257, 4));
      for (const back = 1 + widened(next(distances), 2); bytes.length < end;) bytes.push(bytes[bytes.length - back]);
    }
  }
  return new Uint8Array(bytes);
}
