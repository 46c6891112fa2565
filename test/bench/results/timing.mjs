export const RUNS = 5;

export const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)];

export const summary = (times) => ({
  'median ms': Math.round(percentile(times, 0.5)),
  'best ms': Math.round(percentile(times, 0)),
});

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
