/** Every search asks for this many hits, and every score looks this deep. */
export const depth = 10;

export function reciprocalRank(hits: string[], grades: Map<string, number>): number {
  const place = hits.slice(0, depth).findIndex((hit) => grades.get(hit));
  return place < 0 ? 0 : 1 / (place + 1);
}

/** With linear gain. A document that is listed twice gains once. */
export function ndcg(hits: string[], grades: Map<string, number>): number {
  const discounted = (gains: number[]) => sum(gains.slice(0, depth).map((gain, i) => gain / Math.log2(i + 2)));
  const ideal = discounted([...grades.values()].sort((a, b) => b - a));
  const gains = hits.map((hit, i) => (hits.indexOf(hit) === i ? (grades.get(hit) ?? 0) : 0));
  return ideal === 0 ? 0 : discounted(gains) / ideal;
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** NaN, for no values. */
export const mean = (values: number[]): number => sum(values) / values.length;

/** Interpolates between the nearest two values. NaN, for no values. */
export function percentile(values: number[], percent: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const place = ((sorted.length - 1) * percent) / 100;
  const [below = NaN, above = NaN] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place % 1);
}

export const median = (values: number[]): number => percentile(values, 50);
