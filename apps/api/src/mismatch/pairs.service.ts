import { Injectable } from '@nestjs/common';
import {
  correlationMatrix,
  distributionCharts,
  distributionOf,
  featuredParameters,
  filterByBins,
  gatherPairs,
  hasMismatch,
  resolveSettings,
  scatterChart,
  waferKey,
  type Flag,
  type MismatchInput,
  type Pair,
} from '@waferline/analysis';
import { staleFlags, definitionOf, wafersOf } from '@waferline/catalogue';
import { found, ServiceError, type Actor, type Prisma, type Transaction } from '@waferline/platform';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { binnedDies } from '../maps/maps.service';
import type { Project } from '../projects/projects.types';
import { presentResult } from '../results/present';
import { binFilter } from '../results/results.service';
import type { Result } from '../results/results.types';
import { presentExclusion } from './exclusions.service';
import type { MismatchCorrelations, MismatchDistribution } from './figures.types';
import { overallStudy } from './overall-study';

const MOST_PARAMETERS = 60;

export const distributionFilter = binFilter.extend({
  pair: text,
  parameter: text,
  setup: text.optional(),
  scope: text.regex(/^(all$|lot:|wafer:)/, 'must be all, lot:LOT or wafer:LOT/WAFER').default('all'),
});
export const correlationFilter = binFilter.extend({
  pair: text,
  parameters: z
    .union([z.array(text), text.transform((list) => list.split(','))])
    .refine((names) => names.length <= MOST_PARAMETERS, `takes ${MOST_PARAMETERS} at most`)
    .optional()
    .describe('With commas. By default the main ones.'),
});

/** A pair with those of its current results that match. Its samples hold them as the API gives them. */
async function loadPair(
  tx: Transaction,
  projectId: string,
  { pair: name, bins }: { pair: string; bins?: string[] },
  where: Prisma.ResultWhereInput,
): Promise<{ pair: Pair; flags: Flag[] }> {
  const { devices, settings } = await definitionOf(tx, projectId);
  const members = devices.filter(({ pair }) => pair === name);
  const rows = await tx.result.findMany({
    where: { ...where, projectId, current: true, device: { in: members.map((device) => device.name) } },
  });
  const stale = new Set(
    (await wafersOf(tx, [projectId]))
      .filter((wafer) => wafer.stale)
      .map(({ lot, name: wafer }) => waferKey({ lot, wafer })),
  );
  const results = rows.map((row) => presentResult(row, stale.has(waferKey(row))) as MismatchInput);
  const { values, flags } = bins
    ? filterByBins(results, await binnedDies(tx, projectId), bins)
    : { values: results, flags: [] };
  const pair = found(gatherPairs(members, values, resolveSettings(settings)).at(0), `pair ${name}`);
  return { pair, flags: [...flags, ...(await staleFlags(tx, projectId))] };
}

/** One pair, die by die. It is computed on request from that pair's results. */
@Injectable()
export class PairsService extends TenantService {
  async distribution(actor: Actor, project: Project, args: object): Promise<MismatchDistribution> {
    const { parameter, setup, scope, ...choice } = parseFilter(distributionFilter, args);
    const { pair, flags } = await this.as(actor, (tx) =>
      loadPair(tx, project.id, choice, { parameter, setup }),
    );
    const sets = pair.sets.filter(({ output }) => hasMismatch(output));
    if (sets.length > 1)
      throw new ServiceError(
        'invalid-input',
        `${pair.name} has ${parameter} in several setups; name one of ${sets.map((set) => set.setup).join(', ')}`,
      );
    const set = found(sets.at(0), `mismatch of ${parameter} for ${pair.name}`);
    const whole = distributionOf(pair.name, set);
    const inScope = whole.points
      .map((point, i) => ({ point, sample: set.samples[i] }))
      .filter(({ point: { lot, wafer } }) => ['all', `lot:${lot}`, `wafer:${lot}/${wafer}`].includes(scope));
    return {
      ...whole,
      flags,
      charts: distributionCharts({ ...whole, points: inScope.map(({ point }) => point) }),
      points: inScope.map(({ point: { lot, wafer, x, y, delta, outlier, exclusion }, sample }) => ({
        lot,
        wafer,
        x,
        y,
        delta,
        outlier,
        a: sample.a as Result,
        b: sample.b as Result,
        exclusion: exclusion && presentExclusion(exclusion),
      })),
    };
  }

  correlations(actor: Actor, project: Project, args: object): Promise<MismatchCorrelations> {
    const { parameters: wished, ...choice } = parseFilter(correlationFilter, args);
    return this.as(actor, async (tx) => {
      const { rows, models } = (await overallStudy(tx, project.id, choice.bins)).study;
      const offered = rows.filter((row) => row.pair === choice.pair).map(({ parameter }) => parameter);
      const parameters = wished ? [...new Set(wished)] : featuredParameters(offered, models);
      const { pair, flags } = await loadPair(tx, project.id, choice, { parameter: { in: parameters } });
      const matrix = correlationMatrix(pair, parameters, rows, models);
      const distributions = (parameters.length > 2 ? [] : matrix.columns).flatMap(({ setup, parameter }) =>
        pair.sets
          .filter((set) => set.setup === setup && set.parameter === parameter)
          .map((set) => distributionOf(pair.name, set)),
      );
      const plotted = distributions.length > 0 ? matrix.cells : [];
      return {
        ...matrix,
        flags,
        charts: plotted.map(({ first, second }) => scatterChart(distributions[first], distributions[second])),
      };
    });
  }
}
