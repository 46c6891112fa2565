import { median, MONITOR_NAMES, MONITORS, robustSigma, type Monitor } from '@waferline/rf-core';
import { dieKey, waferKey } from '../../campaign/identity';
import { groupBy } from '../../group-by';
import type { ProcessData } from './process-data';

export type Reading = ProcessData['results'][number];

/** In robust standard deviations. No process strays so far; a probe does. */
const STRAY = 8;
/** Of the median: the least σ that is assumed, since a coarse meter can give none. */
const LEAST_SIGMA = 0.01;
const MOST_NAMED = 5;

/** Each monitor's value on each die, and the `centre` that the model stands for: its die's, or failing that its wafer's. Lengths are in metres. */
export function readMonitors(
  { source, results, die }: ProcessData,
  notes: string[] = [],
): Map<Monitor, { centre: number; readings: Reading[] }> {
  const monitors = new Set(source.devices.filter(({ kind }) => kind === 'monitor').map(({ name }) => name));
  const byName = groupBy(
    results.filter(({ device }) => monitors.has(device)),
    ({ parameter }) => parameter.toLowerCase(),
  );
  const found: ReturnType<typeof readMonitors> = new Map();
  for (const name of MONITOR_NAMES) {
    const all = byName.get(name);
    if (!all) continue;
    const dies = Array.from(groupBy(all, dieKey).values(), (like) => ({ ...like[0], value: medianOf(like) }));
    const strays = straysOf(dies);
    const readings = dies.filter((one) => !strays.has(one));
    const onDie = readings.filter((one) => dieKey(one) === dieKey(die));
    const base = onDie.length > 0 ? onDie : readings.filter((one) => waferKey(one) === waferKey(die));
    const fault =
      (base.length === 0 && 'it was not measured on the wafer that the model is extracted from') ||
      (new Set(all.map(({ unit }) => unit)).size > 1 && 'it comes in different units') ||
      (MONITORS[name].inMicrons
        ? all[0].unit !== 'm' && 'its column gives no unit of length'
        : readings.some(({ value }) => !(value > 0)) && 'it is not above zero everywhere');
    if (fault) {
      notes.push(`The monitor ${name} is not used: ${fault}.`);
      continue;
    }
    const named = [...strays]
      .slice(0, MOST_NAMED)
      .map(({ lot, wafer, x, y }) => `${lot}/${wafer} (${x}, ${y})`);
    if (strays.size > 0)
      notes.push(
        `The monitor ${name} lies over ${STRAY} σ from the rest, and is left out, on ${named.join(', ')}${strays.size > MOST_NAMED ? ` and ${strays.size - MOST_NAMED} more dies` : ''}.`,
      );
    if (onDie.length === 0)
      notes.push(`The model's die has no ${name}, so its wafer's median stands for it.`);
    found.set(name, { centre: medianOf(base), readings });
  }
  return found;
}

export const medianOf = (readings: readonly Reading[]): number => median(readings.map(({ value }) => value));

/** A whole wafer that is off is the process's doing, and stays. */
function straysOf(dies: readonly Reading[]): Set<Reading> {
  const centre = medianOf(dies);
  const sigma = robustSigma(Float64Array.from(dies, ({ value }) => value).sort());
  const limit = STRAY * Math.max(sigma, LEAST_SIGMA * Math.abs(centre));
  return new Set(
    [...groupBy(dies, waferKey).values()].flatMap((wafer) => {
      const own = wafer.length >= 3 ? medianOf(wafer) : centre;
      return wafer.filter(
        ({ value }) => dies.length >= 5 && [own, centre].every((one) => Math.abs(value - one) > limit),
      );
    }),
  );
}
