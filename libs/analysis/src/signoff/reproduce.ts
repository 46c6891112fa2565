import { InputError, readDataset } from '@waferline/formats';
import { resolveSettings } from '../campaign/settings';
import { analyseWafer } from '../pipeline/analyse-wafer';
import type { DatasetLoader } from '../pipeline/gather-setups';
import type { Result } from '../pipeline/run-step';
import { sha256 } from './bundle/manifest';
import type { RawFile, RawReader, ReleaseSource } from './inputs';
import {
  SIGN_OFF_VERSION,
  type CheckResult,
  type Difference,
  type Finding,
  type Reproduction,
  type SignOff,
} from './outcome';
import { STATUS_WORDS } from './present/findings';
import { runChecks, type CheckOptions } from './run-checks';

const MOST_DIFFERENCES = 300;
/** Relative. It allows for the last digits of another machine's arithmetic, and is far below any measurement's noise. */
const TOLERANCE = 1e-6;
/** Of the time, roughly. */
const ANALYSIS_SHARE = 0.15;

const isClose = (a: number | null, b: number | null): boolean =>
  a === b || (a !== null && b !== null && Math.abs(a - b) <= TOLERANCE * Math.max(Math.abs(a), Math.abs(b)));

/** What is in only one of the lists, or differs between them. Equal keys are told apart by their order. */
function differencesOf<Item>(
  recorded: readonly Item[],
  recomputed: readonly Item[],
  subjectOf: (item: Item) => string,
  textOf: (item: Item) => string,
  agree: (a: Item, b: Item) => boolean,
): Difference[] {
  const [before, after] = [recorded, recomputed].map((items) => {
    const keyed = new Map<string, Item>();
    for (const item of items) {
      let key = subjectOf(item);
      for (let n = 2; keyed.has(key); n++) key = `${subjectOf(item)} (${n})`;
      keyed.set(key, item);
    }
    return keyed;
  });
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((subject) => {
    const [a, b] = [before.get(subject), after.get(subject)];
    const isSame = a !== undefined && b !== undefined && agree(a, b);
    return isSame
      ? []
      : {
          subject,
          recorded: a === undefined ? 'none' : textOf(a),
          recomputed: b === undefined ? 'none' : textOf(b),
        };
  });
}

const codesOf = ({ flags }: Result): string => flags.map(({ code }) => code).join(', ');

const resultDifferences = (recorded: readonly Result[], recomputed: readonly Result[]): Difference[] =>
  differencesOf(
    recorded,
    recomputed,
    ({ lot, wafer, x, y, device, setup, parameter }) =>
      `${lot}/${wafer} (${x}, ${y}) ${device} ${setup} ${parameter}`,
    (result) =>
      [result.value, result.unit, result.flags.length > 0 && `(${codesOf(result)})`]
        .filter((part) => part !== '' && part !== false)
        .join(' '),
    (a, b) => isClose(a.value, b.value) && a.unit === b.unit && codesOf(a) === codesOf(b),
  );

function checkDifferences(recorded: SignOff, recomputed: SignOff): Difference[] {
  const findingsOf = ({ checks }: SignOff): (Finding & { id: string })[] =>
    checks.flatMap(({ id, findings }) => findings.map((one) => ({ id, ...one })));
  const figuresOf = ({ snapshot }: SignOff): [string, number][] =>
    snapshot.devices.flatMap(({ name, figures }) =>
      Object.entries(figures).map(([figure, value]): [string, number] => [
        `Simulated ${figure} of ${name}`,
        value,
      ]),
    );
  return [
    ...differencesOf<CheckResult>(
      recorded.checks,
      recomputed.checks,
      ({ id }) => `Check ${id}`,
      ({ status }) => STATUS_WORDS[status],
      (a, b) => a.status === b.status,
    ),
    ...differencesOf(
      findingsOf(recorded),
      findingsOf(recomputed),
      ({ id, subject, label }) => `Check ${id}: ${subject}, ${label}`,
      ({ value, verdict }) => (value === null ? verdict : `${value} (${verdict})`),
      // A change or an error near zero is a difference of numbers near one.
      (a, b) =>
        a.verdict === b.verdict &&
        (isClose(a.value, b.value) ||
          (a.unit === '%' && Math.abs((a.value ?? NaN) - (b.value ?? NaN)) < TOLERANCE)),
    ),
    ...differencesOf(
      figuresOf(recorded),
      figuresOf(recomputed),
      ([name]) => name,
      ([, value]) => String(value),
      (a, b) => isClose(a[1], b[1]),
    ),
    ...differencesOf(
      [recorded],
      [recomputed],
      () => 'Simulators',
      ({ simulators }) => simulators.join(', '),
      (a, b) => a.simulators.join() === b.simulators.join(),
    ),
  ];
}

/**
 * Reads, de-embeds, extracts, simulates and judges again, from the raw bytes and with nothing cached, and compares all
 * of it with the record. A raw file that is missing or altered is a difference too.
 */
export async function reproduceRelease<F extends RawFile>(
  source: ReleaseSource<F>,
  recorded: SignOff,
  read: RawReader,
  { onProgress, ngspice, timeLimit }: Omit<CheckOptions, 'cache'> = {},
): Promise<Reproduction> {
  const { definition, library } = source.inputs;
  const settings = resolveSettings(definition.settings);
  const reproduction: Reproduction = {
    version: SIGN_OFF_VERSION,
    compared: { files: 0, results: 0, checks: recorded.checks.length },
    differences: [],
    total: 0,
  };
  const note = (differences: readonly Difference[]): void => {
    reproduction.total += differences.length;
    reproduction.differences.push(
      ...differences.slice(0, MOST_DIFFERENCES - reproduction.differences.length),
    );
  };
  const hashOf = (file: Pick<RawFile, 'path' | 'sha256'>): Promise<string> =>
    read(file).then(
      sha256,
      (error: Error) => `cannot be read: ${error instanceof InputError ? error.reason : error.message}`,
    );

  for (const { path, sha256: expected } of library.files) {
    const bytes = source.libraryFiles.get(path);
    if (!bytes || sha256(bytes) !== expected)
      note([{ subject: path, recorded: expected, recomputed: bytes ? sha256(bytes) : 'none' }]);
  }
  const load: DatasetLoader<RawFile> = async (file) => {
    const bytes = await read(file).catch(() => {
      throw new InputError(file.path, undefined, 'cannot be read');
    });
    return readDataset(bytes, file.path);
  };

  for await (const wafer of source.wafers()) {
    await onProgress?.(
      (ANALYSIS_SHARE * reproduction.compared.files) / recorded.counts.files,
      'Analysing the raw files',
    );
    for (const file of new Map(wafer.files.map((one) => [`${one.sha256} ${one.path}`, one])).values()) {
      const hash = await hashOf(file);
      if (hash !== file.sha256) note([{ subject: file.path, recorded: file.sha256, recomputed: hash }]);
      reproduction.compared.files++;
    }
    const results: Result[] = [];
    for await (const run of analyseWafer(wafer.files, definition.devices, settings, load))
      results.push(...run.results);
    note(resultDifferences(wafer.results, results));
    reproduction.compared.results += wafer.results.length;
  }

  // The checks read the recorded results, which were compared above, and so need not hold every wafer's new ones.
  const { signOff } = await runChecks(source, async () => load, {
    ...{ ngspice, timeLimit },
    onProgress: (fraction, step) => onProgress?.(ANALYSIS_SHARE + (1 - ANALYSIS_SHARE) * fraction, step),
  });
  note(checkDifferences(recorded, signOff));
  return reproduction;
}
