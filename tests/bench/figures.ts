// How the benchmark sums up its runs.

export const median = <T>(items: T[], key: (item: T) => number = Number) =>
  [...items].sort((a, b) => key(a) - key(b))[items.length >> 1];

export const round = (value: number) => Number(value.toPrecision(3));
