export interface Position {
  x: number;
  y: number;
}

/** Takes a measured die to the map: the flips negate x and y, `rotate` turns +x towards +y, and `offset` is added. */
export interface Alignment {
  flip_x: boolean;
  flip_y: boolean;
  /** Degrees, a multiple of 90. */
  rotate: number;
  offset: readonly [number, number];
}

export const AS_GIVEN: Alignment = { flip_x: false, flip_y: false, rotate: 0, offset: [0, 0] };

export const positionKey = ({ x, y }: Position): string => `${x},${y}`;

export function toMap(die: Position, { flip_x, flip_y, rotate, offset }: Alignment): Position {
  let [x, y] = [flip_x ? -die.x : die.x, flip_y ? -die.y : die.y];
  for (let turned = 0; turned < rotate; turned += 90) [x, y] = [-y, x];
  return { x: x + offset[0] + 0, y: y + offset[1] + 0 };
}

export function fromMap(at: Position, { flip_x, flip_y, rotate, offset }: Alignment): Position {
  let [x, y] = [at.x - offset[0], at.y - offset[1]];
  for (let turned = 0; turned < rotate; turned += 90) [x, y] = [y, -x];
  return { x: (flip_x ? -x : x) + 0, y: (flip_y ? -y : y) + 0 };
}

/** All eight, the likelier first: a prober that counts y downwards is far commoner than a turned wafer. */
const ORIENTATIONS: readonly Partial<Alignment>[] = [
  {},
  { flip_y: true },
  { flip_x: true },
  { rotate: 180 },
  { rotate: 90 },
  { rotate: 270 },
  { flip_y: true, rotate: 90 },
  { flip_y: true, rotate: 270 },
];

/** In dies, around the offset that puts the middle of the measured dies on that of the map. */
const REACH = 4;
/** The search tries about 700 alignments, so on a large wafer it goes by a sample. */
const MOST_PROBES = 500;

export interface AlignmentFit {
  alignment: Alignment;
  /** Other alignments put as many dies on the map, so the geometry alone does not prove this one. */
  ambiguous: boolean;
}

/** The alignment that puts most dies on the map. Of equals, the likeliest orientation, unshifted or else best centred. */
export function fitAlignment(dies: readonly Position[], mapDies: readonly Position[]): AlignmentFit {
  const onMap = new Set(mapDies.map(positionKey));
  const probes = dies.filter((_, i) => i % Math.ceil(dies.length / MOST_PROBES) === 0);
  const target = middleOf(mapDies);
  const steps = Array.from({ length: 2 * REACH + 1 }, (_, i) => i - REACH);
  const shifts = steps
    .flatMap((x) => steps.map((y) => ({ x, y })))
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));

  let best = { alignment: AS_GIVEN, hits: -1, ambiguous: false };
  for (const orientation of ORIENTATIONS) {
    const turned = { ...AS_GIVEN, ...orientation };
    const middle = middleOf(dies.map((die) => toMap(die, turned)));
    const centred = shifts.map(({ x, y }) => ({
      x: Math.round(target.x - middle.x) + x + 0,
      y: Math.round(target.y - middle.y) + y + 0,
    }));
    for (const { x, y } of [{ x: 0, y: 0 }, ...centred.filter(({ x, y }) => x !== 0 || y !== 0)]) {
      const alignment: Alignment = { ...turned, offset: [x, y] };
      const hits = probes.filter((die) => onMap.has(positionKey(toMap(die, alignment)))).length;
      if (hits > best.hits) best = { alignment, hits, ambiguous: false };
      else if (hits === best.hits) best.ambiguous = true;
    }
  }
  return { alignment: best.alignment, ambiguous: best.ambiguous };
}

function middleOf(dies: readonly Position[]): Position {
  const middle = (axis: keyof Position): number =>
    (dies.reduce((least, die) => Math.min(least, die[axis]), Infinity) +
      dies.reduce((most, die) => Math.max(most, die[axis]), -Infinity)) /
    2;
  return { x: middle('x'), y: middle('y') };
}
