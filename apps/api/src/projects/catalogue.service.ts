import { Injectable } from '@nestjs/common';
import { compareDeviceParameters, compareNames } from '@waferline/analysis';
import { MEASURED_DIE } from '@waferline/catalogue';
import { found, Platform, type Actor } from '@waferline/platform';
import { z } from 'zod';
import { batched } from '../http/batch';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Die, MeasuredParameter, Project, Setup, Wafer } from './projects.types';
import { ReadingsService } from './readings.service';

const coordinate = z.coerce.number().pipe(z.int32());
export const diePosition = z.object({ lot: text, wafer: text, x: coordinate, y: coordinate });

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
  constructor(
    platform: Platform,
    private readonly readings: ReadingsService,
  ) {
    super(platform);
  }

  wafers(actor: Actor, project: Project): Promise<Wafer[]> {
    return this.readings.read(actor, project, (reading) =>
      reading.directory.wafers
        .filter(({ measured }) => measured)
        .map((one) => ({
          id: one.id,
          lot: one.lot,
          name: one.wafer,
          hasMap: one.mapId !== null,
          stale: reading.isStale(one),
        })),
    );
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

  /** One that has several units is listed once, with the first. */
  parameters(actor: Actor, project: Project): Promise<MeasuredParameter[]> {
    return this.readings.read(actor, project, ({ directory }) =>
      directory.measures
        .map(({ measure }) => measure)
        .filter((one, i, all) => i === 0 || compareDeviceParameters(all[i - 1], one) !== 0),
    );
  }
}
