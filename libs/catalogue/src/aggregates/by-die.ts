import { compareNames, distinctFlags, type Flag } from '@waferline/analysis';
import { ServiceError } from '@waferline/platform';
import type { StampedWafer } from '../reading/directory';
import { NO_DIES } from '../reading/positions';
import type { Reading } from '../reading/reading';
import type { DieFilter } from '../reading/result-choice';
import { samplesOf, type Sample } from '../reading/samples';
import type { Quantity } from './question';
import { sampleFlags } from './sample-flags';

/** Null if the quantity has no value. */
function unitOf(reading: Reading, quantity: Quantity): string | null {
  if (quantity.unit !== undefined) return quantity.unit;
  const units = reading.measures(quantity).map(({ measure }) => measure.unit);
  if (units.length > 1)
    throw new ServiceError(
      'invalid-input',
      `${quantity.parameter} of ${quantity.device} has values in "${units.sort(compareNames).join('" and "')}"; give one as its unit`,
    );
  return units[0] ?? null;
}

export interface Sides {
  /** Each wafer that has either quantity, by name. */
  wafers: { wafer: StampedWafer; u?: Sample; v?: Sample }[];
  units: (string | null)[];
  flags: Flag[];
}

export async function sidesOf(
  reading: Reading,
  filter: DieFilter,
  quantities: [Quantity, Quantity],
): Promise<Sides> {
  const side = async (quantity: Quantity) => {
    const unit = unitOf(reading, quantity);
    const samples = await samplesOf(reading, { ...filter, ...quantity });
    const byWafer = new Map(samples.map((sample) => [sample.column.wafer, sample]));
    return { unit, byWafer, flags: await sampleFlags(reading, filter, samples) };
  };
  const [u, v] = [await side(quantities[0]), await side(quantities[1])];
  return {
    wafers: reading
      .wafers(filter)
      .map((wafer) => ({ wafer, u: u.byWafer.get(wafer), v: v.byWafer.get(wafer) }))
      .filter((one) => one.u ?? one.v),
    units: [u.unit, v.unit],
    flags: distinctFlags([...v.flags, ...u.flags]),
  };
}

/** Values are finite, which leaves these to mark the dies whose value does not count. */
const [ABSENT, EXCLUDED] = [NaN, Infinity];

function inOrderOfDies(sample: Sample | undefined): Float64Array {
  const values = new Float64Array(sample?.all.die.length ?? 0).fill(ABSENT);
  if (!sample) return values;
  for (let i = 0; i < sample.die.length; i++) values[sample.die[i]] = sample.value[i];
  for (const { die } of sample.excluded) values[die] = EXCLUDED;
  return values;
}

/** Visits a wafer's dies that have a counted value on both sides, by x and then y, and counts the others. */
export function pairUp(
  sides: { u?: Sample; v?: Sample },
  visit: (x: number, y: number, u: number, v: number) => void,
): { excluded: number; unpaired: number } {
  const [us, vs] = [inOrderOfDies(sides.u), inOrderOfDies(sides.v)];
  const [a, b] = [sides.u?.all.dies ?? NO_DIES, sides.v?.all.dies ?? NO_DIES];
  let excluded = 0;
  let unpaired = 0;
  for (let i = 0, j = 0; i < us.length || j < vs.length;) {
    const lead = i === us.length ? 1 : j === vs.length ? -1 : a.x[i] - b.x[j] || a.y[i] - b.y[j];
    const u = lead <= 0 ? us[i++] : ABSENT;
    const v = lead >= 0 ? vs[j++] : ABSENT;
    if (u === EXCLUDED || v === EXCLUDED) excluded++;
    else if (Number.isNaN(u) !== Number.isNaN(v)) unpaired++;
    else if (!Number.isNaN(u)) visit(a.x[i - 1], a.y[i - 1], u, v);
  }
  return { excluded, unpaired };
}
