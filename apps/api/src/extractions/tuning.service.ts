import { Injectable } from '@nestjs/common';
import {
  cardFor,
  checkRecipe,
  gatherProcessData,
  processOf,
  STEP_IDS,
  stepCurves,
  type Chart,
  type Process,
  type ProcessData,
} from '@waferline/analysis';
import {
  hasSameEquations,
  readExtraction,
  readSource,
  recipeOf,
  type ExtractionRow,
} from '@waferline/catalogue';
import { Platform, ServiceError } from '@waferline/platform';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { Recent } from './recent';

const numbers = z.record(text, z.number());

/** A query string has no objects, and gives them as NAME:VALUE,NAME:VALUE. */
const assignments = z.preprocess(
  (given) =>
    typeof given === 'string'
      ? Object.fromEntries(
          given
            .split(',')
            .filter(Boolean)
            .map((entry) => entry.split(/:(.*)/s))
            .map(([name, value]) => [name, value?.trim() ? Number(value) : NaN]),
        )
      : given,
  numbers,
);

export const curveQuery = z.strictObject({
  step: z.enum(STEP_IDS),
  device: text.optional().describe("By default the extraction's first."),
  values: assignments.optional(),
});

const count = z.coerce.number().optional();

export const cardQuery = z.strictObject({
  w: z.coerce.number().describe('In µm, as is l.'),
  l: z.coerce.number(),
  nf: count,
  nb: count,
  nc: count,
  shifts: assignments.optional(),
});

/** Curves and cards of an extraction's values, made on request. */
@Injectable()
export class TuningService {
  private readonly data = new Recent<ProcessData>(4);
  private readonly processes = new Recent<Process>(64);

  constructor(private readonly platform: Platform) {}

  async curves(row: ExtractionRow, query: object): Promise<Chart[]> {
    const { step, device, values: overrides } = parseFilter(curveQuery, query);
    const { name, model, values } = await this.process(row);
    const { fixed } = checkRecipe({ name, model, fixed: overrides });
    const { devices, die } = recipeOf(row);
    // Not by the whole fingerprint, so that the reruns of a tuning share their data.
    const data = await this.data.get(
      JSON.stringify([row.tenantId, row.projectId, row.basis, devices, die]),
      async () => gatherProcessData(await readSource(this.platform, row), { devices, die }),
    );
    return stepCurves(data, model, { ...values, ...fixed }, step, device);
  }

  async card(row: ExtractionRow, query: object): Promise<string> {
    return cardFor(await this.process(row), parseFilter(cardQuery, query));
  }

  private process(row: ExtractionRow): Promise<Process> {
    return this.processes.get(`${row.tenantId} ${row.id}`, async () => {
      const extraction = await readExtraction(this.platform.store, row);
      if (!hasSameEquations(row))
        throw new ServiceError(
          'conflict',
          `The scaling equations have changed since extraction ${row.number}, so its values give other cards than its library has; extract again`,
        );
      return processOf(extraction);
    });
  }
}
