import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkRecipe, extractModel } from '@waferline/analysis';
import { mean, modelSigma, sampleVariance } from '@waferline/rf-core';
import { gummelCampaign, MONITORED, processDataOf } from '../../libs/analysis/src/testing/process';
import { writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { holdOut } from '../support/holdout.mjs';
import { runNgspice } from '../support/ngspice';
import { dataFolder } from './expected';
import { simulatedProcess, TRUTH } from './simulated-process';

const LONG = 420_000;

async function extract(dir, model) {
  const out = temporaryFolder();
  const { status } = await runCli(['model', 'extract', dir, '--model', model, '--name', 'q', '--out', out]);
  expect(status).toBe(0);
  return out;
}

test(
  'a process simulated in ngspice comes back within 5 %, directly and after the refinement',
  async () => {
    const out = await extract(writeFiles(temporaryFolder(), await simulatedProcess()), 'hicum');
    const { parameters } = JSON.parse(readFileSync(join(out, 'process.json'), 'utf8'));
    const missed = Object.entries(TRUTH).filter(([name, truth]) =>
      [parameters[name].direct?.value, parameters[name].value].some(
        (value) => !(Math.abs(value / truth - 1) <= 0.05),
      ),
    );
    expect(missed).toEqual([]);
  },
  LONG,
);

// `npm run holdout` does every size and model. This is the size that lies farthest from the others.
test(
  "HICUM from IHP's other sizes predicts the largest in ngspice",
  async () => {
    const { rms, rowOf } = await holdOut(
      join(__dirname, '../../bin/waferline.js'),
      dataFolder('ihp-npn13g2l'),
      'hicum',
      'T04',
    );
    for (const [quantity, limit] of Object.entries({ ic: 0.05, ft: 0.04, fmax: 0.08 })) {
      expect(rms(quantity, 'spar_vcb025')).toBeLessThan(limit);
      expect(rowOf(quantity, 'spar_vcb025')).toMatchObject({ points: '25', simulator: 'ngspice-native' });
    }
  },
  LONG,
);

test("Gummel-Poon is within 10 % of each of IHP's PNPs below high injection, in ngspice", async () => {
  const out = await extract(dataFolder('ihp-pnp'), 'sgp');
  const simulator = ['--simulator', 'ngspice-native', '--no-cache'];
  await runCli([
    'verify',
    dataFolder('ihp-pnp'),
    '--library',
    join(out, 'model.lib'),
    ...simulator,
    '--out',
    join(out, 'verified'),
  ]);
  const points = parseCsv(readFileSync(join(out, 'verified/points.csv'), 'utf8')).filter(
    ({ quantity, vb, ve, vc }) => quantity === 'ic' && ve - vb > 0.599 && ve - vb < 0.801 && ve - vc > 0.3,
  );
  const devices = [...new Set(points.map(({ device }) => device))];
  expect(devices).toHaveLength(9);
  for (const device of devices) {
    const squares = points
      .filter((row) => row.device === device)
      .map(({ simulated, measured }) => (simulated / measured - 1) ** 2);
    expect(Math.sqrt(mean(squares))).toBeLessThan(0.1);
  }
});

describe.each(['sgp', 'hicum'])('the sections of a %s library in ngspice', (model) => {
  const population = JSON.parse(readFileSync(dataFolder('expected/matched-pairs.population.json'), 'utf8'));
  let [files, prediction] = [];
  beforeAll(async () => {
    const parameters = Object.fromEntries(
      Object.entries(population).map(([name, value]) => [name, { value }]),
    );
    const data = await processDataOf(gummelCampaign(MONITORED), {}, [{ parameters }]);
    ({
      files,
      extraction: { prediction },
    } = await extractModel(data, checkRecipe({ model, name: 'q' })));
  });

  /** For each run, each instance's Ic. */
  function currents(lines, instances = 1, runs = 1, copies = 1) {
    const each = [...Array(instances).keys()];
    const circuit = [
      ...lines,
      'vb b 0 0.62',
      ...each.flatMap((i) => [`v${i} c${i} 0 0.62`, `x${i} c${i} b 0 0 q w=0.5 l=3 nf=1 m=${copies}`]),
    ];
    const commands = [
      'setseed 5',
      `repeat ${runs}`,
      'reset',
      'op',
      ...each.map((i) => `print i(v${i})`),
      'destroy all',
      'end',
    ];
    const { printed, complaints } = runNgspice(circuit, commands, files);
    expect(complaints).toEqual([]);
    return printed['i(v0)'].map((_, run) => each.map((i) => -printed[`i(v${i})`][run]));
  }
  const section = (name, ...more) => currents([`.lib corners.lib ${name}`], ...more);
  const spread = (values) => Math.sqrt(sampleVariance(values)) / mean(values);

  it('move Ic with the base sheet resistance', () => {
    const [[nominal]] = currents(['.include model.lib']);
    const [[shifted]] = currents(['.include model.lib', '.param q_d_rsbi=0.1']);
    const { shifts } = prediction.corners.find(({ name }) => name === 'fast');
    expect([section('extracted')[0][0], section('wafer_l_2')[0][0]]).toBeWithin([nominal, shifted], 1e-3);
    expect([shifted / nominal, section('fast')[0][0] / nominal]).toBeWithin([1.1, 1 + shifts.rsbi], 0.01);
  });

  it('draw one process for all instances of a run', () => {
    const runs = section('stat', 2, 100);
    expect(runs.map(([a]) => a)).toBeWithin(
      runs.map(([, b]) => b),
      1e-9,
    );
    expect(spread(runs.map(([a]) => a))).toBeWithin(prediction.monitors[0].sigma / 1.05, 3 / Math.sqrt(200));
  });

  it.each([1, 4])("draw each instance's mismatch, with m = %d", (m) => {
    const size = { width: 0.5, length: 3, fingers: 1, parallel: m, collectorWidth: 1, collectorLength: 4 };
    const drawn = section('typ_mismatch', 20, 6, m).flat();
    expect(mean(drawn)).toBeWithin(m * section('typ')[0][0], 0.01);
    expect(spread(drawn)).toBeWithin(
      // The model's σ is of the difference of two.
      modelSigma(population, size, { ic: 1 }) / Math.SQRT2,
      3 / Math.sqrt(240),
    );
    const [[a, b]] = section('stat_mismatch', 2);
    expect(a).not.toBeWithin(b, 1e-6);
  });
});
