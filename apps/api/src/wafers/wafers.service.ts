import { Injectable } from '@nestjs/common';
import { groupBy } from '@waferline/analysis';
import { samplesOf, type Reading, type StampedWafer } from '@waferline/catalogue';
import { ServiceError, type Actor } from '@waferline/platform';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { mapFilter } from '../maps/maps.service';
import type { Project } from '../projects/projects.types';
import { ReadingsService } from '../projects/readings.service';
import { binFilter } from '../results/results.service';
import { layoutsOf } from './layouts';
import {
  dieStatistics,
  drawn,
  outlierCount,
  pooledStatistics,
  waferSample,
  type WaferSample,
} from './wafer-sample';
import { WAFER_ORDERS, type WaferLayout, type WaferValues } from './wafers.types';

export const waferValuesQuery = z.object({
  device: text,
  setup: text,
  parameter: text,
  ...mapFilter.shape,
  ...binFilter.shape,
  order: z
    .enum(WAFER_ORDERS)
    .default('name')
    .describe('By name, or first the lowest or highest mean, the largest σ or the most outliers.'),
  skip: z.coerce.number().int().min(0).default(0),
  first: z.coerce.number().int().min(1).max(500).default(50),
});

/** The lower rank comes first, and a wafer without the figure last. */
const RANKS: Record<(typeof WAFER_ORDERS)[number], (sample: WaferSample) => number> = {
  name: () => 0,
  lowest: (sample) => dieStatistics(sample).mean ?? Number.MAX_VALUE,
  highest: (sample) => -(dieStatistics(sample).mean ?? -Number.MAX_VALUE),
  spread: (sample) => -(dieStatistics(sample).sigma ?? -1),
  outliers: (sample) => -outlierCount(sample),
};

const chosenWafers = (reading: Reading, filter: z.output<typeof mapFilter>): StampedWafer[] =>
  reading.wafers(filter).filter(({ measured }) => measured);

/** A monitor's files may give it in different units, and such values share neither a scale nor a mean. */
function unitOf(reading: Reading, filter: Parameters<Reading['columns']>[0]): string | undefined {
  const units = new Set<string>();
  for (const { wafer, measure } of reading.columns(filter)) if (wafer.measured) units.add(measure.unit);
  if (units.size > 1)
    throw new ServiceError(
      'invalid-input',
      `${filter.parameter} of ${filter.device} has values in "${[...units].sort().join('" and "')}"; choose a lot or wafer that has one unit`,
    );
  return [...units].at(0);
}

/** What wafer maps draw, as columns. */
@Injectable()
export class WafersService {
  constructor(private readonly readings: ReadingsService) {}

  layouts(actor: Actor, project: Project, args: object): Promise<WaferLayout[]> {
    const filter = parseFilter(mapFilter, args);
    return this.readings.read(actor, project, (reading) => layoutsOf(reading, chosenWafers(reading, filter)));
  }

  values(actor: Actor, project: Project, args: object): Promise<WaferValues> {
    const { order, skip, first, ...filter } = parseFilter(waferValuesQuery, args);
    return this.readings.read(actor, project, async (reading) => {
      const unit = unitOf(reading, filter);
      const byWafer = groupBy(await samplesOf(reading, filter), ({ column }) => column.wafer);
      const samples = chosenWafers(reading, filter).map((wafer) =>
        waferSample(wafer, byWafer.get(wafer) ?? []),
      );
      const shown = samples
        .map((sample) => ({ sample, rank: RANKS[order](sample) }))
        .sort((a, b) => a.rank - b.rank)
        .slice(skip, skip + first)
        .map(({ sample }) => sample);
      const layouts = await layoutsOf(
        reading,
        shown.map(({ wafer }) => wafer),
      );
      return {
        unit,
        waferCount: samples.length,
        statistics: pooledStatistics(samples),
        wafers: shown.map((sample, i) => ({
          layout: layouts[i],
          stale: reading.isStale(sample.wafer),
          ...drawn(sample),
        })),
      };
    });
  }
}
