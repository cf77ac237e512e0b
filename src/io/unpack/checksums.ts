/** fflate checks no sums when it unpacks, and a flipped bit would be a wrong number. */

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = byte & 1 ? 0xedb88320 ^ (byte >>> 1) : byte >>> 1;
  return byte;
});

export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let k = 0; k < bytes.length; k++) crc = CRC_TABLE[(crc ^ bytes[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let k = 0; k < bytes.length; k++) {
    low = (low + bytes[k]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

export function checkSum(found: number, stated: number): void {
  if (found !== stated) throw new Error('its checksum is wrong');
}
