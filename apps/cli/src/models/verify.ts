import { appendFileSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import {
  ERROR_CHANGES_CSV,
  errorRows,
  hasFailed,
  libraryChanges,
  PARAMETER_CHANGES_CSV,
  pointRows,
  POINTS_CSV,
  PROBLEMS_CSV,
  readCampaign,
  renderVerification,
  toCsv,
  VERIFICATION_CSV,
  verifyCampaign,
  type ModelMapping,
} from '@waferline/analysis';
import { csvLine } from '@waferline/formats';
import { readLibrary, type Library } from '@waferline/spice';
import { openCampaign } from '../campaign/open-campaign';
import { onDisk, writeOutput } from '../files/disk';
import { printProblems } from '../output/problems';
import { Progress } from '../output/progress';
import { describeVerification } from './describe-verification';
import { openLibrary } from './open-library';
import { simulatorOptions, type SimulatorFlags } from './simulator-flags';

interface Flags extends SimulatorFlags, ModelMapping {
  library: string;
  out: string;
  baseline?: string;
  baselineSection?: string;
}

const CHANGE_FILES = ['error-changes.csv', 'parameter-changes.csv'];
const OUTPUTS = [
  'points.csv',
  'verification.csv',
  'verification.json',
  'problems.csv',
  'report.html',
  ...CHANGE_FILES,
];

export async function verify(dir: string, flags: Flags): Promise<number> {
  const { out, model, params } = flags;
  const load = (file: string, section: string | undefined, root?: string): Library => {
    const { files, entry } = openLibrary(file, root);
    return readLibrary(files, entry, section);
  };
  const library = load(flags.library, flags.section, flags.root);
  const otherFile = flags.baseline ?? (flags.baselineSection && flags.library);
  const other =
    otherFile &&
    load(otherFile, flags.baselineSection ?? flags.section, flags.baseline ? undefined : flags.root);
  const source = await openCampaign(
    dir,
    OUTPUTS.map((name) => resolve(out, name)),
  );
  const campaign = await readCampaign(source);
  onDisk(out, 'written', () => mkdirSync(out, { recursive: true }));

  // The points are written as they come, and replace the last run's only when all are there.
  const partial = join(out, '.points.partial');
  writeOutput(partial, csvLine(POINTS_CSV.columns));
  try {
    const progress = new Progress();
    const transistors = new Set(
      campaign.devices.filter(({ kind }) => /^(npn|pnp)$/.test(kind)).map(({ name }) => name),
    );
    const setups = new Set(
      campaign.files
        .filter(({ device }) => transistors.has(device))
        .map((f) => [f.lot, f.wafer, f.x, f.y, f.device, f.setup].join('\n')),
    );
    let done = 0;
    const options = simulatorOptions(flags);
    const drawn = await verifyCampaign(
      campaign,
      source,
      library,
      { ...options, model, params },
      (comparison) => {
        const lines = pointRows(comparison).map((row) => csvLine(POINTS_CSV.cells(row)));
        onDisk(partial, 'written', () => appendFileSync(partial, lines.join('')));
        progress.update('verifying', ++done / setups.size);
      },
    );
    const baseline = other ? await verifyCampaign(campaign, source, other, options) : undefined;
    progress.finish();

    const { verification } = drawn;
    onDisk(out, 'written', () => renameSync(partial, join(out, 'points.csv')));
    writeOutput(join(out, 'verification.csv'), toCsv(VERIFICATION_CSV, errorRows(verification)));
    writeOutput(join(out, 'verification.json'), `${JSON.stringify(verification, undefined, 1)}\n`);
    writeOutput(join(out, 'problems.csv'), toCsv(PROBLEMS_CSV, verification.problems));
    writeOutput(join(out, 'report.html'), renderVerification(basename(resolve(dir)), drawn, baseline));
    if (baseline) {
      const { errors, parameters } = libraryChanges(baseline.verification, verification);
      writeOutput(join(out, CHANGE_FILES[0]), toCsv(ERROR_CHANGES_CSV, errors));
      writeOutput(join(out, CHANGE_FILES[1]), toCsv(PARAMETER_CHANGES_CSV, parameters));
    } else for (const name of CHANGE_FILES) rmSync(join(out, name), { force: true });
    printProblems(verification.problems, 'problems.csv has');
    console.log(`${describeVerification(verification)}\nSee ${join(out, 'report.html')}.`);
    return hasFailed(verification) ? 1 : 0;
  } finally {
    rmSync(partial, { force: true });
  }
}
