import { histogramEdges } from './histogram-edges';

test('edges are round, and a value on one opens the interval above it', () => {
  expect(histogramEdges(2.63e-15, 3e-15, 4)).toEqual([2.6e-15, 2.7e-15, 2.8e-15, 2.9e-15, 3e-15, 3.1e-15]);
  expect(histogramEdges(-0.3, 0.11, 4)).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2]);
});

test.each([
  [0, 0],
  [67e9, 67e9],
  [-1e-18, -1e-18],
  [1, 1 + 2 ** -52],
])('values from %d to %d, which barely differ, lie in one interval', (least, most) => {
  const [low, high, ...others] = histogramEdges(least, most, 10);
  expect([low <= least, most < high, others]).toEqual([true, true, []]);
});
