/** In the order of the shader's `pattern` numbers. */
export const PATTERNS = ['checker', 'grid', 'polar', 'circles', 'chart', 'image'] as const;

/** A pattern, and how it lies on the unit disk: scaled, turned by `angle` radians, then moved to `x`, `y`. */
export interface TextureSettings {
  pattern: (typeof PATTERNS)[number];
  scale: number;
  angle: number;
  x: number;
  y: number;
}

export const DEFAULT_TEXTURE: TextureSettings = { pattern: 'checker', scale: 1, angle: 0, x: 0, y: 0 };
