/** As many arguments as any runtime takes in one call. */
const PIECE = 8192;

/** A character for each code. It needs no `TextDecoder`, which jest's jsdom lacks. */
export function textOfCodes(codes: Uint8Array | Uint16Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < codes.length; at += PIECE)
    pieces.push(String.fromCharCode.apply(null, codes.subarray(at, at + PIECE) as unknown as number[]));
  return pieces.join('');
}

/** For bytes below 128, where a decoder is several times as fast. */
export function asciiText(bytes: Uint8Array): string {
  return typeof TextDecoder === 'function' ? new TextDecoder().decode(bytes) : textOfCodes(bytes);
}
