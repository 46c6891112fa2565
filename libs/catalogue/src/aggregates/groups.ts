import { setImmediate } from 'node:timers/promises';
import { compareDeviceParameters, compareNames, groupBy, waferOrder } from '@waferline/analysis';
import { ServiceError } from '@waferline/platform';
import type { Reading } from '../reading/reading';
import type { ValueFilter } from '../reading/result-choice';
import { samplesOf, type Sample } from '../reading/samples';
import type { Dimension } from './question';

/** A lot or wafer is null unless grouped by. A device or setup is null where the group pools several. */
export interface Group {
  lot: string | null;
  wafer: string | null;
  device: string | null;
  setup: string | null;
  parameter: string;
  unit: string;
}

/** No group spans two parameters or units, so they are taken one at a time, and other requests get their turn between. */
export async function* samplesByParameter(reading: Reading, filter: ValueFilter): AsyncGenerator<Sample[]> {
  const kinds = groupBy(reading.measures(filter), ({ measure }) => `${measure.parameter}\n${measure.unit}`);
  for (const [{ measure }] of kinds.values()) {
    if (kinds.size > 1) await setImmediate();
    yield await samplesOf(reading, { ...filter, parameter: measure.parameter, unit: measure.unit });
  }
}

/** Groups the samples of one parameter and unit. Two lots' wafers of one name are kept apart. */
export function grouped(samples: Sample[], by: readonly Dimension[]): { group: Group; samples: Sample[] }[] {
  const byWafer = by.includes('wafer');
  const byLot = byWafer || by.includes('lot');
  const splits = [
    byLot && (({ column: { wafer } }: Sample) => (byWafer ? wafer : wafer.lot)),
    by.includes('device') && (({ column }: Sample) => column.measure.device),
    by.includes('setup') && (({ column }: Sample) => column.measure.setup),
  ];
  let groups = samples.length > 0 ? [samples] : [];
  for (const keyOf of splits) if (keyOf) groups = groups.flatMap((own) => [...groupBy(own, keyOf).values()]);
  return groups.map((own) => {
    const { wafer, measure } = own[0].column;
    const sole = (name: 'device' | 'setup'): string | null =>
      own.every(({ column }) => column.measure[name] === measure[name]) ? measure[name] : null;
    const group = {
      lot: byLot ? wafer.lot : null,
      wafer: byWafer ? wafer.wafer : null,
      device: sole('device'),
      setup: sole('setup'),
      parameter: measure.parameter,
      unit: measure.unit,
    };
    return { group, samples: own };
  });
}

const MOST_GROUPS = 20_000;

export function checkCount(groups: number): void {
  if (groups > MOST_GROUPS)
    throw new ServiceError(
      'invalid-input',
      `That makes over ${MOST_GROUPS} groups; filter the results, or group by less`,
    );
}

/** By what was measured, and then in the order of the lots' trend. */
export function inOrder<Row extends Group>({ directory }: Reading, rows: Row[]): Row[] {
  const byPlace = waferOrder(directory.settings.lot_order);
  const named = rows.map((row) => {
    const { lot, wafer, device, setup, parameter } = row;
    return { row, lot: lot ?? '', wafer: wafer ?? '', device: device ?? '', setup: setup ?? '', parameter };
  });
  return named
    .sort((a, b) => compareDeviceParameters(a, b) || compareNames(a.row.unit, b.row.unit) || byPlace(a, b))
    .map(({ row }) => row);
}
