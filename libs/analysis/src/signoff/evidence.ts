import { createHash, type Hash } from 'node:crypto';
import { dieKey, type DieIdentity } from '../campaign/identity';
import type { Settings } from '../campaign/settings';
import type { Problem } from '../findings';
import { compareResults } from '../pipeline/result-order';
import type { Result } from '../pipeline/run-step';
import { exclusionFinder } from '../statistics/exclusions';
import type { ReleaseSource } from './inputs';
import type { SignOff } from './outcome';

export type DieValue = Pick<Result, keyof DieIdentity | 'setup' | 'parameter' | 'value' | 'unit'>;

/** What the checks need of a release's results, gathered in one pass. Excluded values are in `counts` and `paired` only. */
export interface Evidence {
  counts: SignOff['counts'];
  /** By device: where it has a result. */
  coverage: Map<string, Record<'lots' | 'wafers' | 'dies', Set<string>>>;
  /** By code. */
  flags: Map<string, { count: number; devices: Set<string>; example: Result; note: string; digest: string }>;
  /** The results of the devices that are in pairs. */
  paired: Result[];
  /** By device, of the parameters that were asked for. */
  values: Map<string, DieValue[]>;
  problems: Problem[];
}

function entry<Value>(map: Map<string, Value>, key: string, create: () => Value): Value {
  if (!map.has(key)) map.set(key, create());
  return map.get(key) as Value;
}

export async function gatherEvidence(
  source: Omit<ReleaseSource, 'libraryFiles'>,
  settings: Settings,
  wanted: ReadonlySet<string>,
): Promise<Evidence> {
  const { devices } = source.inputs.definition;
  const exclusionOf = exclusionFinder(settings.exclusions, devices);
  const inPairs = new Set(devices.flatMap(({ name, pair }) => (pair ? name : [])));
  const counts = { lots: 0, wafers: 0, dies: 0, files: 0, results: 0 };
  const evidence: Evidence = {
    counts,
    coverage: new Map(),
    flags: new Map(),
    paired: [],
    values: new Map(),
    problems: [...source.inputs.problems],
  };
  const [lots, hashes] = [new Set<string>(), new Map<string, Hash>()];

  for await (const { files, results, problems } of source.wafers()) {
    for (const { lot } of files) lots.add(lot);
    counts.wafers += Number(files.length > 0);
    counts.dies += new Set(files.map(dieKey)).size;
    counts.files += new Set(files.map(({ path, sha256 }) => `${sha256} ${path}`)).size;
    counts.results += results.length;
    for (const problem of problems) evidence.problems.push(problem);

    for (const result of results.toSorted(compareResults)) {
      const { lot, wafer, x, y, device, setup, parameter, value, unit } = result;
      if (inPairs.has(device)) evidence.paired.push(result);
      if (exclusionOf(result)) continue;
      const places = entry(evidence.coverage, device, () => ({
        lots: new Set<string>(),
        wafers: new Set<string>(),
        dies: new Set<string>(),
      }));
      places.lots.add(lot);
      places.wafers.add(`${lot}\n${wafer}`);
      places.dies.add(dieKey(result));
      if (wanted.has(parameter))
        entry(evidence.values, device, () => []).push({ lot, wafer, x, y, setup, parameter, value, unit });
      for (const { code, note } of result.flags) {
        const flagged = entry(evidence.flags, code, () => ({
          count: 0,
          devices: new Set<string>(),
          example: result,
          note,
          digest: '',
        }));
        flagged.count++;
        flagged.devices.add(device);
        entry(hashes, code, () => createHash('sha256')).update(
          JSON.stringify([lot, wafer, x, y, device, setup, parameter, value]),
        );
      }
    }
  }
  counts.lots = lots.size;
  for (const [code, flagged] of evidence.flags) flagged.digest = hashes.get(code)?.digest('hex') ?? '';
  return evidence;
}
