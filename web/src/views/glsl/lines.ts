import { PLACE } from './place.ts';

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
  // In an inset, lines of their full width would hide the charts.
  vPen = vec4(pen.rgb, pen.w * clamp(min(viewport.x, viewport.y) / 200.0, 0.4, 1.0));
  vec2 reach = (0.5 * vPen.w + 1.0) * position.xy;
  vec3 tip = position.x < 0.0 ? start : end;
  vAlong = vec3(reach.x + (position.x < 0.0 ? 0.0 : span), reach.y, span);
  gl_Position = vec4((tip.xy + reach.x * along + reach.y * vec2(-along.y, along.x)) / (0.5 * viewport), tip.z, 1.0);
}`;

export const LINE_FRAGMENT = /* glsl */ `
uniform float pixelRatio;
uniform float morph;
uniform bool peels;
varying vec4 vPen;
varying vec3 vAlong;

void main() {
  float off = length(vec2(vAlong.x - clamp(vAlong.x, 0.0, vAlong.z), vAlong.y));
  // Lines do not follow a chart that peels off, so they are seen only at either end.
  float seen = peels ? smoothstep(0.46, 0.5, abs(morph - 0.5)) : 1.0;
  gl_FragColor = vec4(vPen.rgb, seen * clamp((0.5 * vPen.w - off) * pixelRatio + 0.5, 0.0, 1.0));
}`;
