/** Of the outline's extent. A point this near an edge is on it. */
const TOLERANCE = 1e-10;

/** Whether a point is inside a polygon or on its edge. `corners` are x, y, x, y and so on, on axes of any scale. */
export function insideTest(corners: readonly number[]): (u: number, v: number) => boolean {
  const [[xs, xOf], [ys, yOf]] = [0, 1].map((axis) => {
    const own = corners.filter((_, i) => i % 2 === axis);
    const [least, most] = [Math.min(...own), Math.max(...own)];
    const scaled = (value: number): number => (value - least) / (most - least);
    return [own.map(scaled), scaled] as const;
  });
  const isInBox = (scaled: number): boolean => scaled >= -TOLERANCE && scaled <= 1 + TOLERANCE;
  return (u, v) => {
    const x = xOf(u);
    const y = yOf(v);
    // An outline without extent gives no finite number, and holds nothing.
    if (!isInBox(x) || !isInBox(y)) return false;
    let winding = 0;
    for (let i = 0, k = xs.length - 1; i < xs.length; k = i++) {
      const ax = xs[k] - x;
      const ay = ys[k] - y;
      const bx = xs[i] - x;
      const by = ys[i] - y;
      const cross = ax * by - ay * bx;
      const isBetween = ax * bx + ay * by <= TOLERANCE ** 2;
      if (isBetween && Math.abs(cross) <= TOLERANCE * Math.hypot(bx - ax, by - ay)) return true;
      if (ay <= 0 && by > 0 && cross > 0) winding++;
      if (ay > 0 && by <= 0 && cross < 0) winding--;
    }
    return winding !== 0;
  };
}
