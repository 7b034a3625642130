// The check sums of a ZIP archive, which fflate neither tests nor tells. Damaged text would often still parse.

const table = new Uint32Array(256).map((_, byte) => {
  let sum = byte;
  for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  return sum;
});

export function crc32(bytes: Uint8Array): number {
  let sum = -1;
  for (let i = 0; i < bytes.length; i++) sum = table[(sum ^ bytes[i]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}

/** In the order of the central directory. */
export function storedSums(zip: Uint8Array): number[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const word = (at: number) => view.getUint32(at, true);
  const marks = { end: 0x06054b50, locator64: 0x07064b50, entry: 0x02014b50 };
  let end = zip.length - 22;
  while (word(end) !== marks.end) end--;
  const is64 = end >= 20 && word(end - 20) === marks.locator64;
  const sums: number[] = [];
  for (let at = word(is64 ? word(end - 12) + 48 : end + 16); word(at) === marks.entry; ) {
    sums.push(word(at + 16));
    // Its name, extra fields and comment follow.
    at += [28, 30, 32].reduce((size, field) => size + view.getUint16(at + field, true), 46);
  }
  return sums;
}
