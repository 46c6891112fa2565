import { groupBy } from '@waferline/analysis';
import type { StampedWafer } from '../reading/directory';
import { mark, NO_DIES, type Positions } from '../reading/positions';
import type { Reading } from '../reading/reading';
import { narrow, type Sample } from '../reading/samples';
import { pairUp, sidesOf } from './by-die';
import { insideTest } from './outline';
import type { DieSelection, Place, Quantity } from './question';

type Part = (wafer: StampedWafer) => Positions | 'all';

function atPlaces(places: readonly Place[]): Part {
  const byLot = groupBy(places, ({ lot }) => lot);
  return ({ lot, wafer }) => {
    const own = byLot.get(lot)?.filter((place) => (place.wafer ?? wafer) === wafer) ?? [];
    if (own.some(({ x }) => x === undefined)) return 'all';
    const dies = (own as Required<Place>[]).sort((a, b) => a.x - b.x || a.y - b.y);
    return { x: Int32Array.from(dies, ({ x }) => x), y: Int32Array.from(dies, ({ y }) => y) };
  };
}

/** An excluded value selects no die. */
async function having(
  reading: Reading,
  quantities: [Quantity, Quantity],
  isMet: (u: number, v: number) => boolean,
): Promise<Part> {
  const byWafer = new Map<StampedWafer, Positions>();
  for (const sides of (await sidesOf(reading, {}, quantities)).wafers) {
    const [xs, ys]: number[][] = [[], []];
    pairUp(sides, (x, y, u, v) => {
      if (!isMet(u, v)) return;
      xs.push(x);
      ys.push(y);
    });
    byWafer.set(sides.wafer, { x: new Int32Array(xs), y: new Int32Array(ys) });
  }
  return (wafer) => byWafer.get(wafer) ?? NO_DIES;
}

/** Gives the way to narrow a sample to the selected dies. */
export async function selector(
  reading: Reading,
  { places, range, outline }: DieSelection = {},
): Promise<(sample: Sample) => Sample> {
  const parts: Part[] = [];
  if (places) parts.push(atPlaces(places));
  if (range) {
    const { of, low = -Infinity, high = Infinity } = range;
    parts.push(await having(reading, [of, of], (value) => value >= low && value < high));
  }
  if (outline) parts.push(await having(reading, [outline.x, outline.y], insideTest(outline.corners)));
  return (whole) =>
    parts.reduce((sample, part) => {
      const [some, { dies }] = [part(sample.column.wafer), sample.all];
      return some === 'all' ? sample : narrow(sample, mark(new Uint8Array(dies.x.length), dies, some));
    }, whole);
}
