import { CanvasTexture, Matrix3, RepeatWrapping, type Texture, Vector2 } from 'three';
import { DEFAULT_TEXTURE, PATTERNS, type TextureSettings } from './patterns.ts';

const CHART_CELLS = 8;
const CHART_SIZE = 2048;

function drawLetteredChart(): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: CHART_SIZE, height: CHART_SIZE });
  const pen = canvas.getContext('2d');
  if (!pen) return canvas;
  const cell = CHART_SIZE / CHART_CELLS;
  pen.font = `600 ${0.42 * cell}px Inter, sans-serif`;
  pen.textAlign = 'center';
  pen.textBaseline = 'middle';
  for (let row = 0; row < CHART_CELLS; row++) {
    for (let column = 0; column < CHART_CELLS; column++) {
      const hue = 20 + 40 * column;
      const [deep, pale] = [`oklch(${0.46 + 0.02 * row} 0.12 ${hue})`, `oklch(0.94 0.04 ${hue})`];
      const top = CHART_SIZE - (row + 1) * cell;
      const isDeep = (row + column) % 2 === 0;
      pen.fillStyle = isDeep ? deep : pale;
      pen.fillRect(column * cell, top, cell, cell);
      pen.fillStyle = isDeep ? pale : deep;
      pen.fillText(`${String.fromCharCode(65 + column)}${row + 1}`, (column + 0.5) * cell, top + 0.53 * cell);
    }
  }
  return canvas;
}

/** The uniforms of the pattern shader, and the picture that they hold on the GPU. */
export class TextureUniforms {
  readonly uniforms = {
    pattern: { value: 0 },
    placement: { value: new Matrix3() },
    image: { value: null as Texture | null },
    imageScale: { value: new Vector2(1, 1) },
  };
  #source: ImageBitmap | 'chart' | null = null;

  set(settings: Partial<TextureSettings>, image: ImageBitmap | null): void {
    const { pattern, scale, angle, x, y } = { ...DEFAULT_TEXTURE, ...settings };
    const shown = pattern === 'image' && !image ? 'checker' : pattern;
    this.uniforms.pattern.value = PATTERNS.indexOf(shown);
    const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
    this.uniforms.placement.value.set(cos, -sin, x, sin, cos, y, 0, 0, 1).invert();
    this.#hold(shown === 'chart' ? 'chart' : shown === 'image' ? image : null);
  }

  /** How many pixels of the user's image span the unit disk at scale 1; 0 while a pattern is shown. */
  get imageSide(): number {
    return this.#source instanceof ImageBitmap ? Math.min(this.#source.width, this.#source.height) : 0;
  }

  dispose(): void {
    this.#hold(null);
  }

  #hold(source: ImageBitmap | 'chart' | null): void {
    if (source === this.#source) return;
    this.#source = source;
    this.uniforms.image.value?.dispose();
    this.uniforms.image.value = null;
    if (!source) return;
    const picture = source === 'chart' ? drawLetteredChart() : source;
    // WebGL cannot flip a bitmap on upload, so the shader flips every picture.
    const options = { flipY: false, wrapS: RepeatWrapping, wrapT: RepeatWrapping, anisotropy: 8 };
    this.uniforms.image.value = Object.assign(new CanvasTexture(picture), options);
    const side = Math.min(picture.width, picture.height);
    this.uniforms.imageScale.value.set(side / picture.width, side / picture.height);
  }
}
