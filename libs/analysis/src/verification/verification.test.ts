import { noiseParameters, voltageDrives } from '@waferline/rf-core';
import { libraryOf, simulate, withDevice } from '@waferline/spice/testing/simulate';
import {
  comparisonCharts,
  hasFailed,
  libraryChanges,
  pointRows,
  POINTS_CSV,
  renderVerification,
  temperatureCharts,
  verifyCampaign,
} from '.';
import { readCampaign } from '../campaign/campaign';
import { sourceOf } from '../testing/campaign';
import { gummelFile } from '../testing/files';

const CARD = 'is=2e-17 bf=120 vaf=40 ikf=8m rb=60 re=4 rc=25 cje=30f tf=4p cjc=15f cjs=10f kf=1p';
const card = (changes = '', type = 'npn') =>
  `.model dut ${type} ${Object.entries(
    Object.fromEntries(
      `${CARD} ${changes}`
        .trim()
        .split(' ')
        .map((pair) => pair.split('=')),
    ),
  )
    .map((pair) => pair.join('='))
    .join(' ')}`;
const steps = (from, step, count) =>
  Array.from({ length: count }, (_, i) => Number((from + i * step).toFixed(6)));
const table = (columns, rows) => [columns, ...rows.map((row) => row.join(','))].join('\n');
const at = (vb, vc, more = {}) => ({ tempC: 27, drives: voltageDrives(vb, vc), frequencies: [], ...more });

/** `files` are by `setup.extension`, each with its text and the rest of its row of files.csv: temp_c, vb, vc, ic. */
async function verify(library, files, { devices = 'q,npn,1,2,1,,,,dut', settings = '', options = {} } = {}) {
  const rows = Object.entries(files).map(
    ([path, [, conditions = '27,,,', device = 'q', x = 0]]) =>
      `${path},L,1,${x},0,${device},${path.split('.')[0]},${conditions}`,
  );
  const source = sourceOf({
    'devices.csv': `device,kind,w_um,l_um,parallel,deembed,open,short,model\n${devices}`,
    'files.csv': ['file,lot,wafer,x,y,device,setup,temp_c,vb,vc,ic', ...rows].join('\n'),
    'campaign.yaml': settings,
    ...Object.fromEntries(Object.entries(files).map(([path, [text]]) => [path, text])),
  });
  const drawn = await verifyCampaign(await readCampaign(source), source, libraryOf(library), options);
  const errors = Object.fromEntries(drawn.verification.errors.map((row) => [row.quantity, row]));
  return {
    ...drawn,
    errors,
    quantities: Object.keys(errors),
    rms: Object.values(errors).map(({ rms }) => rms),
  };
}

/** Ideal currents, with Ic `gain` times that of is = 1e-16 and bf = 100. */
const idealRows = (gain, vbs, tempC = 27) =>
  vbs
    .map((vb) => [vb, 1e-18 * Math.exp(vb / (8.617333262e-5 * (tempC + 273.15)))])
    .map(([vb, ib]) => [vb, ib, 100 * gain * ib]);
const idealGummel = (gain, vbs = steps(0.7, 0.02, 6)) => table('vb,ib,ic', idealRows(gain, vbs));

function touchstone(frequencies, y, noise) {
  const rows = frequencies.map((f, i) =>
    [f, ...[0, 1, 4, 5, 2, 3, 6, 7].map((k) => 50 * y[8 * i + k])].join(' '),
  );
  const { fMin, rn, yOpt } = noise ? noiseParameters(y, noise) : { fMin: [] };
  const noiseRows = Array.from(fMin, (factor, i) => {
    const [g, b] = [50 * yOpt[2 * i], 50 * yOpt[2 * i + 1]];
    const angle = ((Math.atan2(-b, 1 - g) - Math.atan2(b, 1 + g)) * 180) / Math.PI;
    return [
      frequencies[i],
      10 * Math.log10(factor),
      Math.hypot(1 - g, b) / Math.hypot(1 + g, b),
      angle,
      rn[i] / 50,
    ].join(' ');
  });
  return ['# Hz Y RI R 50', ...rows, ...noiseRows, ''].join('\n');
}

describe('errors', () => {
  const IDEAL = '.model dut npn is=1e-16 bf=100';

  it('are relative to the measurement, pooled over dies, and judged by the limits', async () => {
    const { errors, verification } = await verify(
      IDEAL,
      { 'g.a.csv': [idealGummel(1 / 1.1), '27,,1,'], 'g.b.csv': [idealGummel(1 / 0.8), '27,,1,', 'q', 1] },
      { settings: 'limits: {ic: 15 %, ib: 1 %, ft: 5 %}' },
    );
    expect([errors.ic.rms, errors.ic.largest, errors.ic.mean, errors.gm.rms]).toBeWithin(
      [Math.sqrt(0.025), 0.2, -0.05, Math.sqrt(0.025)],
      1e-5,
    );
    expect(errors.ic).toMatchObject({
      points: 10,
      leftOut: { 'outside-window': 2 },
      verdict: 'fail',
      worst: { x: 1, setup: 'g' },
    });
    expect([errors.ib.verdict, errors.beta.verdict, hasFailed(verification)]).toEqual([
      'pass',
      'unlimited',
      true,
    ]);
    expect(verification.problems.map(({ message }) => message)).toEqual([
      'the limit on ft was not checked: it was not measured',
    ]);
  });

  it('leave out compliance and the noise floor, and say so', async () => {
    const rows = idealRows(1, steps(0, 0.02, 46)).map(([vb, ib, ic], i) => [
      vb,
      ib + 2e-10 * (-1) ** i,
      Math.min(ic + 2e-10 * (-1) ** i, 0.01),
    ]);
    const { errors } = await verify(
      IDEAL,
      { 'g.mdm': [gummelFile(rows, { compliance: 0.01 })] },
      { settings: 'verify_vbe: [0.1 V, 1 V]' },
    );
    expect(errors.ic.leftOut).toEqual({ 'at-compliance': 4, 'noise-floor': 23 });
    expect(errors.ic.largest).toBeLessThan(0.05);
    expect(errors.gm.leftOut['at-compliance']).toBe(4);
  });

  it('leave out an Ib that avalanche takes through zero, however large the model has it', async () => {
    const [[, ib, ic]] = idealRows(1, [0.8]);
    const rows = [1, 1, 1, 1, 0.8, 0.1, 1e-9, -0.2].map((share, i) => [0.8, 1 + i / 4, share * ib, ic]);
    const { errors } = await verify(IDEAL, { 'o.csv': [table('vb,vc,ib,ic', rows)] });
    expect(errors.ib.leftOut).toEqual({ 'near-zero': 3 });
    expect(errors.ib.largest).toBeWithin(0.25, 1e-3);
  });

  it('count a dead device, and are not hidden by a glitch at zero bias', async () => {
    const dead = table(
      'vb,ib,ic',
      steps(0.72, 0.02, 4).map((vb, i) => [vb, 1e-13, 1e-12 * (i + 1)]),
    );
    expect((await verify(IDEAL, { 'g.csv': [dead, '27,,1,'] })).errors.ic.points).toBe(4);
    const glitch = table('vb,vc,ib,ic', [
      [0, 0, 1e-4, 1e-4],
      ...idealRows(2, steps(0.72, 0.02, 3)).map(([vb, ...i]) => [vb, vb, ...i]),
    ]);
    expect((await verify(IDEAL, { 'g.csv': [glitch] })).errors.ic.rms).toBeWithin(0.5, 1e-4);
  });

  it('see a clamp and an overflow that the file does not declare', async () => {
    const rows = idealRows(1, steps(0.72, 0.02, 8)).map(([vb, ib, ic], i) => [
      vb,
      ib,
      i === 1 ? 9.91e37 : Math.min(ic, 2e-3),
    ]);
    const { errors } = await verify(IDEAL, { 'g.csv': [table('vb,ib,ic', rows), '27,,1,'] });
    expect([errors.ic.points, errors.ic.leftOut]).toEqual([3, { 'not-measured': 1, 'at-compliance': 4 }]);
  });

  it('take a constant Ib under a moving Vb for a current source', async () => {
    const rows = steps(0.5, 0.5, 4).map((vc) => [0.75 + vc / 1e4, vc, 1e-5, 5e-4]);
    expect((await verify(IDEAL, { 'o.csv': [table('vb,vc,ib,ic', rows)] })).errors.ic_at_ib.rms).toBeWithin(
      1,
      1e-4,
    );
  });

  it('are a failure where no point counts', async () => {
    const { verification } = await verify(IDEAL, { 'g.csv': [idealGummel(1, [0.6, 0.62, 0.64]), '27,,1,'] });
    expect([hasFailed(verification), verification.problems[0].message]).toEqual([
      true,
      expect.stringContaining('no point counts'),
    ]);
  });

  it('are kept by temperature', async () => {
    const hot = table('vb,ib,ic', idealRows(1, steps(0.72, 0.02, 3), 100));
    const { verification } = await verify(`${IDEAL} eg=1e-9 xti=1`, {
      'cold.csv': [idealGummel(1), '27,,1,'],
      'hot.csv': [hot, '100,,1,'],
    });
    const [{ series }] = temperatureCharts(verification.setups, 'q', 'ic');
    expect(series[0].x).toEqual([27, 100]);
    expect(series[0].y[1]).toBeWithin(373.15 / 300.15 - 1, 1e-5);
  });

  it('fail a limit where the model has no operating point', async () => {
    const library = '.model q npn is=1e-16 bf=100\n.subckt dut c b e\nq1 c b e q\nc1 c floating 1f\n.ends';
    const { errors } = await verify(
      library,
      { 'g.csv': [idealGummel(1), '27,,1,'] },
      { settings: 'limits: {ic: 15 %}' },
    );
    expect(errors.ic).toMatchObject({ rms: null, verdict: 'fail', leftOut: { 'not-simulated': 5 } });
  });

  it('of one device do not stop the others, and those of all are thrown', async () => {
    const files = {
      'g.csv': [idealGummel(1), '27,,1,'],
      'h.csv': [idealGummel(1.01), '27,,1,', 'r'],
      'i.csv': [idealGummel(1.02), '27,,1,', 's'],
    };
    const { verification } = await verify(IDEAL, files, {
      devices: 'q,npn,,,,,,,dut\nr,npn,,,,,,,typo\ns,pnp,,,,,,,dut',
    });
    expect(verification.devices.map(({ failure }) => failure)).toEqual([
      null,
      expect.stringContaining('no transistor "typo"'),
      expect.stringContaining('its kind is pnp'),
    ]);
    expect(hasFailed(verification)).toBe(true);
    await expect(
      verify(IDEAL, files, { devices: 'q,npn\nr,npn\ns,npn', options: { model: 'other' } }),
    ).rejects.toThrow('device q: a.lib has no transistor "other"');
  });

  it('pass over an excluded die', async () => {
    const { errors, verification } = await verify(
      IDEAL,
      { 'g.a.csv': [idealGummel(1), '27,,1,'], 'g.b.csv': [idealGummel(5), '27,,1,', 'q', 1] },
      { settings: 'exclusions: [{lot: L, wafer: 1, x: 1, y: 0, reason: scratched}]' },
    );
    expect([errors.ic.points, verification.problems[0].message]).toEqual([
      5,
      'is left out, as the die is excluded: scratched',
    ]);
  });
});

// The measurements below are ngspice's, of the whole structure; the verification runs the built-in model of one copy.
describe.each([
  ['npn', 1],
  ['pnp', -1],
])('three %ss in parallel', (type, sign) => {
  const structure = `${card('subs=1', type).replace('dut', 'q')}\n.subckt dut c b e s\nq1 c b e s q\nq2 c b e s q\nq3 c b e s q\n.ends`;
  const devices = `q,${type},1,2,3,,,,dut`;
  const frequencies = [1e9, 2e9, 3e9, 1e10];
  const driven = (vc, more) => ({
    ...at(0, 0, more),
    drives: { ...voltageDrives(0, sign * vc), b: { amperes: sign * 3e-5 } },
  });
  let files;

  beforeAll(() =>
    withDevice(structure, { choice: 'ngspice-wasm' }, async (device) => {
      const outputs = await device.solve(steps(0.5, 0.1, 10).map((vc) => driven(vc)));
      const [off, on, flicker] = await device.solve([
        at(0, sign, { frequencies }),
        at(sign * 0.82, sign, { frequencies, withNoise: true }),
        at(sign * 0.8, sign, { frequencies: [10, 100], withNoise: true }),
      ]);
      const tones = [1e-6, 1e-5].map((power) => ({
        tempC: 27,
        volts: on.volts,
        frequency: 2e9,
        power,
        ohms: 50,
      }));
      const { powers } = await device.distortion(tones);
      const dbm = (watts) => 10 * Math.log10(watts / 1e-3);
      files = {
        'output.csv': [
          table(
            'ib,vc,ic,vb',
            outputs.map(({ volts, amperes }) => [amperes.b, volts.c, amperes.c, volts.b]),
          ),
        ],
        'off.s2p': [touchstone(frequencies, off.y), `27,0,${sign},`],
        // Only its collector current is stated.
        'on.s2p': [touchstone(frequencies, on.y, on.noise), `27,,${sign},${on.amperes.c}`],
        'flicker.csv': [
          table(
            'freq,sib,sic (A^2/Hz)',
            [10, 100].map((f, i) => [f, flicker.noise[8 * i], flicker.noise[8 * i + 6]]),
          ),
          `27,${sign * 0.8},${sign},`,
        ],
        'tones.csv': [
          table(
            'freq,pin,pout1,pout2,pout3 (dBm)',
            tones.map(({ power }, i) => [2e9, ...[power, ...powers[i]].map(dbm)]),
          ),
          `27,${sign * 0.82},${sign},`,
        ],
      };
    }),
  );

  it('agree in every quantity with their own model', async () => {
    const { quantities, rms, verification, comparisons } = await verify(card('subs=1', type), files, {
      devices,
    });
    expect(quantities.join(' ')).toBe(
      'ic_at_ib vbe go cbe cbc ccs ft fmax y11 y12 y21 y22 y11_f y12_f y21_f y22_f nfmin rn yopt sib sic pout1 pout2 pout3',
    );
    expect(rms.filter((error) => !(error !== null && error < 2e-3))).toEqual([]);
    expect(verification.problems).toEqual([]);
    const output = comparisons.find(({ setup }) => setup === 'output');
    const row = Object.fromEntries(
      POINTS_CSV.cells(pointRows(output)[0]).map((cell, k) => [POINTS_CSV.columns[k], cell]),
    );
    expect([row.quantity, row.vc, row.ib, Math.sign(row.measured), Math.sign(row.simulated)]).toEqual([
      'ic',
      sign * 0.5,
      sign * 3e-5,
      sign,
      sign,
    ]);
    for (const quantity of quantities)
      expect([quantity, comparisons.some((one) => comparisonCharts(one, quantity).length > 0)]).toEqual([
        quantity,
        true,
      ]);
  });

  it('show a changed parameter in the quantities that it moves, and in the comparison of the two libraries', async () => {
    const [before, after] = [
      await verify(card('subs=1', type), files, { devices }),
      await verify(card('subs=1 cjs=12f kf=2p', type), files, { devices }),
    ];
    expect([after.errors.ccs.rms, after.errors.sib.rms]).toBeWithin([0.2, 1], 0.02);
    expect(after.errors.ic_at_ib.rms).toBeLessThan(1e-4);
    const { errors, parameters, caveats } = libraryChanges(before.verification, after.verification);
    expect(parameters.map(({ parameter, change }) => [parameter, change.toFixed(3)])).toEqual([
      ['dut.cjs', '0.200'],
      ['dut.kf', '1.000'],
    ]);
    expect([errors.find(({ quantity }) => quantity === 'ccs').change, caveats]).toEqual([
      expect.closeTo(0.2, 2),
      [],
    ]);
    expect(renderVerification('<b>', after, before)).toMatch(/^(?![^]*<b>)[^]*dashed lines are the baseline/);
  });
});

test('noise parameters are de-embedded with the S-parameters', async () => {
  const frequencies = [5e9, 1e10, 2e10];
  const fixture = (inside) =>
    `${card().replace('dut', 'q')}\n.subckt dut c b e\ncb b p 30f\nrp p 0 40\ncc c 0 25f\nrb b x 8\nlb x bi 30p\nrc c ci 5\nre ei e 2\n${inside}\n.ends`;
  const measure = async (inside, withNoise) => {
    const [{ y, noise }] = await simulate(fixture(inside), [
      at(withNoise ? 0.82 : 0, withNoise ? 1 : 0, { frequencies, withNoise }),
    ]);
    return touchstone(frequencies, y, noise);
  };
  const [{ amperes }] = await simulate(fixture('q1 ci bi ei ei q'), [at(0.82, 1)]);
  // The bias is stated at the transistor, as the leads' drop is no part of this test.
  const drop = 2 * (amperes.b + amperes.c);
  const files = {
    'on.s2p': [
      await measure('q1 ci bi ei ei q', true),
      `27,${0.82 - 8 * amperes.b - drop},${1 - 5 * amperes.c - drop},`,
    ],
    'cold.open.s2p': [await measure(''), '27,,,', 'o'],
    'cold.short.s2p': [await measure('v1 bi ei 0\nv2 ci ei 0'), '27,,,', 's'],
  };
  const noiseErrors = async (method) => {
    const { errors } = await verify(card(), files, { devices: `q,npn,,,,${method},dut\no,open\ns,short` });
    return ['nfmin', 'rn', 'yopt'].map((quantity) => errors[quantity]?.rms);
  };
  expect(Math.max(...(await noiseErrors('open-short,o,s')))).toBeLessThan(1e-4);
  expect(Math.min(...(await noiseErrors(',,')))).toBeGreaterThan(0.02);
  expect(await noiseErrors('short-open,o,s')).toEqual([undefined, undefined, undefined]);
});

test.each([
  ['limits: {ic: 15}', 'campaign.yaml:1: limits must give each quantity a percentage'],
  ['limits: {current: 15 %}', 'limits must name quantities from ic, '],
  ['verify_vbe: [0.9 V, 0.7 V]', 'verify_vbe must give the lower value first'],
])('%s is refused', (settings, message) =>
  expect(verify(card(), { 'g.csv': [idealGummel(1)] }, { settings })).rejects.toThrow(message),
);
