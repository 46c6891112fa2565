import { InputError } from '@waferline/formats';
import { warning, type Problem } from '../findings';
import { groupBy } from '../group-by';
import { Identifier } from '../identity/identifier';
import { identifyFiles, type IdentifiedFile, type IdentifiedFiles } from '../identity/identify-files';
import { lookAlikes } from '../identity/look-alikes';
import { findRepeats, type Superseded } from '../identity/repeats';
import { unifySpellings } from '../identity/spellings';
import { assignMaps, type MapFile } from '../wafer-maps/assign-maps';
import { readDefinition, type CampaignDefinition, type Known } from './definition';
import { dummyNames, type Device } from './device';
import { DEVICE_TABLE } from './device-table';
import { FILE_TABLE } from './file-table';
import type { MeasurementFile } from './identity';
import { resolveSettings } from './settings';
import { campaignFileName, type CampaignSource } from './source';

export interface Campaign extends CampaignDefinition {
  files: IdentifiedFile[];
  superseded: Superseded<IdentifiedFile>[];
  maps: MapFile[];
  unplaced: IdentifiedFiles['unplaced'];
  problems: Problem[];
}

const ADVICE = '`waferline init` and the import wizard propose';

/**
 * Says what each file of a campaign is. Throws an InputError if the campaign as a whole is unusable;
 * what is wrong with single files comes back as problems.
 */
export async function readCampaign(source: CampaignSource, known?: Known): Promise<Campaign> {
  const campaign = await surveyCampaign(source, known);
  const { files, maps, devices, problems } = campaign;
  const hasData = source.paths.length === 0 || source.paths.some((path) => !campaignFileName(path));
  if (devices.length === 0 && hasData && maps.length === 0)
    throw new InputError(
      DEVICE_TABLE,
      undefined,
      `is missing or empty. It gives each device its kind and dummies; ${ADVICE} one`,
    );
  if (files.length > 0 || maps.length > 0 || !hasData) return campaign;

  const error =
    problems.find(({ severity }) => severity === 'error') ??
    (source.paths.length === 1 ? problems[0] : undefined);
  if (error)
    throw new InputError(error.file, error.line, `${error.message}. No file of the campaign could be used`);
  const isListed = source.paths.some((path) => campaignFileName(path) === FILE_TABLE);
  const fault = isListed ? 'lists no files' : 'is missing';
  throw new InputError(
    FILE_TABLE,
    undefined,
    `${fault}, and no pattern or header identifies any; ${ADVICE} patterns`,
  );
}

/** As readCampaign, but content with a campaign of which nothing can be used yet. */
export async function surveyCampaign(source: CampaignSource, known?: Known): Promise<Campaign> {
  const { devices, settings, rows, problems: faults } = await readDefinition(source, known);
  const resolved = resolveSettings(settings);
  const identifier = new Identifier(
    resolved,
    devices.map(({ name }) => name),
    source.name,
  );
  const data = { ...source, paths: source.paths.filter((path) => !campaignFileName(path)) };
  const found = await identifyFiles(data, identifier, rows, resolved.defaults.temp_c !== undefined);

  const knownWafers = known?.wafers ?? [];
  await unifySpellings(found.files, knownWafers, source);
  const { superseded, problems: repeats } = await findRepeats(found.files, source, dummyNames(devices));
  const replaced = new Set(superseded.map(({ file }) => file));
  const files = found.files.filter((file) => !replaced.has(file));
  const { maps, problems: strayMaps } = assignMaps(found.maps, files, knownWafers);

  const problems = [
    ...faults,
    ...found.problems,
    ...repeats,
    ...strayMaps,
    ...lookAlikes(files),
    ...reusedFiles(files, devices),
  ];
  return { files, superseded, maps, unplaced: found.unplaced, devices, settings, problems };
}

/** One dummy may serve many dies, but a device's file under two rows is counted twice in the statistics. */
function reusedFiles(files: readonly MeasurementFile[], devices: readonly Device[]): Problem[] {
  const dummies = dummyNames(devices);
  return [...groupBy(files, ({ path, part }) => (part ? JSON.stringify([path, part]) : `/${path}`)).values()]
    .filter((rows) => rows.length > 1 && rows.some(({ device }) => !dummies.has(device)))
    .map((rows) =>
      warning(rows[0].path, `is on ${rows.length} different rows of ${FILE_TABLE}, and counts for each`),
    );
}
