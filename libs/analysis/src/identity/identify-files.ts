import { InputError } from '@waferline/formats';
import { DEVICE_TABLE } from '../campaign/device-table';
import { FILE_TABLE, type FileRow } from '../campaign/file-table';
import { DERIVED_SETUP, type MeasurementFile } from '../campaign/identity';
import { isPlainMeasurement, type CampaignSource } from '../campaign/source';
import type { UnreadableSummary } from '../contents/summary';
import { problemFrom, warning, type Problem } from '../findings';
import { groupBy } from '../group-by';
import { conditionsIn, describeClaims, type Claims } from './claims';
import { AmbiguousPath, missingFields, type Identification, type Identifier } from './identifier';

export interface IdentifiedFile extends MeasurementFile {
  origins: Identification['origins'];
  run?: number;
  /** A hash of its own rows, where it is a table. */
  digest?: string;
}

/** One map of a file, with the lot and wafer that the campaign or the map itself gives it. */
export interface ClaimedMap {
  path: string;
  index: number;
  digest: string;
  claims: Claims;
}

export interface IdentifiedFiles {
  files: IdentifiedFile[];
  maps: ClaimedMap[];
  /** Measurements whose identity is incomplete, or whose device is not known. */
  unplaced: (Identification & { path: string })[];
  problems: Problem[];
}

const REPORT = 'report.html';
/** What `analyze` writes. Results that were left in a campaign's folder are no measurements. */
const OUTPUT_FILES = ['results.csv', 'mismatch.csv', 'dies.csv', 'problems.csv', 'recipe.json', REPORT];

const MEASUREMENT = /\.([syzhg]\d+p|mdm|cti|citi|mdf|mdif|sinf)$/i;

/** Sorts files into measurements, wafer maps and problems. `rows` is undefined where there is no files.csv. */
export async function identifyFiles(
  source: CampaignSource,
  identifier: Identifier,
  rows: readonly FileRow[] | undefined,
  needsEverySummary: boolean,
): Promise<IdentifiedFiles> {
  const found: IdentifiedFiles = { files: [], maps: [], unplaced: [], problems: [] };
  const rowsByPath = groupBy(rows ?? [], ({ path }) => path);
  const isPlaced = (one: Identification): boolean =>
    missingFields(one).length === 0 && identifier.findDevice(one.claims.device ?? '') !== undefined;

  const reports = new Set(source.paths.filter((path) => path.endsWith(REPORT)));
  const isOwnOutput = (path: string): boolean => {
    if (reports.size === 0) return false;
    const [, folder, name] = /^(.*?)((?:exports\/)?[^/]*)$/s.exec(path) ?? [];
    return reports.has(folder + REPORT) && (OUTPUT_FILES.includes(name) || name.startsWith('exports/'));
  };

  const identify = async (path: string, row: FileRow | undefined): Promise<void> => {
    const named = identifyByName(identifier, path, row);
    const isExplained = isPlaced(named);
    // What is explained already is not read twice.
    const summary =
      isExplained && !needsEverySummary && isPlainMeasurement(path) ? undefined : await source.summary(path);
    if (summary?.content === 'maps') {
      const { lot, wafer } = named.claims;
      const given = summary.maps.length === 1 ? { ...(lot && { lot }), ...(wafer && { wafer }) } : {};
      summary.maps.forEach(({ claims, digest }, index) =>
        found.maps.push({ path, index, digest, claims: { ...claims, ...given } }),
      );
      return;
    }
    // A faulty file keeps its place, where it shows as an error of its setup.
    if (
      summary &&
      summary.content !== 'measurement' &&
      !(row ? missingFields(named).length === 0 : isExplained)
    )
      throw unreadable(path, summary);

    const all = summary?.content === 'measurement' ? identifier.identify(path, row, summary) : [named];
    if (all.length === 0)
      throw new InputError(path, undefined, `has no rows of ${describeClaims(row?.claims ?? {})}`);
    if (all.some(({ claims }) => claims.setup === DERIVED_SETUP))
      throw new InputError(
        path,
        undefined,
        `its setup is called ${DERIVED_SETUP}, which is kept for computed values`,
      );
    if (all[0].conflict) found.problems.push(warning(path, all[0].conflict));
    for (const one of all) {
      if (isPlaced(one)) found.files.push(fileOf(path, one));
      else found.unplaced.push({ ...one, path });
    }
    const unplaced = all.filter((one) => !isPlaced(one));
    if (unplaced.length > 0) throw new InputError(path, undefined, whyUnplaced(unplaced, all.length, row));
    if (rows && !row && Object.values(all[0].origins).includes('header'))
      found.problems.push(warning(path, `has no row in ${FILE_TABLE}, and was identified by its header`));
  };

  for (const path of source.paths) {
    const own = rowsByPath.get(path);
    rowsByPath.delete(path);
    if (!own && (identifier.isIgnored(path) || isOwnOutput(path))) continue;
    for (const row of distinctRows(own, found.problems)) {
      try {
        await identify(path, row);
      } catch (error) {
        const problem = problemFrom(error);
        // Beside a files.csv, a file that nothing lists or matches was left out on purpose.
        const isWanted = row ?? (rows ? identifier.matchesPattern(path) : !(error instanceof StrayFile));
        found.problems.push(
          isWanted
            ? problem
            : warning(
                path,
                `was left out${rows ? `, as it has no row in ${FILE_TABLE}` : `: ${problem.message}`}`,
              ),
        );
      }
    }
  }
  for (const { path, line, claims } of [...rowsByPath.values()].flat()) {
    if (claims)
      found.problems.push({
        severity: 'error',
        file: path,
        message: `is on line ${line} of ${FILE_TABLE}, but not in the campaign`,
      });
  }
  return found;
}

/** Not meant as a measurement, by its content and by its name. */
class StrayFile extends InputError {}

function unreadable(path: string, { content, line, reason }: UnreadableSummary): InputError {
  return new (content === 'unknown' && !MEASUREMENT.test(path) ? StrayFile : InputError)(path, line, reason);
}

/** What files.csv and the path say; nothing if it takes the header to settle the path. */
function identifyByName(identifier: Identifier, path: string, row: FileRow | undefined): Identification {
  try {
    return identifier.identify(path, row, undefined)[0];
  } catch (error) {
    if (error instanceof AmbiguousPath) return { claims: {}, origins: {} };
    throw error;
  }
}

/** The valid rows of one file, each once. An unlisted file goes once, without a row. */
function distinctRows(rows: readonly FileRow[] | undefined, problems: Problem[]): (FileRow | undefined)[] {
  if (!rows) return [undefined];
  const valid = rows.filter(({ claims }) => claims);
  if (valid.length < 2) return valid;
  return [...groupBy(valid, ({ claims }) => JSON.stringify(claims)).values()].map(([first, ...repeats]) => {
    for (const { line } of repeats)
      problems.push(warning(FILE_TABLE, `repeats line ${first.line}, and counts once`, line));
    return first;
  });
}

function fileOf(path: string, { claims, origins, part, digest }: Identification): IdentifiedFile {
  const { lot, wafer, x, y, device, setup } = claims as Required<Claims>;
  return {
    path,
    lot,
    wafer,
    x,
    y,
    device,
    setup,
    conditions: conditionsIn(claims),
    part,
    origins,
    run: claims.run,
    digest,
  };
}

function whyUnplaced(unplaced: Identification[], parts: number, row: FileRow | undefined): string {
  const [first] = unplaced;
  const { die, device } = first.claims;
  const missing = missingFields(first);
  const where = row ? ` (line ${row.line} of ${FILE_TABLE})` : '';
  const share = parts > 1 ? `in ${unplaced.length} of its ${parts} groups of rows, ` : '';
  if (missing.length === 0) return `${share}its device ${device}${where} is not in ${DEVICE_TABLE}`;
  const cell = missing.find((field) => first.part?.[field] !== undefined);
  if (cell)
    return `${share}the column ${cell} holds "${first.part?.[cell]?.slice(0, 40)}", which is no valid ${cell}; every row needs one`;
  if (die !== undefined && missing.every((field) => field === 'x' || field === 'y'))
    return `${share}its die is called ${die}, which gives no position; list it under die_names in campaign.yaml`;
  return `${share}no row, pattern or header gives its ${missing.join(', ')}${where}`;
}
