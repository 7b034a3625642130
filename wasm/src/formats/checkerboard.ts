// The default texture of OBJ and GLB exports.

import { zlibSync } from 'fflate';

const side = 1024;
const cell = 32;
const palette = [0xf4, 0xf1, 0xea, 0x2f, 0x5d, 0x7c];

function crc32(bytes: number[]): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

const bigEndian = (value: number) => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(type: string, data: Iterable<number>): number[] {
  const body = [...new TextEncoder().encode(type), ...data];
  return [...bigEndian(body.length - 4), ...body, ...bigEndian(crc32(body))];
}

/** A PNG of 32 by 32 squares, at one bit a pixel. */
export function checkerboardPng(): Uint8Array {
  const stride = 1 + side / 8;
  const rows = new Uint8Array(stride * side);
  for (let y = 0; y < side; y++) {
    for (let x = (Math.floor(y / cell) % 2) * cell; x < side; x += 2 * cell) {
      rows.fill(255, y * stride + 1 + x / 8, y * stride + 1 + (x + cell) / 8);
    }
  }
  return Uint8Array.from([
    ...[0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a],
    ...chunk('IHDR', [...bigEndian(side), ...bigEndian(side), 1, 3, 0, 0, 0]),
    ...chunk('PLTE', palette),
    ...chunk('IDAT', zlibSync(rows)),
    ...chunk('IEND', []),
  ]);
}
