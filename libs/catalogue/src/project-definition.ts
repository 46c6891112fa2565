import { isDeepStrictEqual } from 'node:util';
import {
  DEVICE_TABLE,
  SETTINGS_FILE,
  STATISTICS_KEYS,
  VERIFICATION_KEYS,
  type CampaignDefinition,
  type Device,
  type Known,
} from '@waferline/analysis';
import { fromJson, queueStatistics, toJson, type Transaction } from '@waferline/platform';
import type { Answers } from './upload-source';
import { wafersOf } from './wafers';

export async function definitionOf(tx: Transaction, projectId: string): Promise<CampaignDefinition> {
  const { devices, settings } = await tx.project.findFirstOrThrow({ where: { id: projectId } });
  return { devices: fromJson(devices), settings: fromJson(settings) };
}

/** Those with a file that is in use, or that would come back into use if a later upload were withdrawn. */
async function devicesWithFiles(tx: Transaction, projectId: string, devices: Device[]): Promise<Device[]> {
  const rows = await tx.$queryRaw<{ device: string }[]>`
    SELECT DISTINCT s.device FROM uploads u JOIN files f ON f.upload_id = u.id JOIN setups s ON s.id = f.setup_id
    WHERE u.project_id = ${projectId}::uuid AND u.state = 'accepted'`;
  return devices.filter(({ name }) => rows.some(({ device }) => device === name));
}

const forResults = ({ devices, settings }: CampaignDefinition): CampaignDefinition => ({
  devices,
  settings: Object.fromEntries(
    Object.entries(settings).filter(
      ([key]) => ![...STATISTICS_KEYS, ...VERIFICATION_KEYS, 'extraction', 'wafer_geometry'].includes(key),
    ),
  ),
});

/**
 * What an upload builds on. A campaign's own files add to the project's definition. Answers are an edit of all of it,
 * and so replace it, but for devices that have files.
 */
export async function knownOf(tx: Transaction, projectId: string, answers: Answers): Promise<Known> {
  const { devices, settings } = await definitionOf(tx, projectId);
  return {
    devices: DEVICE_TABLE in answers ? await devicesWithFiles(tx, projectId, devices) : devices,
    settings: SETTINGS_FILE in answers ? {} : settings,
    wafers: (await wafersOf(tx, [projectId])).map(({ lot, name }) => ({ lot, wafer: name })),
  };
}

/** Saves a changed definition as the next version of the project's recipe. Gives the ids of the wafers whose results it may affect.
 * A change that bears on statistics or verification alone affects none, and is queued here. */
export async function storeDefinition(
  tx: Transaction,
  upload: { id: string; projectId: string },
  { devices, settings }: CampaignDefinition,
): Promise<string[]> {
  const { id: uploadId, projectId } = upload;
  // Through JSON, as stored documents have lost their undefined members.
  const [before, after]: CampaignDefinition[] = [
    await definitionOf(tx, projectId),
    JSON.parse(JSON.stringify({ devices, settings })),
  ];
  if (isDeepStrictEqual(after, before)) return [];
  const data = { devices: toJson(devices), settings: toJson(settings) };
  const version = (await tx.recipe.count({ where: { projectId } })) + 1;
  await tx.recipe.createMany({ data: { ...data, projectId, uploadId, version } });
  await tx.project.updateMany({ where: { id: projectId }, data: { ...data, recipeVersion: version } });
  if (!isDeepStrictEqual(forResults(after), forResults(before)))
    return (await wafersOf(tx, [projectId])).map(({ id }) => id);
  await queueStatistics(tx, uploadId, projectId);
  return [];
}
