/** Numbers and errors as the page writes them. */
import type { Complex } from 'circlet';

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

/** Such as "1 hole" or "1,200 holes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** Such as "0.25 − 0.10i". */
export function formatComplex([re, im]: Complex, digits = 2): string {
  const isNegative = (value: number) => Number(value.toFixed(digits)) < 0;
  const size = (value: number) => Math.abs(value).toFixed(digits);
  return `${isNegative(re) ? '−' : ''}${size(re)} ${isNegative(im) ? '−' : '+'} ${size(im)}i`;
}

/** Two significant digits, with an exponent only where the number is very small. */
export function formatSmall(value: number): string {
  if (value === 0) return '0';
  return Math.abs(value) < 1e-4
    ? value.toExponential(0).replace('-', '−')
    : String(Number(value.toPrecision(2)));
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${seconds.toFixed(1)} s`;
}

export function formatDegrees(radians: number): string {
  return `${Math.round((180 * radians) / Math.PI)}°`.replace('-', '−');
}

/** Such as "5 minutes ago". */
export function formatAge(milliseconds: number): string {
  const minutes = Math.floor(milliseconds / 60_000);
  if (minutes < 1) return 'Just now';
  if (minutes < 60) return `${counted(minutes, 'minute')} ago`;
  const hours = Math.floor(minutes / 60);
  return `${hours < 48 ? counted(hours, 'hour') : counted(Math.floor(hours / 24), 'day')} ago`;
}

/** An error in μ, as the most by which it changes an angle. */
export function formatAngleError(error: number): string {
  const degrees = (360 * Math.asin(Math.min(error, 1))) / Math.PI;
  return `${degrees.toFixed(degrees < 10 ? 1 : 0)}°`;
}

export function formatShare(share: number): string {
  return `${Math.round(100 * share)}%`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
