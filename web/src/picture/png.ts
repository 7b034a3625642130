/** As WebGL reads them: the rows run upward, and each colour is multiplied by its alpha. */
export interface Pixels {
  data: Uint8Array<ArrayBuffer>;
  width: number;
  height: number;
}

export function pngOf({ data, width, height }: Pixels): Promise<Blob> {
  const image = new ImageData(width, height);
  const [row, bytes] = [4 * width, image.data];
  for (let y = 0; y < height; y++) bytes.set(data.subarray(row * y, row * (y + 1)), row * (height - 1 - y));
  for (let alpha = 3; alpha < bytes.length; alpha += 4) {
    if (bytes[alpha] % 255 === 0) continue;
    for (let i = alpha - 3; i < alpha; i++) bytes[i] *= 255 / bytes[alpha];
  }
  const canvas = new OffscreenCanvas(width, height);
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen) throw new Error('This browser has no room for so large a picture.');
  pen.putImageData(image, 0, 0);
  return canvas.convertToBlob();
}
