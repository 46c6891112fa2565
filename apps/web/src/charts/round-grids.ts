import type { Layout, Shape } from 'plotly.js';

/** Of the resistances and reactances that get a grid line, over the reference impedance. */
const GRID = [0.2, 0.5, 1, 2, 5];
const STEPS = Array.from({ length: 121 }, (_, i) => Math.tan((Math.PI / 2) * (i / 120) * 0.999));

/** Γ = (z − 1)/(z + 1) */
function pathOf(impedances: [number, number][]): string {
  const points = impedances.map(([r, x]) => [
    (r * r + x * x - 1) / ((r + 1) ** 2 + x * x),
    (2 * x) / ((r + 1) ** 2 + x * x),
  ]);
  return `M${points.map((point) => point.map((part) => part.toFixed(4)).join()).join('L')}`;
}

/** Axes and grid for data whose x and y are the parts of a reflection coefficient. */
export function smithLayout(grid: string, rim: string): Partial<Layout> {
  const line = (color: string): Partial<Shape> => ({ layer: 'below', line: { color, width: 1 } });
  const circle = (r: number): Partial<Shape> => ({
    type: 'circle',
    x0: (r - 1) / (r + 1),
    x1: 1,
    y0: -1 / (r + 1),
    y1: 1 / (r + 1),
    ...line(r === 0 ? rim : grid),
  });
  const arc = (x: number): Partial<Shape> => ({
    type: 'path',
    path: pathOf(STEPS.map((r) => [r, x])),
    ...line(grid),
  });
  return {
    xaxis: { visible: false },
    yaxis: { visible: false, scaleanchor: 'x' },
    shapes: [...[0, ...GRID].map(circle), ...[0, ...GRID, ...GRID.map((x) => -x)].map(arc)],
    annotations: GRID.map((r) => ({
      x: (r - 1) / (r + 1),
      y: 0,
      text: String(r),
      showarrow: false,
      yshift: -8,
      xshift: -9,
      font: { size: 10, color: rim },
    })),
    margin: { l: 8, r: 8, t: 12, b: 8 },
  };
}
