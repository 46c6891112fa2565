import { Injectable } from '@nestjs/common';
import { compareDeviceParameters, compareNames } from '@waferline/analysis';
import { MEASURED_DIE, wafersOf } from '@waferline/catalogue';
import { found, type Actor } from '@waferline/platform';
import { z } from 'zod';
import { batched } from '../http/batch';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Die, MeasuredParameter, Project, Setup, Wafer } from './projects.types';

const coordinate = z.coerce.number().pipe(z.int32());
export const diePosition = z.object({ lot: text, wafer: text, x: coordinate, y: coordinate });

const wafersOfProject = batched(wafersOf, ({ projectId }) => projectId);
const diesOfWafer = batched(
  (tx, ids) =>
    tx.die.findMany({
      where: { waferId: { in: ids }, ...MEASURED_DIE },
      orderBy: [{ x: 'asc' }, { y: 'asc' }],
    }),
  ({ waferId }) => waferId,
);
const setupsOfDie = batched(
  (tx, ids) => tx.setup.findMany({ where: { dieId: { in: ids } } }),
  ({ dieId }) => dieId,
);

/** A project's wafers, dies and setups. */
@Injectable()
export class CatalogueService extends TenantService {
  wafers(actor: Actor, project: Project): Promise<Wafer[]> {
    return wafersOfProject(this.platform, actor, project.id);
  }

  async dies(actor: Actor, wafer: Wafer): Promise<Die[]> {
    return (await diesOfWafer(this.platform, actor, wafer.id)).map((die) => ({
      ...die,
      lot: wafer.lot,
      wafer: wafer.name,
    }));
  }

  async die(actor: Actor, project: Project, position: object): Promise<Die> {
    const { lot, wafer, x, y } = diePosition.parse(position);
    const where = { x, y, wafer: { name: wafer, lot: { name: lot, projectId: project.id } } };
    const die = found(
      await this.as(actor, (tx) => tx.die.findFirst({ where })),
      `die (${x}, ${y}) on wafer ${lot}/${wafer}`,
    );
    return { ...die, lot, wafer };
  }

  async setups(actor: Actor, die: Die): Promise<Setup[]> {
    return (await setupsOfDie(this.platform, actor, die.id)).toSorted(
      (a, b) => compareNames(a.device, b.device) || compareNames(a.name, b.name),
    );
  }

  async parameters(actor: Actor, project: Project): Promise<MeasuredParameter[]> {
    const rows = await this.as(
      actor,
      (tx) => tx.$queryRaw<MeasuredParameter[]>`
      SELECT device, setup, parameter, min(unit) AS unit FROM wafer_values
      WHERE project_id = ${project.id}::uuid GROUP BY device, setup, parameter`,
    );
    return rows.sort(compareDeviceParameters);
  }
}
