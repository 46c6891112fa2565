import { InputError, isClutter, LIMITS } from '@waferline/formats';
import { summarise, type FileSummary } from '../contents/summary';
import { DEVICE_TABLE } from './device-table';
import { FILE_TABLE } from './file-table';
import { SETTINGS_FILE } from './settings';

/** A campaign's files, wherever they are kept. */
export interface CampaignSource {
  /** Of the folder or archive, where that is known. */
  name?: string;
  /** Relative, with forward slashes. */
  paths: readonly string[];
  read(path: string): Promise<Uint8Array>;
  summary(path: string): Promise<FileSummary>;
}

/** A source that reads a file for its summary when that is first asked for. */
export function summarising(files: Omit<CampaignSource, 'summary'>): CampaignSource {
  const summaries = new Map<string, FileSummary>();
  const summaryOf = async (path: string): Promise<FileSummary> => {
    try {
      return summarise(await files.read(path), path).summary;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { content: 'faulty', reason: error.reason };
    }
  };
  return {
    ...files,
    async summary(path) {
      const summary = summaries.get(path) ?? (await summaryOf(path));
      summaries.set(path, summary);
      return summary;
    },
  };
}

const CAMPAIGN_FILES = [FILE_TABLE, DEVICE_TABLE, SETTINGS_FILE];

/** Which of the three campaign files this is. The tables may be workbooks or tab-separated. */
export function campaignFileName(path: string): string | undefined {
  if (path.includes('/')) return undefined;
  const name = path
    .toLowerCase()
    .replace(/\.(xlsx|tsv)$/, '.csv')
    .replace(/\.yml$/, '.yaml');
  return CAMPAIGN_FILES.includes(name) ? name : undefined;
}

/** The source with these texts, by the name of a campaign file, in place of its own. */
export function withCampaignFiles(
  source: CampaignSource,
  texts: Readonly<Record<string, string>>,
): CampaignSource {
  const isGiven = (path: string | undefined): path is string =>
    path !== undefined && Object.hasOwn(texts, path);
  return {
    ...source,
    paths: [...Object.keys(texts), ...source.paths.filter((path) => !isGiven(campaignFileName(path)))],
    read: async (path) => (isGiven(path) ? new TextEncoder().encode(texts[path]) : source.read(path)),
  };
}

/** By its name, one device's Touchstone or MDM file. Most files are, and need no look inside until they are analysed. */
export const isPlainMeasurement = (path: string): boolean => /\.([syzhg]\d+p|ts|mdm)$/i.test(path);

/** A file, or an archive with what it holds. A compressed file holds one member whose path is empty. */
export interface Entry<Content> {
  path: string;
  content: Content;
  members?: readonly Entry<Content>[];
}

/**
 * The campaign's files by path. An archive's members lie beside it if it is the only file, and otherwise in a folder of
 * its name. A folder that wraps the whole campaign, campaign files and all, is left out of the paths.
 */
export function arrangeFiles<Content>(
  entries: readonly Entry<Content>[],
  name?: string,
): { files: Map<string, Content>; name?: string } {
  const isAlone = entries.filter(({ path }) => !campaignFileName(path)).length === 1;
  const files = entries.flatMap((entry) =>
    entry.members ? membersOf(entry.path, entry.members, isAlone) : entry,
  );
  if (files.length > LIMITS.files)
    throw new InputError(
      files[LIMITS.files].path,
      undefined,
      `a campaign holds at most ${LIMITS.files} files`,
    );

  const wrapped =
    files.find(({ path }) => campaignFileName(path.slice(path.lastIndexOf('/') + 1)))?.path ?? '';
  const wrapper = wrapped.slice(0, wrapped.lastIndexOf('/') + 1);
  const start = files.every(({ path }) => path.startsWith(wrapper)) ? wrapper.length : 0;
  const arranged = new Map<string, Content>();
  for (const { path, content } of files) {
    if (arranged.has(path.slice(start)))
      throw new InputError(path, undefined, 'is there twice; keep either the archive or its unpacked files');
    if (!isClutter(path)) arranged.set(path.slice(start), content);
  }
  const archive = isAlone ? entries.find(({ members }) => members)?.path : undefined;
  const innermost = start > 0 ? wrapper.slice(0, -1) : archive === undefined ? name : archiveStem(archive);
  return { files: arranged, name: innermost?.split('/').at(-1) };
}

export const archiveStem = (path: string): string => path.replace(/(\.tar)?\.(zip|gz|tgz|tar)$/i, '');

function membersOf<Content>(
  archive: string,
  members: readonly Entry<Content>[],
  isAlone: boolean,
): Entry<Content>[] {
  const stem = archiveStem(archive);
  const parent = stem.slice(0, stem.lastIndexOf('/') + 1);
  const hasOwnFolder = members.every(({ path }) => `${parent}${path}`.startsWith(`${stem}/`));
  const folder = isAlone || hasOwnFolder ? parent : `${stem}/`;
  return members.map((member) => ({ ...member, path: member.path === '' ? stem : folder + member.path }));
}
