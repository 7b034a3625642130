/** GLSL for the mesh and its lines. Colours stay in sRGB throughout, so the flat view shows a texture as it is saved. */

/** Every point has a place in space and one in the plane; `morph` goes from the first to the second. */
const PLACE = /* glsl */ `
uniform float morph;
uniform mat3 plane;

vec3 place(vec3 point, vec2 chart) {
  return mix(point, plane * vec3(2.0 * chart - 1.0, 0.0), morph);
}`;

/** Each pattern is averaged over the pixel, so it is crisp at any zoom and calm where it is dense. */
const PATTERN = /* glsl */ `
uniform int pattern;
uniform mat3 placement;
uniform sampler2D image;
uniform vec2 imageScale;

const float TAU = 6.2831853;
const vec3 IVORY = vec3(0.975, 0.955, 0.905);

vec3 blue(vec2 p) {
  float t = 0.5 + 0.5 * sin(0.75 * p.x - 1.2 * p.y);
  vec3 middle = vec3(0.16, 0.40, 0.72);
  return t < 0.5 ? mix(vec3(0.10, 0.60, 0.64), middle, 2.0 * t) : mix(middle, vec3(0.27, 0.23, 0.58), 2.0 * t - 1.0);
}

// The mean of a square wave of period 2 over a box of the given width.
vec2 squareWave(vec2 p, vec2 width) {
  vec2 before = abs(mod(p - 0.5 * width, 2.0) - 1.0);
  vec2 after = abs(mod(p + 0.5 * width, 2.0) - 1.0);
  vec2 sharp = clamp((1.0 - 2.0 * abs(mod(p + 0.5, 2.0) - 1.0)) / width, -1.0, 1.0);
  return mix(sharp, (before - after) / width, step(0.05, width));
}

// How much of a pixel is covered by lines of the given thickness at the whole numbers.
float ruling(float x, float pixel, float thickness) {
  float drawn = max(thickness, pixel);
  float cover = clamp((0.5 * drawn - abs(fract(x + 0.5) - 0.5)) / pixel + 0.5, 0.0, 1.0) * thickness / drawn;
  return mix(cover, thickness, smoothstep(0.3, 0.7, pixel));
}

vec2 footprint(vec2 p) {
  return max(vec2(length(vec2(dFdx(p.x), dFdy(p.x))), length(vec2(dFdx(p.y), dFdy(p.y)))), 1e-7);
}

float checker(vec2 p) {
  vec2 wave = squareWave(p, 1.2 * footprint(p));
  return 0.5 + 0.5 * wave.x * wave.y;
}

float grid(vec2 p, float thickness) {
  vec2 pixel = footprint(p);
  return max(ruling(p.x, pixel.x, thickness), ruling(p.y, pixel.y, thickness));
}

float polar(vec2 p) {
  float r = max(length(p), 1e-6);
  vec2 cell = vec2(12.0 * r, 36.0 * atan(p.y, p.x) / TAU);
  // From the derivatives of p, since the angle jumps along the negative axis.
  vec2 along = p / r;
  vec2 across = vec2(-along.y, along.x) / r;
  vec2 pixel = max(vec2(12.0 * length(vec2(dot(along, dFdx(p)), dot(along, dFdy(p)))),
                        36.0 / TAU * length(vec2(dot(across, dFdx(p)), dot(across, dFdy(p))))), 1e-7);
  float band = 0.09 + 0.09 * squareWave(cell, pixel).x;
  return max(band, max(ruling(cell.x, pixel.x, 0.09), ruling(cell.y, pixel.y, min(0.035 / r, 0.2))));
}

float circles(vec2 p) {
  vec2 period = vec2(1.0, 1.7320508);
  float r = min(length(mod(p, period) - 0.5 * period), length(mod(p + 0.5 * period, period) - 0.5 * period));
  float pixel = 0.8 * length(footprint(p));
  return mix(clamp((0.44 - r) / pixel + 0.5, 0.0, 1.0), 0.7, smoothstep(0.3, 0.8, pixel));
}

vec3 paint(vec2 chart) {
  vec2 p = (placement * vec3(2.0 * chart - 1.0, 1.0)).xy;
  if (pattern >= 4) {
    vec2 at = 0.5 + 0.5 * p * imageScale;
    vec4 texel = texture2D(image, vec2(at.x, 1.0 - at.y));
    return mix(vec3(1.0), texel.rgb, texel.a);
  }
  float ink;
  if (pattern == 0) ink = checker(10.0 * p);
  else if (pattern == 1) ink = max(0.7 * grid(20.0 * p, 0.09), grid(4.0 * p, 0.04));
  else if (pattern == 2) ink = polar(p);
  else ink = circles(10.0 * p);
  return mix(IVORY, blue(p), ink);
}`;

export const MESH_VERTEX = /* glsl */ `
${PLACE}
attribute float shade;
varying vec2 vChart;
varying vec3 vPoint;
varying vec3 vNormal;
varying vec3 vCorner;
flat varying float vShade;

void main() {
  vChart = uv;
  vPoint = position;
  vShade = shade;
  vNormal = normalMatrix * mix(normal, plane[2], morph);
  vCorner = vec3(equal(ivec3(gl_VertexID % 3), ivec3(0, 1, 2)));
  gl_Position = projectionMatrix * modelViewMatrix * vec4(place(position, uv), 1.0);
}`;

export const MESH_FRAGMENT = /* glsl */ `
${PATTERN}
uniform float morph;
uniform float pixelRatio;
uniform float tint;
uniform sampler2D palette;
uniform bool wireframe;
uniform vec4 brush;
varying vec2 vChart;
varying vec3 vPoint;
varying vec3 vNormal;
varying vec3 vCorner;
flat varying float vShade;

vec3 lit(vec3 colour) {
  vec3 n = normalize(gl_FrontFacing ? vNormal : -vNormal);
  vec3 key = normalize(vec3(-0.45, 0.6, 0.66));
  vec3 light = vec3(0.27, 0.27, 0.31) + 0.1 * n.y + 0.62 * max(dot(n, key), 0.0) +
               vec3(0.26, 0.23, 0.2) * max(dot(n, vec3(0.75, -0.2, 0.63)), 0.0);
  float gloss = 0.1 * pow(max(dot(n, normalize(key + vec3(0.0, 0.0, 1.0))), 0.0), 48.0);
  if (!gl_FrontFacing) colour = mix(colour, vec3(0.62, 0.6, 0.58), 0.55);
  return colour * pow(light, vec3(0.62)) + gloss;
}

void main() {
  vec3 colour = tint < 1.0 ? paint(vChart) : vec3(1.0);
  if (tint > 0.0) colour = texelFetch(palette, ivec2(vShade + 0.5, 0), 0).rgb * mix(colour.g, 1.0, tint);
  if (wireframe) {
    vec3 pixel = fwidth(vCorner) * pixelRatio;
    vec3 inside = smoothstep(vec3(0.0), pixel, vCorner);
    float calm = 1.0 - 0.7 * smoothstep(0.12, 0.6, max(pixel.x, max(pixel.y, pixel.z)));
    vec3 wire = tint == 1.0 && colour.g < 0.25 ? vec3(0.85) : vec3(0.07, 0.09, 0.16);
    colour = mix(colour, wire, 0.85 * calm * (1.0 - min(inside.x, min(inside.y, inside.z))));
  }
  if (morph < 1.0) colour = mix(lit(colour), colour, morph);
  if (brush.w > 0.0) {
    float beyond = distance(vPoint, brush.xyz) - brush.w;
    float pixels = abs(beyond) / max(fwidth(beyond) * pixelRatio, 1e-9);
    colour = mix(colour, vec3(1.0), 1.0 - smoothstep(1.6, 2.4, pixels));
    colour = mix(colour, vec3(0.85, 0.33, 0.08), max(1.0 - smoothstep(0.7, 1.4, pixels), 0.12 * step(beyond, 0.0)));
  }
  gl_FragColor = vec4(colour, 1.0);
}`;

export const SWATCH_VERTEX = /* glsl */ `
varying vec2 vChart;

void main() {
  vChart = uv;
  gl_Position = vec4(position.xy, 0.0, 1.0);
}`;

export const SWATCH_FRAGMENT = /* glsl */ `
${PATTERN}
varying vec2 vChart;

void main() {
  gl_FragColor = vec4(paint(vChart), 1.0);
}`;

/** One instance is one segment, drawn as a capsule of a fixed width on screen. */
export const LINE_VERTEX = /* glsl */ `
${PLACE}
uniform vec2 viewport;
attribute vec3 startPoint;
attribute vec2 startChart;
attribute vec3 endPoint;
attribute vec2 endChart;
attribute vec4 pen;
varying vec4 vPen;
varying vec3 vAlong;

vec3 project(vec3 point, vec2 chart) {
  vec4 seen = modelViewMatrix * vec4(place(point, chart), 1.0);
  // A little toward the eye, so that the surface it lies on does not hide it.
  vec4 clip = projectionMatrix * vec4(0.996 * seen.xyz, 1.0);
  return vec3(0.5 * viewport * clip.xy, clip.z) / clip.w;
}

void main() {
  vec3 start = project(startPoint, startChart);
  vec3 end = project(endPoint, endChart);
  float span = distance(start.xy, end.xy);
  vec2 along = span > 1e-4 ? (end.xy - start.xy) / span : vec2(1.0, 0.0);
  vec2 reach = (0.5 * pen.w + 1.0) * position.xy;
  vec3 tip = position.x < 0.0 ? start : end;
  vPen = pen;
  vAlong = vec3(reach.x + (position.x < 0.0 ? 0.0 : span), reach.y, span);
  gl_Position = vec4((tip.xy + reach.x * along + reach.y * vec2(-along.y, along.x)) / (0.5 * viewport), tip.z, 1.0);
}`;

export const LINE_FRAGMENT = /* glsl */ `
uniform float pixelRatio;
varying vec4 vPen;
varying vec3 vAlong;

void main() {
  float off = length(vec2(vAlong.x - clamp(vAlong.x, 0.0, vAlong.z), vAlong.y));
  gl_FragColor = vec4(vPen.rgb, clamp((0.5 * vPen.w - off) * pixelRatio + 0.5, 0.0, 1.0));
}`;
