import { Injectable } from '@nestjs/common';
import {
  basisFinder,
  findVersion,
  startVerification,
  VERIFICATION_ROW,
  type VerificationRow,
} from '@waferline/catalogue';
import { audit, found, type Actor, type Transaction } from '@waferline/platform';
import { z } from 'zod';
import { page, type Page } from '../http/paging';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Project } from '../projects/projects.types';
import { serial } from './libraries.service';
import { presentVerification } from './present';
import type { Verification } from './verifications.types';

export const newVerification = z.object({
  library: text,
  version: serial.optional().describe('The latest by default.'),
  section: text.optional().describe('By default what lies outside the sections, or else the only one.'),
  lot: text.optional(),
  wafer: text.optional().describe('Of that lot.'),
  again: z.boolean().optional().describe('Run it although one with the same fingerprint has a result.'),
});

export const verificationFilter = z.object({ library: text.optional(), version: serial.optional() });

export async function verificationRow(
  tx: Transaction,
  slug: string,
  number: unknown,
): Promise<VerificationRow> {
  const where = { project: { slug: text.parse(slug) }, number: serial.parse(number) };
  return found(
    await tx.verification.findFirst({ where, include: VERIFICATION_ROW }),
    `verification ${where.number} of project ${slug}`,
  );
}

/** Verifications as jobs: starting them, and how they stand. */
@Injectable()
export class VerificationsService extends TenantService {
  async start(actor: Actor, project: Project, input: object): Promise<Verification> {
    const { library, version, ...choices } = parseFilter(newVerification, input);
    const { number } = await this.as(actor, async (tx) => {
      const row = await startVerification(
        { tx, store: this.platform.store, tenantId: actor.tenantId },
        { ...choices, version: await findVersion(tx, project.id, library, version), createdBy: actor.email },
      );
      const { section, lot, wafer, fingerprint } = row;
      await audit(tx, {
        actor: actor.email,
        action: 'verification.request',
        project: project.slug,
        subject: `verification ${row.number}`,
        text: `Asked for verification ${row.number}, of version ${row.version.number} of library ${library}.`,
        details: { library, version: row.version.number, section, lot, wafer, fingerprint },
      });
      return row;
    });
    await this.platform.queue.dispatch(actor.tenantId);
    return this.get(actor, project.slug, number);
  }

  get(actor: Actor, slug: string, number: unknown): Promise<Verification> {
    return this.as(actor, async (tx) => {
      const row = await verificationRow(tx, slug, number);
      return presentVerification(slug, row, (await basisFinder(tx, row.projectId))(row));
    });
  }

  /** Newest first. */
  list(actor: Actor, { id: projectId, slug }: Project, args: object): Promise<Page<Verification>> {
    const { library, version } = parseFilter(verificationFilter, args);
    const where = { projectId, version: { number: version, library: { name: library } } };
    return this.as(actor, async (tx) => {
      return page(
        args,
        await tx.verification.count({ where }),
        async (take, after) => {
          const number = after === undefined ? {} : { lt: serial.parse(after) };
          const rows = await tx.verification.findMany({
            where: { ...where, number },
            include: VERIFICATION_ROW,
            orderBy: { number: 'desc' },
            take,
          });
          if (rows.length === 0) return [];
          const basisOf = await basisFinder(tx, projectId);
          return rows.map((row) => ({ id: BigInt(row.number), row, now: basisOf(row) }));
        },
        ({ row, now }) => presentVerification(slug, row, now),
      );
    });
  }
}
