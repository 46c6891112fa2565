import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  describeExclusion,
  exclusionFinder,
  exclusionKey,
  exclusionSetting,
  foldName,
  foldWafer,
  resolveSettings,
  type Device,
  type Exclusion as Entry,
  type SettingsDocument,
} from '@waferline/analysis';
import { wafersOf } from '@waferline/catalogue';
import { found, ServiceError, type Actor, type Transaction } from '@waferline/platform';
import { z } from 'zod';
import { DefinitionsService } from '../definitions/definitions.service';
import { parseFilter, text } from '../http/shapes';
import type { Project } from '../projects/projects.types';
import { resultFilter } from '../results/results.service';
import type { Exclusion } from './exclusions.types';

const name = text.min(1).max(200);
export const exclusionInput = z.strictObject({
  lot: name,
  wafer: name,
  x: z.int32().optional(),
  y: z.int32().optional(),
  pair: name.optional(),
  device: name.optional(),
  setup: name.optional(),
  parameter: name.optional(),
  reason: text.trim().min(1, 'must say why'),
});
export const placeFilter = resultFilter.pick({ lot: true, wafer: true, x: true, y: true });

const idOf = (entry: Entry): string =>
  createHash('sha256').update(exclusionKey(entry)).digest('hex').slice(0, 16);

export const presentExclusion = (entry: Entry): Exclusion => ({ id: idOf(entry), ...entry });

/** Whether an entry bears on a place. A field that either lacks stands for any. */
function bearsOn(entry: Entry, { lot, wafer, x, y }: z.output<typeof placeFilter>): boolean {
  const agree = (own?: number, wanted?: number): boolean =>
    own === undefined || wanted === undefined || own === wanted;
  return (
    foldName(lot ?? entry.lot) === foldName(entry.lot) &&
    foldWafer(wafer ?? entry.wafer) === foldWafer(entry.wafer) &&
    agree(entry.x, x) &&
    agree(entry.y, y)
  );
}

async function coversAValue(
  tx: Transaction,
  projectId: string,
  devices: Device[],
  entry: Entry,
): Promise<boolean> {
  const covers = exclusionFinder([entry], devices);
  const { x, y } = entry;
  for (const { lot, name: wafer } of await wafersOf(tx, [projectId])) {
    if (!bearsOn(entry, { lot, wafer })) continue;
    const columns = await tx.result.groupBy({
      by: ['device', 'setup', 'parameter'],
      where: { projectId, current: true, lot, wafer, x, y },
    });
    if (columns.some((column) => covers({ lot, wafer, x: x ?? 0, y: y ?? 0, ...column }))) return true;
  }
  return false;
}

/** The `exclusions` of a project's settings. Each change makes a version of its recipe, and recomputes only statistics. */
@Injectable()
export class ExclusionsService {
  constructor(private readonly definitionsService: DefinitionsService) {}

  list(project: Project, args: object): Exclusion[] {
    const place = parseFilter(placeFilter, args);
    const { exclusions } = resolveSettings(project.settings as SettingsDocument);
    return exclusions.filter((entry) => bearsOn(entry, place)).map(presentExclusion);
  }

  async add(actor: Actor, project: Project, input: object): Promise<Exclusion> {
    const on = new Date().toISOString().slice(0, 10);
    const entry = exclusionSetting.parse({ ...parseFilter(exclusionInput, input), by: actor.email, on });
    await this.definitionsService.changeSettings(actor, project, async (tx, { devices, settings }) => {
      const { exclusions } = resolveSettings(settings);
      const same = exclusions.find((other) => exclusionKey(other) === exclusionKey(entry));
      if (same)
        throw new ServiceError('conflict', `${describeExclusion(same)} is excluded already: ${same.reason}`);
      if (!(await coversAValue(tx, project.id, devices, entry)))
        throw new ServiceError('invalid-input', `${describeExclusion(entry)} matches no value`);
      return {
        settings: { ...settings, exclusions: [...exclusions, entry] },
        event: {
          action: 'exclusion.add',
          text: `Excluded ${describeExclusion(entry)}, for the reason "${entry.reason}".`,
          details: entry,
        },
      };
    });
    return presentExclusion(entry);
  }

  /** Gives the entry that was lifted. */
  async lift(actor: Actor, project: Project, id: string): Promise<Exclusion> {
    let lifted: Entry | undefined;
    await this.definitionsService.changeSettings(actor, project, async (_, { settings }) => {
      const { exclusions } = resolveSettings(settings);
      lifted = found(
        exclusions.find((entry) => idOf(entry) === id),
        'such exclusion',
      );
      const kept = exclusions.filter((entry) => idOf(entry) !== id);
      return {
        settings: { ...settings, exclusions: kept.length > 0 ? kept : undefined },
        event: {
          action: 'exclusion.lift',
          text: `Lifted the exclusion of ${describeExclusion(lifted)}.`,
          details: lifted,
        },
      };
    });
    return presentExclusion(lifted as Entry);
  }
}
