import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';

const readCsv = (path) => Papa.parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true }).data;

export const transistorsOf = (campaign) =>
  readCsv(join(campaign, 'devices.csv'))
    .filter(({ kind }) => kind === 'npn' || kind === 'pnp')
    .map(({ device }) => device);

/**
 * Extracts a model from a campaign's other transistors, and verifies the exported library on the one left out: in a
 * native ngspice, but for Mextram, which that lacks. `rms(quantity, setup)` is from verification.csv.
 */
export async function holdOut(cli, campaign, model, left) {
  const run = (...args) =>
    new Promise((resolve, reject) =>
      execFile(process.execPath, [cli, ...args], (error, _, stderr) =>
        error && error.code !== 1 ? reject(new Error(stderr)) : resolve(),
      ),
    );
  const dir = mkdtempSync(join(tmpdir(), 'waferline-holdout-'));
  try {
    const others = transistorsOf(campaign).filter((device) => device !== left);
    const start = performance.now();
    await run(
      'model',
      'extract',
      campaign,
      '--model',
      model,
      '--name',
      'held',
      '--devices',
      others.join(),
      '--out',
      join(dir, 'model'),
    );
    const seconds = (performance.now() - start) / 1000;

    const alone = join(dir, 'alone');
    cpSync(campaign, alone, { recursive: true });
    const files = readCsv(join(campaign, 'files.csv'));
    for (const { file, device } of files) if (others.includes(device)) rmSync(join(alone, file));
    writeFileSync(
      join(alone, 'files.csv'),
      Papa.unparse(files.filter(({ device }) => !others.includes(device))),
    );
    const simulator = ['--simulator', model === 'mextram' ? 'built-in' : 'ngspice-native', '--no-cache'];
    await run(
      'verify',
      alone,
      '--library',
      join(dir, 'model/model.lib'),
      ...simulator,
      '--out',
      join(dir, 'verified'),
    );
    const rows = readCsv(join(dir, 'verified/verification.csv'));
    const rowOf = (quantity, setup) => rows.find((row) => row.quantity === quantity && row.setup === setup);
    return {
      seconds,
      rowOf,
      rms: (quantity, setup = 'all') => parseFloat(rowOf(quantity, setup)?.rms_error),
    };
  } finally {
    rmSync(dir, { recursive: true });
  }
}
