import type { Annotations, Layout, Shape } from 'plotly.js';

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

const line = (color: string): Partial<Shape> => ({ layer: 'below', line: { color, width: 1 } });

const label = ([x, y]: [number, number], text: string, color: string): Partial<Annotations> => ({
  x,
  y,
  text,
  showarrow: false,
  opacity: 0.75,
  font: { size: 10, color },
});

const roundAxes = (): Partial<Layout> => ({
  xaxis: { visible: false },
  yaxis: { visible: false, scaleanchor: 'x' },
  margin: { l: 8, r: 8, t: 8, b: 8 },
});

/** Axes and grid for data whose x and y are the parts of a reflection coefficient. */
export function smithLayout(grid: string, rim: string, text: string): Partial<Layout> {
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
    ...roundAxes(),
    shapes: [...[0, ...GRID].map(circle), ...[0, ...GRID, ...GRID.map((x) => -x)].map(arc)],
    annotations: GRID.map((r) => ({
      ...label([(r - 1) / (r + 1), 0], String(r), text),
      yshift: -8,
      xshift: -9,
    })),
  };
}

/** Rings at round values out to `largest`, and spokes every 30°, for data whose x and y are real and imaginary parts. */
export function polarLayout(
  largest: number,
  unit: string,
  grid: string,
  rim: string,
  text: string,
): Partial<Layout> {
  const reach = largest > 0 ? largest : 1;
  const decade = 10 ** Math.floor(Math.log10(reach / 4));
  const step = decade * ([1, 2, 2.5, 5].find((digit) => 4 * digit * decade >= reach) ?? 10);
  const rings = Array.from({ length: Math.ceil(reach / step) }, (_, i) =>
    Number(((i + 1) * step).toPrecision(6)),
  );
  const radius = rings[rings.length - 1];
  const at = (degrees: number, r: number): [number, number] => [
    r * Math.cos((degrees * Math.PI) / 180),
    r * Math.sin((degrees * Math.PI) / 180),
  ];
  const spokes = [0, 30, 60, 90, 120, 150].map((degrees): Partial<Shape> => {
    const [x1, y1] = at(degrees, radius);
    return { type: 'line', x0: -x1, y0: -y1, x1, y1, ...line(grid) };
  });
  const circles = rings.map((r): Partial<Shape> => ({
    type: 'circle',
    x0: -r,
    x1: r,
    y0: -r,
    y1: r,
    ...line(r === radius ? rim : grid),
  }));
  return {
    ...roundAxes(),
    shapes: [...spokes, ...circles],
    annotations: [
      ...rings.map((r) => ({
        ...label(at(-75, r), `${r} ${r === radius ? unit : ''}`.trim(), text),
        xanchor: 'left' as const,
        yanchor: 'top' as const,
      })),
      ...[0, 90, 180].map((degrees) => label(at(degrees, 1.1 * radius), `${degrees}°`, text)),
    ],
  };
}
