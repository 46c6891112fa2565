import { Injectable } from '@nestjs/common';
import {
  capabilityTable,
  comparisonView,
  filterByBins,
  gatherColumns,
  goldenDies,
  groupRows,
  MAIN_PARAMETERS,
  resolveSettings,
  studyCapability,
  studyVariation,
  variationViews,
  type Capabilities,
  type Device,
  type GoldenDies,
  type Settings,
  type Table,
  type VariationData,
  type VariationStudy,
} from '@waferline/analysis';
import { staleFlags, currentResults, definitionOf } from '@waferline/catalogue';
import type { Actor, Prisma } from '@waferline/platform';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { binnedDies } from '../maps/maps.service';
import type { Project } from '../projects/projects.types';
import { binFilter } from '../results/results.service';
import type { VariationDetail, VariationOverview } from './variation.types';

const parameters = z
  .union([text.transform((list) => list.split(',')), z.array(text).max(1000)])
  .transform((names) => (names.some(Boolean) ? names.filter(Boolean) : undefined))
  .describe('Names of parameters, with commas.');
const device = text.describe('Either device of a pair stands for the pair.');

export const goldenFilter = binFilter.extend({ parameters: parameters.optional() });
export const variationFilter = goldenFilter.extend({ device: device.optional(), setup: text.optional() });
export const detailFilter = binFilter.extend({ device, setup: text, parameter: text });

type Where = (definition: { devices: Device[]; settings: Settings }) => Prisma.ResultWhereInput;

function withPartner(devices: readonly Device[], name: string | undefined): Prisma.ResultWhereInput {
  if (name === undefined) return {};
  const pair = devices.find((one) => one.name === name)?.pair;
  return {
    device: { in: pair ? devices.filter((one) => one.pair === pair).map((one) => one.name) : [name] },
  };
}

function namedOrMain(devices: readonly Device[], names: readonly string[] = []): Prisma.ResultWhereInput {
  if (names.length > 0) return { parameter: { in: [...names] } };
  const monitors = devices.filter(({ kind }) => kind === 'monitor').map(({ name }) => name);
  return { OR: [{ parameter: { in: [...MAIN_PARAMETERS] } }, { device: { in: monitors } }] };
}

/** Process variation, computed on request from the results that the question needs. */
@Injectable()
export class VariationService extends TenantService {
  /** Of all parameters, unless some are named. */
  async studies(actor: Actor, project: Project, args: object): Promise<VariationStudy[]> {
    const { bins, device, setup, parameters } = parseFilter(variationFilter, args);
    const data = await this.load(actor, project, bins, ({ devices }) => ({
      setup,
      parameter: parameters && { in: parameters },
      ...withPartner(devices, device),
    }));
    return studyVariation(data);
  }

  /** Of the main parameters, unless some are named. */
  async overview(actor: Actor, project: Project, args: object): Promise<VariationOverview> {
    const { bins, device, setup, parameters } = parseFilter(variationFilter, args);
    const data = await this.load(actor, project, bins, ({ devices }) => ({
      setup,
      ...namedOrMain(devices, parameters),
      ...withPartner(devices, device),
    }));
    const rows = studyVariation(data)
      .map(({ row }) => row)
      .filter(({ devices }) => device === undefined || devices.includes(device));
    return { rows, view: rows.length > 0 ? comparisonView(rows) : null };
  }

  async detail(actor: Actor, project: Project, args: object): Promise<VariationDetail | null> {
    const { bins, device, setup, parameter } = parseFilter(detailFilter, args);
    const data = await this.load(actor, project, bins, ({ devices }) => ({
      setup,
      parameter,
      ...withPartner(devices, device),
    }));
    const [study] = studyVariation(data)
      .filter(({ row }) => row.devices.includes(device))
      .sort((a, b) => b.row.dies - a.row.dies);
    if (!study) return null;
    return {
      summary: study.row,
      groups: groupRows(study),
      views: variationViews(data, study, studyCapability(data).rows),
    };
  }

  async capabilities(
    actor: Actor,
    project: Project,
    args: object,
  ): Promise<Capabilities & { tables: Table[] }> {
    const data = await this.load(actor, project, parseFilter(binFilter, args).bins, ({ settings }) => ({
      parameter: { in: [...new Set(settings.spec_limits.map(({ parameter }) => parameter))] },
    }));
    const found = studyCapability(data);
    return { ...found, tables: capabilityTable('Cpk by device', found.rows) };
  }

  async goldenDies(actor: Actor, project: Project, args: object): Promise<GoldenDies> {
    const { bins, parameters } = parseFilter(goldenFilter, args);
    const data = await this.load(actor, project, bins, ({ devices, settings }) =>
      namedOrMain(devices, parameters ?? settings.golden_parameters),
    );
    return goldenDies(data, parameters);
  }

  private async load(
    actor: Actor,
    { id }: Project,
    bins: string[] | undefined,
    where: Where,
  ): Promise<VariationData> {
    const { devices, settings, values, flags } = await this.as(actor, async (tx) => {
      // Asked first, so that work which ends during the reading still marks it.
      const stale = await staleFlags(tx, id);
      const stored = await definitionOf(tx, id);
      const definition = { devices: stored.devices, settings: resolveSettings(stored.settings) };
      const results = await currentResults(tx, { projectId: id, ...where(definition) });
      const kept = bins
        ? filterByBins(results, await binnedDies(tx, id), bins)
        : { values: results, flags: [] };
      return { ...definition, values: kept.values, flags: [...kept.flags, ...stale] };
    });
    return gatherColumns(devices, values, settings, flags);
  }
}
