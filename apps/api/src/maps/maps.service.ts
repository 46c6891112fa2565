import { Injectable } from '@nestjs/common';
import {
  alignmentOf,
  compareNames,
  compareWafers,
  groupBy,
  resolveSettings,
  type BinnedDie,
  type SettingsDocument,
} from '@waferline/analysis';
import { currentMaps, MEASURED_DIE, wafersOf } from '@waferline/catalogue';
import type { WaferMap as StoredMap } from '@waferline/formats';
import { fromJson, Platform, type Actor, type Transaction } from '@waferline/platform';
import { AS_GIVEN } from '@waferline/rf-core';
import { z } from 'zod';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Project } from '../projects/projects.types';
import { ReadingsService } from '../projects/readings.service';
import type { Bin, WaferMap } from './maps.types';

export const mapFilter = z.object({ lot: text, wafer: text }).partial();

/** Every measured die of a project, in order. */
export async function binnedDies(tx: Transaction, projectId: string): Promise<BinnedDie[]> {
  const rows = await tx.die.findMany({
    where: { wafer: { lot: { projectId } }, ...MEASURED_DIE },
    include: { wafer: { include: { lot: true } } },
  });
  return rows
    .map(({ wafer, x, y, onMap, bin, passing }) => ({
      lot: wafer.lot.name,
      wafer: wafer.name,
      x,
      y,
      onMap,
      bin,
      passing,
    }))
    .sort((a, b) => compareWafers(a, b) || a.x - b.x || a.y - b.y);
}

@Injectable()
export class MapsService extends TenantService {
  constructor(
    platform: Platform,
    private readonly readings: ReadingsService,
  ) {
    super(platform);
  }

  maps(actor: Actor, project: Project, args: object): Promise<WaferMap[]> {
    const filter = parseFilter(mapFilter, args);
    const alignments = resolveSettings(project.settings as SettingsDocument).wafer_maps;
    return this.as(actor, async (tx) => {
      const wafers = (await wafersOf(tx, [project.id])).filter(
        ({ lot, name }) => (filter.lot ?? lot) === lot && (filter.wafer ?? name) === name,
      );
      const rows = new Map(
        (
          await currentMaps(
            tx,
            wafers.map(({ id }) => id),
          )
        ).map((row) => [row.waferId, row]),
      );
      return wafers.flatMap(({ id, lot, name: wafer }) => {
        const row = rows.get(id);
        if (!row) return [];
        const { format, notch, axes, origin, pitch, diameter, bins, dies, assumptions } = fromJson<StoredMap>(
          row.map,
        );
        const { notch: corrected, ...alignment } = alignmentOf({ lot, wafer }, alignments) ?? {
          ...AS_GIVEN,
          notch,
        };
        const frame = {
          notch: corrected ?? notch,
          fileNotch: notch,
          xAxis: axes.x,
          yAxis: axes.y,
          origin,
          pitchX: pitch?.x,
          pitchY: pitch?.y,
          diameter,
        };
        return {
          lot,
          wafer,
          path: row.path,
          sha256: row.sha256,
          format,
          ...frame,
          bins,
          dies,
          assumptions,
          alignment,
        };
      });
    });
  }

  /** The bins that measured dies have. A code that passes on one map and not on another has no verdict. */
  bins(actor: Actor, project: Project): Promise<Bin[]> {
    return this.readings.read(actor, project, async (reading) => {
      const byCode = groupBy((await reading.binsOf(reading.directory.wafers)).flat(), ({ bin }) => bin);
      return [...byCode]
        .map(([code, own]) => {
          const verdicts = [...new Set(own.flatMap(({ passing }) => passing ?? []))];
          return { code, passing: verdicts.length === 1 ? verdicts[0] : null };
        })
        .sort((a, b) => compareNames(a.code, b.code));
    });
  }

  dies(actor: Actor, project: Project): Promise<BinnedDie[]> {
    return this.as(actor, (tx) => binnedDies(tx, project.id));
  }
}
