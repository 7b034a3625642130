import { PNG } from 'pngjs';
import { file } from './meshes.ts';

export type Rgb = readonly [number, number, number];

export const isIvory = ([r, g, b]: Rgb) => r > 170 && r >= g && g > b + 5 && r - b < 25;
export const isBlue = ([r, , b]: Rgb) => b > r + 45;

export function isNear(colour: Rgb, tolerance = 12): (pixel: Rgb) => boolean {
  return (pixel) => pixel.every((channel, i) => Math.abs(channel - colour[i]) <= tolerance);
}

/** The pixels of a PNG. */
export class Picture {
  readonly png: PNG;

  constructor(bytes: Uint8Array) {
    this.png = PNG.sync.read(Buffer.from(bytes));
  }

  at(x: number, y: number): Rgb {
    const i = 4 * (Math.floor(y) * this.png.width + Math.floor(x));
    return [this.png.data[i], this.png.data[i + 1], this.png.data[i + 2]];
  }

  row(y = this.png.height / 2): Rgb[] {
    return Array.from({ length: this.png.width }, (_, x) => this.at(x, y));
  }

  count(test: (pixel: Rgb, x: number, y: number) => boolean): number {
    let count = 0;
    for (let y = 0; y < this.png.height; y++)
      count += this.row(y).filter((pixel, x) => test(pixel, x, y)).length;
    return count;
  }

  /** The share of pixels that differ plainly from those of another picture. */
  difference(other: Picture): number {
    return (
      this.count((pixel, x, y) => !isNear(other.at(x, y), 24)(pixel)) / (this.png.width * this.png.height)
    );
  }

  /** How often the rows through the middle half change between ivory and blue, on average. */
  alternations(): number {
    const rows = [0.3, 0.37, 0.44, 0.56, 0.63, 0.7].map((share) => this.row(share * this.png.height));
    const changes = rows.map((row) => {
      const tones = row.filter((pixel) => isIvory(pixel) || isBlue(pixel)).map(isBlue);
      return tones.filter((tone, i) => i > 0 && tone !== tones[i - 1]).length;
    });
    return changes.reduce((sum, count) => sum + count) / rows.length;
  }
}

/** A PNG whose quarters are, from the top left: red, green, then blue, yellow. */
export const QUARTERS: Rgb[] = [
  [220, 30, 30],
  [30, 180, 60],
  [30, 30, 220],
  [240, 220, 20],
];

export function quarteredImage(side = 64): Buffer {
  const png = new PNG({ width: side, height: side });
  for (let i = 0; i < side * side; i++) {
    png.data.set([...QUARTERS[(i % side < side / 2 ? 0 : 1) + (i < (side * side) / 2 ? 0 : 2)], 255], 4 * i);
  }
  return PNG.sync.write(png);
}

/** Twice as wide as it is high, with a colour in each corner and a clear cross between. Its script must not run. */
export const LOGO = file(
  'logo.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 10"><script>console.error('It ran.')</script>
  ${QUARTERS.map((rgb, i) => `<rect x="${12 * (i % 2)}" y="${6 * (i >> 1)}" width="8" height="4" style="fill:rgb(${rgb})"/>`).join('')}
  </svg>`,
  'image/svg+xml',
);
