import { InputError } from '@waferline/formats';
import type { Problem } from '../findings';
import { groupBy } from '../group-by';
import { exclusionKey } from '../statistics/exclusions';
import { exclusionSetting, STATISTICS_KEYS } from '../statistics/settings';
import { VERIFICATION_KEYS } from '../verification/settings';
import type { Device } from './device';
import { DEVICE_TABLE, readDeviceTable } from './device-table';
import { FILE_TABLE, readFileTable, type FileRow } from './file-table';
import type { WaferIdentity } from './identity';
import { REMEMBERED_KEYS } from './import-settings';
import { readSettings, SETTINGS_FILE, type SettingsDocument } from './settings';
import { campaignFileName, type CampaignSource } from './source';

/** What a user set up for the study of a project must outlast the next wafer's campaign.yaml. */
const KEPT_KEYS = [
  ...REMEMBERED_KEYS,
  ...STATISTICS_KEYS,
  ...VERIFICATION_KEYS,
  'extraction',
  'current_densities',
  'dc_biases',
  'gate_biases',
];

export interface CampaignDefinition {
  /** In the order listed, which decides the a and b of a pair. */
  devices: Device[];
  settings: SettingsDocument;
}

/** What a project knows from its earlier uploads. */
export interface Known extends CampaignDefinition {
  wafers?: readonly WaferIdentity[];
}

/** The part of a campaign's definition that its project keeps. A temperature holds for one upload, as defaults do. */
export function remembered({ devices, settings }: CampaignDefinition): CampaignDefinition {
  const without = (entries: object, unwanted: string): SettingsDocument =>
    Object.fromEntries(Object.entries(entries).filter(([key]) => key !== unwanted));
  const biases = Object.entries((settings.setups ?? {}) as Record<string, object>)
    .map(([setup, conditions]) => [setup, without(conditions, 'temp_c')] as const)
    .filter(([, conditions]) => Object.keys(conditions).length > 0);
  const kept = without(without(settings, 'defaults'), 'setups');
  return { devices, settings: biases.length > 0 ? { ...kept, setups: Object.fromEntries(biases) } : kept };
}

/** A campaign's exclusions add to its project's, since replacing them would bring excluded dies back unseen. */
function allExclusions(known: SettingsDocument, stated: SettingsDocument): SettingsDocument {
  const entries = [known, stated].flatMap(({ exclusions }) => (exclusions ?? []) as unknown[]);
  const distinct = groupBy(entries, (entry) => exclusionKey(exclusionSetting.parse(entry)));
  return entries.length > 0 ? { exclusions: [...distinct.values()].map(([first]) => first) } : {};
}

/** Reads the three campaign files, as far as they are there, on top of what is known. */
export async function readDefinition(
  source: Omit<CampaignSource, 'summary'>,
  known: Known = { devices: [], settings: {} },
): Promise<CampaignDefinition & { rows?: FileRow[]; problems: Problem[] }> {
  const readIfPresent = async <T>(
    name: string,
    read: (bytes: Uint8Array, file: string) => T,
  ): Promise<T | undefined> => {
    const [path, rival] = source.paths.filter((candidate) => campaignFileName(candidate) === name);
    if (rival !== undefined)
      throw new InputError(rival, undefined, `has the same job as ${path}; keep one of them`);
    return path === undefined ? undefined : read(await source.read(path), path);
  };
  const stated = await readIfPresent(SETTINGS_FILE, readSettings);
  const kept = Object.entries(known.settings).filter(([key]) => KEPT_KEYS.includes(key));
  const deviceTable = await readIfPresent(DEVICE_TABLE, (bytes, file) =>
    readDeviceTable(bytes, file, known.devices),
  );
  const fileTable = await readIfPresent(FILE_TABLE, (bytes, file) =>
    readFileTable(bytes, file, source.paths),
  );
  return {
    devices: deviceTable?.devices ?? known.devices,
    settings: stated
      ? { ...Object.fromEntries(kept), ...stated, ...allExclusions(known.settings, stated) }
      : known.settings,
    rows: fileTable?.rows,
    problems: [...(deviceTable?.problems ?? []), ...(fileTable?.problems ?? [])],
  };
}
