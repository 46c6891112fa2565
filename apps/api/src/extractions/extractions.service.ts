import { Injectable } from '@nestjs/common';
import { STEP_IDS } from '@waferline/analysis';
import {
  EXTRACTION_ROW,
  extractionBasisFinder,
  extractionFiles,
  findExtraction,
  readExtraction,
  readExtractionFile,
  recipeOf,
  saveExtraction,
  startExtraction,
  type ExtractionRow,
} from '@waferline/catalogue';
import { audit, type Actor } from '@waferline/platform';
import { SCALABLE_MODELS, SCALING } from '@waferline/rf-core';
import { z } from 'zod';
import { page, type Page } from '../http/paging';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { serial } from '../libraries/libraries.service';
import type { Project } from '../projects/projects.types';
import type { Extraction } from './extractions.types';
import { presentExtraction, presentOutcome } from './present';
import type { ExtractionResult } from './result.types';

/** Strict, since a misspelt key would leave a parameter free unseen. */
export const newExtraction = z.strictObject({
  from: serial
    .optional()
    .describe("The extraction whose recipe this one changes; by default it changes campaign.yaml's."),
  model: z.enum(SCALABLE_MODELS).optional().describe('Needed without `from`, as is the name.'),
  name: text.optional().describe('Of the subcircuit and the library.'),
  devices: z.array(text).min(1).max(1000).optional(),
  die: z.object({ lot: text, wafer: text, x: z.int(), y: z.int() }).optional(),
  fixed: z.record(text, z.number().nullable()).optional().describe('By parameter. Null releases one.'),
  ranges: z
    .partialRecord(z.enum(STEP_IDS), z.array(z.number()).length(2).nullable())
    .optional()
    .describe('By step, in volts. Null resets one.'),
  save: z.boolean().optional().describe('Make a library version of the outcome.'),
});

/** Extractions as jobs: starting them, how they stand, and what they found. */
@Injectable()
export class ExtractionsService extends TenantService {
  async start(actor: Actor, { id: projectId, slug }: Project, input: object): Promise<Extraction> {
    const { tenantId, email } = actor;
    const request = parseFilter(newExtraction, input);
    const number = await this.as(actor, async (tx) => {
      const stores = { tx, store: this.platform.store, tenantId };
      const row = await findExtraction(
        tx,
        projectId,
        await startExtraction(stores, projectId, email, request),
      );
      const { model, name } = recipeOf(row);
      await audit(tx, {
        actor: email,
        action: 'extraction.request',
        project: slug,
        subject: `extraction ${row.number}`,
        text: `Asked for extraction ${row.number}, of the ${SCALING[model].title} model ${name}.`,
        details: {
          model,
          name,
          from: request.from,
          save: request.save ?? false,
          fingerprint: row.fingerprint,
        },
      });
      return row.number;
    });
    await this.platform.queue.dispatch(tenantId);
    return this.get(actor, projectId, number);
  }

  async save(actor: Actor, projectId: string, number: unknown): Promise<Extraction> {
    const row = await this.row(actor, projectId, number);
    await this.as(actor, (tx) =>
      saveExtraction({ tx, store: this.platform.store, tenantId: actor.tenantId }, row, actor.email),
    );
    return this.get(actor, projectId, number);
  }

  async get(actor: Actor, projectId: string, number: unknown): Promise<Extraction> {
    const row = await this.row(actor, projectId, number);
    const basisOf = await this.as(actor, (tx) => extractionBasisFinder(tx, projectId));
    return presentExtraction(row, basisOf(recipeOf(row).model));
  }

  /** Newest first. */
  list(actor: Actor, projectId: string, args: object): Promise<Page<Extraction>> {
    return this.as(actor, async (tx) => {
      const basisOf = await extractionBasisFinder(tx, projectId);
      const fetch = async (take: number, after?: bigint): Promise<{ id: bigint; row: ExtractionRow }[]> => {
        const where = { projectId, number: { lt: serial.optional().parse(after) } };
        const rows = await tx.extraction.findMany({
          where,
          take,
          include: EXTRACTION_ROW,
          orderBy: { number: 'desc' },
        });
        return rows.map((row) => ({ id: BigInt(row.number), row }));
      };
      return page(args, await tx.extraction.count({ where: { projectId } }), fetch, ({ row }) =>
        presentExtraction(row, basisOf(recipeOf(row).model)),
      );
    });
  }

  async result(actor: Actor, projectId: string, number: unknown): Promise<ExtractionResult> {
    const row = await this.row(actor, projectId, number);
    return presentOutcome(await readExtraction(this.platform.store, row), extractionFiles(row));
  }

  async file(actor: Actor, projectId: string, number: unknown, name: string): Promise<string> {
    return readExtractionFile(this.platform.store, await this.row(actor, projectId, number), name);
  }

  row(actor: Actor, projectId: string, number: unknown): Promise<ExtractionRow> {
    return this.as(actor, (tx) => findExtraction(tx, projectId, serial.parse(number)));
  }
}
