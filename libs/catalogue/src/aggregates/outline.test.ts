import { insideTest } from './outline';

test('an L holds its edges and corners, and not its notch', () => {
  const isInside = insideTest([0, 0, 2e-15, 0, 2e-15, 1e9, 1e-15, 1e9, 1e-15, 2e9, 0, 2e9]);
  const points = [
    [0.5, 0.5],
    [0.5, 1],
    [2, 0.5],
    [1, 2],
    [1.5, 1],
    [1.5, 1.5],
    [2.1, 0],
    [2, 2],
  ];
  expect(points.map(([u, v]) => Number(isInside(u * 1e-15, v * 1e9)))).toEqual([1, 1, 1, 1, 1, 0, 0, 0]);
});

test('an outline without extent holds nothing', () => {
  expect(insideTest([1, 0, 1, 1, 1, 2])(1, 1)).toBe(false);
});
