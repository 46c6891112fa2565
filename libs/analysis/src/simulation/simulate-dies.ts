import { seededRandom, type Random } from '@waferline/rf-core';
import type { DieIdentity } from '../campaign/identity';
import type { Transistor } from './transistor';
import { drawPads, drawTransistor, type Geometry } from './variation';

export interface SimulationOptions {
  seed?: number;
  lot?: string;
  wafers?: number;
  firstWafer?: number;
  /** On each wafer, from the centre outwards. */
  dies?: number;
  /** How many sizes of NPN pair, up to six; four by default. */
  sizes?: number;
  /** Sweep the frequency at each forward bias too, and not the spot frequency alone. */
  spectra?: boolean;
  /** A die whose base came out far too wide. */
  oddDie?: Omit<DieIdentity, 'lot'>;
  /** The subcircuit that devices.csv names for every NPN. It takes `w` and `l`. */
  model?: string;
  /** Further lines of campaign.yaml. */
  settings?: string;
}

/** What is truly behind one set of pads. */
export interface Structure {
  device: string;
  inside: Transistor | 'open' | 'short';
  pads: number[];
  /** The stream of its measurements' noise. */
  noise: Random;
}

export interface SimulatedDie extends DieIdentity {
  structures: Structure[];
}

/** Emitter width and length, µm. */
const SIZES = [
  [0.2, 2],
  [0.2, 8],
  [0.4, 10],
  [0.8, 16],
  [0.4, 1],
  [1.2, 3],
];

export const DUMMIES = [
  { device: 'open_a', kind: 'open' },
  { device: 'open_b', kind: 'open' },
  { device: 'short', kind: 'short' },
] as const;

export function npnDevices({
  sizes = 4,
}: SimulationOptions): (Geometry & { device: string; pair: string })[] {
  if (!(sizes >= 1 && sizes <= SIZES.length))
    throw new RangeError(`A simulated lot has 1 to ${SIZES.length} sizes, not ${sizes}`);
  return SIZES.slice(0, sizes).flatMap(([width, length]) => {
    const pair = `npn_${width}x${length}`;
    const [collectorWidth, collectorLength] = [width, length].map((side) => (10 * side + 8) / 10);
    return ['a', 'b'].map((side) => ({
      device: `${pair}_${side}`,
      pair,
      width,
      length,
      collectorWidth,
      collectorLength,
    }));
  });
}

/** The true values of a simulated lot. Each structure has its own random stream, so none depends on what else is drawn. */
export function* simulateDies(options: SimulationOptions = {}): Iterable<SimulatedDie> {
  const { seed = 1, lot = 'SIMULATED', wafers = 4, firstWafer = 1, dies = 37, oddDie } = options;
  const npns = npnDevices(options);
  const lotDrift = 0.012 * streamFor(seed, lot).normal();
  for (let number = firstWafer; number < firstWafer + wafers; number++) {
    const wafer = String(number).padStart(2, '0');
    const waferDrift = 0.015 * streamFor(seed, lot, wafer).normal();
    for (const [x, y] of diePositions(dies)) {
      // The radial part and the tilt level off, so that a wafer of any size stays physical.
      const pattern = 0.06 * Math.tanh((x * x + y * y) / 12) + 0.015 * Math.tanh(x / 4);
      const fault = wafer === oddDie?.wafer && x === oddDie.x && y === oddDie.y ? 0.2 : 0;
      const drift =
        lotDrift + waferDrift + pattern + fault + 0.004 * streamFor(seed, lot, wafer, x, y).normal();
      const structure = (device: string, draw: (random: Random) => Structure['inside']): Structure => {
        const random = streamFor(seed, lot, wafer, x, y, device);
        return { device, inside: draw(random), pads: drawPads(random), noise: random };
      };
      const structures = [
        ...DUMMIES.map(({ device, kind }) => structure(device, () => kind)),
        ...npns.map((npn) => structure(npn.device, (random) => drawTransistor(random, npn, drift))),
      ];
      yield { lot, wafer, x, y, structures };
    }
  }
}

/** Seeded with the FNV-1a hash of the parts. */
function streamFor(...parts: (string | number)[]): Random {
  const step = (hash: number, character: string): number =>
    Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  return seededRandom([...parts.join('\n')].reduce(step, 0x811c9dc5));
}

export function diePositions(count: number): number[][] {
  const reach = Math.ceil(Math.sqrt(count));
  const axis = Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
  return axis
    .flatMap((x) => axis.map((y) => [x, y]))
    .sort(([x, y], [u, v]) => x * x + y * y - u * u - v * v)
    .slice(0, count);
}
