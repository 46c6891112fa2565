import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCampaign, verifyCampaign } from '@waferline/analysis';
import { GUMMEL_POON, HICUM, MEXTRAM, Solver, transistor } from '@waferline/rf-core';
import { openCampaign } from '../../apps/cli/src/campaign/open-campaign';
import { libraryOf } from '../../libs/spice/src/testing/simulate';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { dataFolder } from './expected';
import { qaCard } from './hicum-qa';

describe("IHP's library on its own silicon", () => {
  let [outcome, text] = [];
  beforeAll(async () => {
    const out = temporaryFolder();
    const library = ['--library', dataFolder('ihp-library/cornerHBT.lib'), '--section', 'hbt_typ'];
    outcome = await runCli(['verify', dataFolder('ihp-npn13g2l'), ...library, '--out', out, '--no-cache']);
    text = (name) => readFileSync(join(out, name), 'utf8');
  });

  it('gives the expected Ic, fT and fmax', () => {
    expect(outcome.status).toBe(0);
    const simulated = new Map(
      parseCsv(text('points.csv')).map((row) => [
        [row.device, row.setup, row.vb, row.quantity].join(),
        Number(row.simulated),
      ]),
    );
    const expected = parseCsv(readFileSync(dataFolder('expected/ihp-npn13g2l.simulated.csv'), 'utf8'));
    expect(expected).toHaveLength(65);
    for (const quantity of ['ic', 'ft', 'fmax'])
      expect(
        expected.map((row) => simulated.get([row.device, row.setup, row.vb, quantity].join())),
      ).toBeWithin(
        expected.map((row) => Number(row[quantity])),
        1e-3,
      );
  });

  it('is 8 to 13 % RMS from silicon in Ic and fT, and the report shows it', () => {
    const rows = parseCsv(text('verification.csv')).filter(
      ({ setup, quantity }) => setup === 'all' && ['ic', 'ft'].includes(quantity),
    );
    expect(rows).toHaveLength(10);
    for (const { rms_error: rms, simulator, simulator_version: version } of rows) {
      expect(Math.round(100 * rms)).toBeWithin(10.5, 2.5 / 10.5);
      expect(text('report.html')).toContain(`>${(100 * rms).toFixed(1)} %</a>`);
      expect([simulator, version]).toEqual(['ngspice-wasm', '45.2']);
    }
  });

  it('simulates every point that counts, under base currents too', () => {
    const rows = parseCsv(text('verification.csv')).filter(({ setup }) => setup === 'all');
    expect(rows.filter((row) => row.not_simulated !== '0')).toEqual([]);
    expect(rows.filter(({ quantity, points }) => quantity === 'ic_at_ib' && points > 250)).toHaveLength(5);
  });
});

describe.each(['ihp-npn13g2l', 'ihp-pnp', 'matched-pairs'])('from cold on every bias of %s', (name) => {
  const polarity = name === 'ihp-pnp' ? -1 : 1;
  const biases = new Map();
  beforeAll(async () => {
    const source = await openCampaign(dataFolder(name));
    const campaign = await readCampaign(source);
    await verifyCampaign(
      campaign,
      source,
      libraryOf(`.model q ${polarity > 0 ? 'npn' : 'pnp'}`),
      { model: 'q' },
      (setup) => {
        for (const { values, ib, isCurrentDriven } of setup.biases) {
          const b = isCurrentDriven ? { amperes: polarity * ib } : { volts: values.vb };
          const bias = {
            tempC: values.temp_c,
            drives: { b, c: { volts: values.vc }, e: { volts: values.ve }, s: { volts: values.vs } },
          };
          biases.set(JSON.stringify(bias), { ...bias, frequencies: [] });
        }
      },
    );
  });

  it.each([
    [
      'Gummel-Poon',
      GUMMEL_POON,
      {
        is: 1e-16,
        bf: 400,
        vaf: 50,
        var: 4,
        ikf: 0.02,
        ise: 1e-15,
        rb: 20,
        rbm: 5,
        irb: 1e-4,
        re: 2,
        rc: 6,
        iss: 1e-16,
      },
    ],
    ['HICUM', HICUM, qaCard('npn_full_subcoupl')],
    ['Mextram', MEXTRAM, { rth: 1500, exavl: 1, wavl: 2e-7, vavl: 0.8 }],
  ])('%s converges', (_, model, card) => {
    const solvers = new Map();
    const failed = [...biases.values()].filter((bias) => {
      if (!solvers.has(bias.tempC))
        solvers.set(bias.tempC, new Solver(transistor(model, card, polarity)(bias.tempC)));
      return !solvers.get(bias.tempC).solve(bias);
    });
    expect([biases.size > 5, failed]).toEqual([true, []]);
  });
});
