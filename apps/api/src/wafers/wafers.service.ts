import { Injectable } from '@nestjs/common';
import {
  exclusionFinder,
  resolveSettings,
  waferGeometry,
  type Device,
  type Exclusion,
  type Settings,
  type SettingsDocument,
} from '@waferline/analysis';
import { currentMaps, wafersOf, type ProjectWafer } from '@waferline/catalogue';
import type { WaferMap } from '@waferline/formats';
import { fromJson, type Actor, type Transaction } from '@waferline/platform';
import { mean, medianOfSorted, outlierFences, positionKey, sampleVariance } from '@waferline/rf-core';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { mapFilter } from '../maps/maps.service';
import { presentExclusion } from '../mismatch/exclusions.service';
import type { Project } from '../projects/projects.types';
import { binFilter } from '../results/results.service';
import { columnsOf, diesInBins, flagsOf, indicesIn, measuredDies, type Positions } from './stored-columns';
import { WAFER_ORDERS, type DieStatistics, type WaferLayout, type WaferValues } from './wafers.types';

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

interface Sample {
  wafer: ProjectWafer;
  /** By measured die; NaN for none. */
  values: Float64Array;
  excluded: Map<Exclusion, number[]>;
  /** The values that count, sorted. */
  counted: Float64Array;
  statistics: DieStatistics;
}

function statisticsOf(sorted: Float64Array, excluded: number): DieStatistics {
  const n = sorted.length;
  return {
    n,
    excluded,
    mean: n > 0 ? mean(sorted) : null,
    median: n > 0 ? medianOfSorted(sorted) : null,
    sigma: n > 1 ? Math.sqrt(sampleVariance(sorted)) : null,
  };
}

function pooled(samples: Sample[]): DieStatistics {
  const all = new Float64Array(samples.reduce((n, { counted }) => n + counted.length, 0));
  let [filled, excluded] = [0, 0];
  for (const { counted, statistics } of samples) {
    all.set(counted, filled);
    filled += counted.length;
    excluded += statistics.excluded;
  }
  return statisticsOf(all.sort(), excluded);
}

function outliersOf({ values, counted, excluded }: Sample): number[] {
  const { low, high } = outlierFences(counted);
  const left = new Set([...excluded.values()].flat());
  return [...values.keys()].filter((i) => (values[i] < low || values[i] > high) && !left.has(i));
}

/** The lower rank comes first, and a wafer without the figure last. */
const RANKS: Record<(typeof WAFER_ORDERS)[number], (sample: Sample) => number> = {
  name: () => 0,
  lowest: ({ statistics }) => statistics.mean ?? Number.MAX_VALUE,
  highest: ({ statistics }) => -(statistics.mean ?? -Number.MAX_VALUE),
  spread: ({ statistics }) => -(statistics.sigma ?? -1),
  outliers: (sample) => -outliersOf(sample).length,
};

async function chosenWafers(
  tx: Transaction,
  projectId: string,
  { lot, wafer }: z.output<typeof mapFilter>,
): Promise<ProjectWafer[]> {
  return (await wafersOf(tx, [projectId])).filter(
    (one) => (lot ?? one.lot) === one.lot && (wafer ?? one.name) === one.name,
  );
}

const idsOf = (wafers: ProjectWafer[]): string[] => wafers.map(({ id }) => id);

async function layoutsOf(
  tx: Transaction,
  wafers: ProjectWafer[],
  dies: Map<string, Positions>,
  settings: Settings,
): Promise<WaferLayout[]> {
  const rows = await currentMaps(tx, idsOf(wafers.filter(({ hasMap }) => hasMap)));
  const maps = new Map(rows.map(({ waferId, map }) => [waferId, fromJson<WaferMap>(map)]));
  return wafers.map(({ id, lot, name: wafer }) => {
    const [x, y] = [[...(dies.get(id)?.x ?? [])], [...(dies.get(id)?.y ?? [])]];
    const { sites, pitch, centre, ...sides } = waferGeometry({ lot, wafer }, maps.get(id), settings);
    const measured = new Set(x.map((_, i) => positionKey({ x: x[i], y: y[i] })));
    const others = sites.filter((site) => !measured.has(positionKey(site)));
    return {
      lot,
      wafer,
      x,
      y,
      otherX: others.map((site) => site.x),
      otherY: others.map((site) => site.y),
      ...sides,
      pitchX: pitch?.x,
      pitchY: pitch?.y,
      centreX: centre?.x,
      centreY: centre?.y,
    };
  });
}

/** What wafer maps draw, as columns. It comes from the wafers' summaries, and reads no row of results. */
@Injectable()
export class WafersService extends TenantService {
  layouts(actor: Actor, project: Project, args: object): Promise<WaferLayout[]> {
    const filter = parseFilter(mapFilter, args);
    const settings = resolveSettings(project.settings as SettingsDocument);
    return this.snapshot(actor, async (tx) => {
      const wafers = await chosenWafers(tx, project.id, filter);
      return layoutsOf(tx, wafers, await measuredDies(tx, idsOf(wafers)), settings);
    });
  }

  values(actor: Actor, project: Project, args: object): Promise<WaferValues> {
    const query = parseFilter(waferValuesQuery, args);
    const { device, setup, parameter, bins, order, skip, first } = query;
    const settings = resolveSettings(project.settings as SettingsDocument);
    const exclusionOf = exclusionFinder(settings.exclusions, project.devices as Device[]);
    return this.snapshot(actor, async (tx) => {
      const wafers = await chosenWafers(tx, project.id, query);
      const dies = await measuredDies(tx, idsOf(wafers));
      const columns = await columnsOf(tx, project.id, idsOf(wafers), query);
      const binned = bins && (await diesInBins(tx, idsOf(wafers), bins));

      const sampleOf = (wafer: ProjectWafer): Sample => {
        const [own, column] = [dies.get(wafer.id) as Positions, columns.get(wafer.id)];
        const [inColumn, inBins] = [indicesIn(own, column), binned && indicesIn(own, binned.get(wafer.id))];
        const values = new Float64Array(inColumn.length).fill(NaN);
        const [excluded, kept] = [new Map<Exclusion, number[]>(), [] as number[]];
        for (let i = 0; column && i < values.length; i++) {
          if (inColumn[i] < 0 || (inBins && inBins[i] < 0)) continue;
          values[i] = column.value[inColumn[i]];
          const [x, y] = [own.x[i], own.y[i]];
          const exclusion = exclusionOf({
            lot: wafer.lot,
            wafer: wafer.name,
            x,
            y,
            device,
            setup,
            parameter,
          });
          if (!exclusion) kept.push(values[i]);
          else if (excluded.has(exclusion)) excluded.get(exclusion)?.push(i);
          else excluded.set(exclusion, [i]);
        }
        const counted = new Float64Array(kept).sort();
        const statistics = statisticsOf(counted, [...excluded.values()].flat().length);
        return { wafer, values, excluded, counted, statistics };
      };
      const samples = wafers.map(sampleOf);
      const shown = samples
        .map((sample) => ({ sample, rank: RANKS[order](sample) }))
        .sort((a, b) => a.rank - b.rank)
        .slice(skip, skip + first)
        .map(({ sample }) => sample);

      const shownWafers = shown.map(({ wafer }) => wafer);
      const layouts = await layoutsOf(tx, shownWafers, dies, settings);
      const flags = await flagsOf(tx, idsOf(shownWafers), query);
      return {
        unit: [...columns.values()].at(0)?.unit,
        waferCount: wafers.length,
        statistics: pooled(samples),
        wafers: shown.map((sample, i) => {
          const { wafer, values, excluded, statistics } = sample;
          const { x, y } = layouts[i];
          const own = new Map(flags.get(wafer.id)?.map(([x, y, list]) => [positionKey({ x, y }), list]));
          return {
            layout: layouts[i],
            stale: wafer.stale,
            values: Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
            outliers: outliersOf(sample),
            flagged: x.flatMap((_, die) => {
              const list = own.get(positionKey({ x: x[die], y: y[die] }));
              return list && !Number.isNaN(values[die]) ? { die, flags: list } : [];
            }),
            excluded: [...excluded].map(([entry, dies]) => ({ dies, exclusion: presentExclusion(entry) })),
            statistics,
          };
        }),
      };
    });
  }
}
