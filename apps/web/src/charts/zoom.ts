/** In an axis' own coordinates, which on a logarithmic one are exponents. */
export type Range = [number, number];

export interface View {
  x: Range;
  y: Range;
}

/** `span` multiplies both ranges; `x` and `y` shift them by a share of their length. */
export interface Move {
  span?: number;
  x?: number;
  y?: number;
}

export const ZOOM_IN: Move = { span: 1 / 1.6 };
export const ZOOM_OUT: Move = { span: 1.6 };

export const MOVE_OF_KEY: Record<string, Move | undefined> = {
  '+': ZOOM_IN,
  '=': ZOOM_IN,
  '-': ZOOM_OUT,
  ArrowLeft: { x: -0.15 },
  ArrowRight: { x: 0.15 },
  ArrowDown: { y: -0.15 },
  ArrowUp: { y: 0.15 },
};

export function moved(view: View, { span = 1, x = 0, y = 0 }: Move): View {
  const along = ([from, to]: Range, shift: number): Range => {
    const [centre, half] = [(from + to) / 2 + shift * (to - from), (span * (to - from)) / 2];
    return [centre - half, centre + half];
  };
  return { x: along(view.x, x), y: along(view.y, y) };
}
