import { outlierFences, patternResiduals, type WaferFrame } from '@waferline/rf-core';
import type { DieIdentity } from '../campaign/identity';
import { flag, type Flag, type FlagCode } from '../findings';
import { exclusionFlags } from '../statistics/exclusions';
import { mixedTemperatureFlags } from '../statistics/temperature-spread';
import type { MeasuredWafer } from './columns';
import type { Subject } from './subjects';

/** "L1/03 (2, -1)" */
export const dieName = ({ lot, wafer, x, y }: DieIdentity): string => `${lot}/${wafer} (${x}, ${y})`;

/** What a subject's results pass on, and what was excluded of them. */
export function inheritedFlags({ columns, places }: Subject): Flag[] {
  const flagged = new Map<FlagCode, Set<number>>();
  let [coldest, hottest] = [Infinity, -Infinity];
  for (const column of columns) {
    let next = 0;
    column.results.forEach(({ flags, at }, i) => {
      const place = column.places[i];
      if (place !== places[next]) return;
      next++;
      for (const { code } of flags) flagged.set(code, (flagged.get(code) ?? new Set<number>()).add(place));
      coldest = Math.min(coldest, at?.temp_c ?? coldest);
      hottest = Math.max(hottest, at?.temp_c ?? hottest);
    });
  }
  const excluded = new Map(
    columns.flatMap((one) => one.excluded.map(({ place, exclusion }) => [place, exclusion] as const)),
  );
  return [
    ...mixedTemperatureFlags(coldest, hottest),
    ...[...flagged].map(([code, { size }]) =>
      flag(code, `${size} of ${places.length} dies are flagged ${code}.`),
    ),
    ...exclusionFlags([...excluded.values()]),
  ];
}

/** An outlier drags its wafer's mean along, and so its neighbours' residuals; only the furthest die is named. */
export function outlierFlags(
  wafers: readonly MeasuredWafer[],
  frame: WaferFrame,
  coefficients?: number[],
): Flag[] {
  const all = new Float64Array(wafers.reduce((count, { values }) => count + values.length, 0));
  let [count, furthest, name] = [0, 0, ''];
  for (const own of wafers) {
    const dies = own.values.length;
    if (dies < 2) continue;
    patternResiduals(own, frame, coefficients).forEach((residual, i) => {
      const size = Math.abs((all[count++] = residual * Math.sqrt(dies / (dies - 1))));
      if (size > furthest)
        [furthest, name] = [size, dieName({ lot: own.lot, wafer: own.wafer, x: own.x[i], y: own.y[i] })];
    });
  }
  const sorted = all.subarray(0, count).sort();
  const { low, high } = outlierFences(sorted);
  const note = `Some dies lie further from their wafer than a normal distribution allows, most of all ${name}. They are counted.`;
  return sorted[0] < low || sorted[count - 1] > high ? [flag('outliers', note)] : [];
}
