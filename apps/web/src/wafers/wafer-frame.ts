import type { Position } from '@waferline/rf-core';

export type Side = 'up' | 'right' | 'down' | 'left';

/** Null stands for what nothing states. Lengths are in metres, and the centre in dies. */
export interface Geometry extends Record<
  'diameter' | 'pitchX' | 'pitchY' | 'centreX' | 'centreY',
  number | null
> {
  xAxis: Side;
  yAxis: Side;
  notch: Side | null;
}

/** A wafer as it is drawn: its centre is the origin, y runs down, and the longer side of a die is 1. */
export interface Frame {
  place(die: Position): Position;
  dieWidth: number;
  dieHeight: number;
  radius: number;
  /** Half the side of the drawing, which holds any die that lies off the wafer too. */
  half: number;
  notch: Side | null;
  isEstimate: boolean;
  /** Says what is true of the drawing and what is not known. */
  note: string;
}

export const STEPS: Record<Side, Position> = {
  up: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  down: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
};

/** Keeps a lone die from filling its wafer. */
const LEAST_RADIUS = 1.6;

const millimetres = (metres: number): number => Number((1e3 * metres).toPrecision(6));
const greatest = (dies: Position[], of: (die: Position) => number): number =>
  dies.reduce((most, die) => Math.max(most, of(die)), -Infinity);
const middle = (dies: Position[], axis: keyof Position): number =>
  (greatest(dies, (die) => die[axis]) - greatest(dies, (die) => -die[axis])) / 2;

/** `dies` are all that are known to be on the wafer. They stand in for a centre or a size that is not stated. */
export function frameOf(geometry: Geometry, dies: Position[]): Frame {
  const { xAxis, yAxis, notch, diameter, pitchX, pitchY, centreX, centreY } = geometry;
  const longer = pitchX && pitchY ? Math.max(pitchX, pitchY) : undefined;
  const [alongX, alongY] = pitchX && pitchY && longer ? [pitchX / longer, pitchY / longer] : [1, 1];
  const centre = { x: centreX ?? middle(dies, 'x'), y: centreY ?? middle(dies, 'y') };
  const [toX, toY] = [STEPS[xAxis], STEPS[yAxis]];
  const place = ({ x, y }: Position): Position => {
    const [u, v] = [alongX * (x - centre.x), alongY * (y - centre.y)];
    return { x: u * toX.x + v * toY.x, y: u * toX.y + v * toY.y };
  };
  const [dieWidth, dieHeight] = toX.x === 0 ? [alongY, alongX] : [alongX, alongY];
  const placed = dies.map(place);
  const corner = greatest(placed, ({ x, y }) =>
    Math.hypot(Math.abs(x) + dieWidth / 2, Math.abs(y) + dieHeight / 2),
  );
  const side = greatest(placed, ({ x, y }) =>
    Math.max(Math.abs(x) + dieWidth / 2, Math.abs(y) + dieHeight / 2),
  );
  const stated = diameter && longer && diameter / 2 / longer;
  const radius = stated || Math.max(1.06 * corner, LEAST_RADIUS);
  const isOff = placed.some(({ x, y }) => Math.hypot(x, y) > radius);

  const sizes = [
    diameter && `${millimetres(diameter)} mm wafer`,
    pitchX && pitchY && `pitch ${millimetres(pitchX)} × ${millimetres(pitchY)} mm`,
    notch ? `notch ${notch}` : 'notch not stated',
  ];
  const note = [
    `x runs ${xAxis} and y ${yAxis}; ${sizes.filter(Boolean).join(', ')}.`,
    !stated
      ? 'The dashed outline is an estimate that only encloses the dies.'
      : centreX === null &&
        'The dashed outline has the true size, but its centre is estimated from the dies.',
    isOff && 'Some dies lie off the wafer, so its stated size, pitch or centre is wrong.',
  ];
  return {
    place,
    dieWidth,
    dieHeight,
    radius,
    half: 1.02 * Math.max(radius, side),
    notch,
    isEstimate: !stated || centreX === null,
    note: note.filter(Boolean).join(' '),
  };
}

/** The index of the nearest point in a direction, preferring the same row or column, so that gaps can be crossed. */
export function neighbour(points: Position[], from: Position, step: Position): number | undefined {
  let [nearest, least] = [undefined as number | undefined, Infinity];
  points.forEach(({ x, y }, i) => {
    const ahead = (x - from.x) * step.x + (y - from.y) * step.y;
    const distance = ahead + 2 * Math.abs((x - from.x) * step.y + (y - from.y) * step.x);
    if (ahead > 0 && distance < least) [nearest, least] = [i, distance];
  });
  return nearest;
}
