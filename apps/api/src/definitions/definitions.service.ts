import { Injectable } from '@nestjs/common';
import {
  alignmentEntry,
  alignmentSetting,
  DEVICE_TABLE,
  deviceRow,
  type CampaignDefinition,
  type Device,
  type SettingsDocument,
  foldName,
  foldWafer,
  readDefinition,
  resolveSettings,
  summarising,
  withCampaignFiles,
} from '@waferline/analysis';
import {
  definitionOf,
  knownOf,
  queueAnalyses,
  storeDefinition,
  wafersOf,
  type Answers,
  type ProjectWafer,
} from '@waferline/catalogue';
import { z } from 'zod';
import { found, fromJson, lock, ServiceError, type Actor, type Transaction } from '@waferline/platform';
import { parseFilter } from '../http/shapes';
import type { Project } from '../projects/projects.types';
import { insertUpload, type UploadView } from '../uploads/upload-views';
import { UploadsService, type ProjectEvent } from '../uploads/uploads.service';
import { answersOf, checkBasedOn } from './definition-input';

const NO_FILES = summarising({ paths: [], read: () => Promise.reject(new Error('An edit has no files')) });

/** Its subject is the version of the recipe that the edit leaves. */
type EditEvent = Omit<ProjectEvent, 'subject'>;

/** Edits of a project's devices and settings. Each is recorded as an upload without files, and recomputes what it affects. */
@Injectable()
export class DefinitionsService {
  constructor(private readonly uploadsService: UploadsService) {}

  edit(actor: Actor, project: Project, input: unknown): Promise<UploadView> {
    const answers = answersOf(input);
    if (Object.keys(answers).length === 0)
      throw new ServiceError('invalid-input', 'Give devices or settings');
    return this.apply(actor, project, async (tx) => {
      await checkBasedOn(tx, project.id, input);
      return {
        answers,
        event: { action: 'recipe.edit', text: `Edited ${Object.keys(answers).join(' and ')}.` },
      };
    });
  }

  /** Replaces the entry of `wafer_maps` for this lot and wafer, and those for any wafers that it covers. */
  align(actor: Actor, project: Project, input: object): Promise<UploadView> {
    const { lot, wafer, ...alignment } = parseFilter(alignmentSetting, input);
    return this.changeSettings(actor, project, async (tx, { settings }) => {
      const isMeant = (one: ProjectWafer): boolean =>
        foldName(lot ?? one.lot) === foldName(one.lot) &&
        foldWafer(wafer ?? one.name) === foldWafer(one.name);
      found((await wafersOf(tx, [project.id])).find(isMeant), 'such wafer');
      const others = resolveSettings(settings).wafer_maps.filter(
        (entry) => (lot !== undefined && entry.lot !== lot) || (wafer !== undefined && entry.wafer !== wafer),
      );
      const entries = [...others, { lot, wafer, ...alignment }].map((entry) => ({
        lot: entry.lot,
        wafer: entry.wafer,
        ...alignmentEntry(entry),
      }));
      const where = `${wafer === undefined ? 'every wafer' : `wafer ${wafer}`} of ${lot === undefined ? 'every lot' : `lot ${lot}`}`;
      return {
        settings: { ...settings, wafer_maps: entries },
        event: {
          action: 'recipe.align',
          text: `Aligned the map of ${where}.`,
          details: { lot, wafer, ...alignment },
        },
      };
    });
  }

  /** Changes some settings as they are under the project's lock, so that concurrent changes all hold. */
  changeSettings(
    actor: Actor,
    project: Project,
    change: (
      tx: Transaction,
      definition: CampaignDefinition,
    ) => Promise<{ settings: SettingsDocument; event: EditEvent }>,
  ): Promise<UploadView> {
    return this.apply(actor, project, async (tx) => {
      const { settings, event } = await change(tx, await definitionOf(tx, project.id));
      return { answers: answersOf({ settings }), event };
    });
  }

  /** Makes an earlier version the next one. Devices that have gained files since then stay as they are. */
  restore(actor: Actor, project: Project, version: number): Promise<UploadView> {
    return this.apply(actor, project, async (tx) => {
      const recipe = found(
        await tx.recipe.findFirst({ where: { projectId: project.id, version: z.int32().parse(version) } }),
        `recipe ${version}`,
      );
      const earlier = fromJson<Device[]>(recipe.devices);
      const inUse = (await knownOf(tx, project.id, { [DEVICE_TABLE]: '' })).devices;
      const devices = [
        ...earlier,
        ...inUse.filter(({ name }) => !earlier.some((device) => device.name === name)),
      ];
      return {
        answers: answersOf({ devices: devices.map(deviceRow), settings: recipe.settings }),
        event: {
          action: 'recipe.restore',
          text: `Restored recipe ${version}.`,
          details: { restored: version },
        },
      };
    });
  }

  private apply(
    actor: Actor,
    project: Project,
    edit: (tx: Transaction) => Promise<{ answers: Answers; event: EditEvent }>,
  ): Promise<UploadView> {
    return this.uploadsService.changing(actor, project, async (tx) => {
      await lock(tx, project.id);
      const { answers, event } = await edit(tx);
      const source = withCampaignFiles(NO_FILES, answers);
      const known = await knownOf(tx, project.id, answers);
      const definition = await readDefinition(
        source,
        DEVICE_TABLE in answers ? { ...known, devices: [] } : known,
      );
      if ('defaults' in definition.settings)
        throw new ServiceError(
          'invalid-input',
          'defaults hold for one upload, and a project does not keep them',
        );
      const lost = known.devices.find(
        ({ name }) => !definition.devices.some((device) => device.name === name),
      );
      if (lost)
        throw new ServiceError(
          'invalid-input',
          `${lost.name} has measurements, so it cannot be removed or renamed`,
        );

      const { id, number } = await insertUpload(tx, actor, project.id, {
        state: 'accepted',
        manifest: [],
        answers,
        newFiles: 0,
      });
      const earlier = { projectId: project.id, current: true, file: { in: Object.keys(answers) } };
      await tx.problem.updateMany({ where: earlier, data: { current: false } });
      await tx.problem.createMany({
        data: definition.problems.map((problem) => ({
          ...problem,
          projectId: project.id,
          uploadId: id,
          current: true,
        })),
      });
      await queueAnalyses(tx, id, await storeDefinition(tx, { id, projectId: project.id }, definition));
      const { recipeVersion } = await tx.project.findFirstOrThrow({
        where: { id: project.id },
        select: { recipeVersion: true },
      });
      const details = { ...event.details, upload: number };
      return { number, event: { ...event, subject: `recipe ${recipeVersion}`, details } };
    });
  }
}
