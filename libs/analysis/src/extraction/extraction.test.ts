import {
  defaultProcess,
  generate,
  generatedCircuit,
  SCALABLE_MODELS,
  solveBiases,
  voltageDrives,
} from '@waferline/rf-core';
import { largestDifferences, simulate } from '@waferline/spice/testing/simulate';
import {
  cardFor,
  checkRecipe,
  extractModel,
  isUnusable,
  processFile,
  readProcessFile,
  renderExtraction,
  stepCurves,
  valuesOf,
} from '.';
import { analyseTexts } from '../testing/campaign';
import { gummelCampaign, IDEAL_PROCESS, MONITORED, processDataOf } from '../testing/process';
import { spiceLibrary } from './library/spice-library';
import { structuresStep } from './steps/structures';

const RECIPE = { model: 'sgp', name: 'q' };
async function extract(campaign = {}, recipe = {}) {
  const data = await processDataOf(gummelCampaign(campaign), recipe);
  return { data, ...(await extractModel(data, checkRecipe({ ...RECIPE, ...recipe }))) };
}
const stepOf = ({ extraction }, id) => extraction.steps.find((step) => step.id === id);

describe('Gummel plots alone', () => {
  let found;
  beforeAll(async () => (found = await extract(MONITORED)));

  it('give the bottom and perimeter parts, and the emitter resistance', () => {
    const values = valuesOf(found.extraction);
    const { js, jbe, gamma_c, gamma_b, rke } = IDEAL_PROCESS;
    expect([values.gamma_c, values.gamma_b, values.js / values.jbe]).toBeWithin(
      [gamma_c, gamma_b, js / jbe],
      0.06,
    );
    expect(values.rke).toBeWithin(rke, 0.15);
    const errors = found.extraction.verification.errors.filter(({ quantity }) => quantity === 'ic');
    expect(Math.max(...errors.map(({ rms }) => rms))).toBeLessThan(0.005);
  });

  it('leave the rest at their defaults, each with the measurement that would settle it', () => {
    const { parameters } = found.extraction;
    expect(parameters.gamma_c).toMatchObject({
      status: 'refined',
      determined: true,
      direct: { step: 'currents' },
    });
    expect(parameters.t0).toMatchObject({
      status: 'default',
      settledBy: expect.stringContaining('S-parameters'),
    });
    expect(Object.values(parameters).filter((one) => one.status === 'default' && !one.settledBy)).toEqual([]);
    expect(stepOf(found, 'transit-time').status).toBe('skipped');
    expect(found.files['model.lib']).toContain('it is a DC model');
    expect(found.files['model.lib']).not.toContain('poorly');
    expect(Object.values(parameters).filter((one) => one.determined && one.atBound)).toEqual([]);
  });

  it('rerun only the steps from a change on', async () => {
    const earlier = found.extraction.steps;
    const recipe = checkRecipe({ ...RECIPE, fixed: { rke: 13 } });
    const { steps, parameters } = (await extractModel(found.data, recipe, { earlier })).extraction;
    expect(steps.filter((step) => earlier.includes(step)).map(({ id }) => id)).toEqual([
      'rules',
      'structures',
      'capacitances',
      'currents',
      'temperature',
    ]);
    expect(parameters.rke).toMatchObject({ value: 13, status: 'user', error: null });
  });

  it('have curves that follow a value', async () => {
    const values = valuesOf(found.extraction);
    const curves = async (js) =>
      (await stepCurves(found.data, 'sgp', { ...values, js }, 'currents', 'wide'))[0].series;
    const [before, after] = [await curves(values.js), await curves(2 * values.js)];
    expect(after.map(({ y }, i) => y[0] / before[i].y[0]).sort()).toBeWithin([1, 2], 1e-3);
  });

  it('give a process.json from which any size has the card of the library', async () => {
    const process = readProcessFile(Buffer.from(processFile(found.extraction)), 'process.json');
    const biases = [{ tempC: 27, drives: voltageDrives(0.85, 1), frequencies: [1e9] }];
    const plain = await simulate(cardFor(process, { w: 0.7, l: 5, nf: 3, nb: 2 }), biases, { model: 'q' });
    const scaled = await simulate(found.files['model.lib'], biases, {
      model: 'q',
      params: 'w=0.7 l=5 nf=3 nb=2',
    });
    expect(Math.max(...Object.values(largestDifferences(plain, scaled)))).toBeLessThan(1e-7);
    expect(cardFor(process, { w: 1, l: 50 })).toMatch(/l is extrapolated: 4 to 12 was measured[^]*DC model/);
    expect(() => cardFor(process, { w: 1, l: 5, nf: 2.5 })).toThrow('nf must be a whole number');
    expect(() => cardFor(process, { w: 7e-7, l: 5 })).toThrow('w must be in µm');
    expect(() => cardFor(process, { w: 1, l: 5, shifts: { be0: -0.99, x: 1 } })).toThrow(
      'must name monitors',
    );
  });

  it.each([
    [(json) => ({ ...json, version: 2 }), 'version is of a later Waferline'],
    [(json) => ({ ...json, name: 'q\n.control' }), 'is no process.json: name'],
    [(json) => ({ ...json, parameters: { ...json.parameters, js: { value: -1 } } }), 'js must be given'],
  ])('refuse a damaged process.json (%#)', (damage, message) => {
    const text = JSON.stringify(damage(found.extraction));
    expect(() => readProcessFile(Buffer.from(text), 'p.json')).toThrow(message);
  });

  it('with monitors give each wafer its shifts, and corners three sigma out', () => {
    const { corners, monitors, correlation, notes } = found.extraction.prediction;
    const of = Object.fromEntries(corners.map(({ name, shifts }) => [name, shifts]));
    expect(Object.keys(of)).toEqual(['typ', 'fast', 'slow', 'extracted', 'wafer_l_1', 'wafer_l_2']);
    expect([of.typ.rsbi, of.wafer_l_2.rsbi]).toBeWithin([0.05, 0.1], 1e-9);
    const sigma = Math.sqrt((12 * 0.05 ** 2 + 4 * (0.04 ** 2 + 0.02 ** 2)) / 11);
    expect(monitors[0]).toMatchObject({ name: 'rsbi' });
    expect(monitors[0].sigma).toBeWithin(sigma, 1e-9);
    // At low current Ic follows rsbi alone, and re goes along as far as they are correlated.
    expect([of.fast.rsbi - 0.05, of.slow.rsbi - 0.05]).toBeWithin([3 * sigma, -3 * sigma], 1e-3);
    expect(of.fast.re - of.typ.re).toBeWithin(3 * correlation[1] * monitors[1].sigma, 1e-2);
    expect(notes.join()).toContain('No monitor gives be0, rho_ci');
  });
});

it('extracts a PNP, and keeps the name of its lot as text', async () => {
  const texts = gummelCampaign({ kind: 'pnp' });
  texts['files.csv'] = texts['files.csv'].replaceAll(',L,', ',<script>,');
  const data = await processDataOf(texts);
  const { extraction, files } = await extractModel(data, checkRecipe(RECIPE));
  expect(extraction.parameters.gamma_b.value).toBeWithin(IDEAL_PROCESS.gamma_b, 0.06);
  expect(files['model.lib']).toContain('.model card pnp');
  expect(await renderExtraction(extraction, data)).toContain('wafer &#60;script&#62;');
});

it('leaves out a stray monitor reading by name, and takes the thickness that wc shifts from wc', async () => {
  const files = Object.fromEntries(
    [0, 1, 2, 3, 4, 5].map((x) => [
      `1,${x},pcm`,
      `rsbi (ohm),wc (nm)\n${x === 4 ? 50000 : 5000 + 20 * x},300`,
    ]),
  );
  const { prediction, parameters } = (await extract({ ...MONITORED, files })).extraction;
  expect(prediction.monitors[0].mean).toBeWithin((20 * 11) / 5 / 5000, 1e-9);
  expect(prediction.notes[0]).toContain('is left out, on L/1 (4, 0).');
  expect(parameters.w_c.value).toBeWithin(0.3, 1e-9);
});

it('names a transistor that it does not describe, in the library too', async () => {
  const dead = [
    'vb,vc,ib,ic',
    ...[0.72, 0.76, 0.8, 0.84].map((vb, i) => `${vb},${vb},${[3, 1, 4, 2][i]}e-13,${[2, 5, 1, 3][i]}e-13`),
  ].join('\n');
  const { extraction, files } = await extract({ devices: ['dead,npn,1,5'], files: { '1,0,dead': dead } });
  expect(files['model.lib']).toContain('It fits Ic poorly on dead (over 1000 %).');
  expect(isUnusable(extraction.verification)).toBe(true);
});

describe('process structures', () => {
  const chain = (name, l, pm, ohms) => ({
    device: `${name},base_chain,,${l},${pm},,`,
    file: [`1,0,${name}`, `i,v\n-0.001,${-1e-3 * ohms + 1e-4}\n0.001,${1e-3 * ohms + 1e-4}`],
  });
  const extractWith = (...chains) =>
    extract({
      devices: chains.map(({ device }) => device),
      files: Object.fromEntries(chains.map(({ file }) => file)),
    });

  it("take a chain's ends and the meter's offset out, and name one without a partner", async () => {
    const found = await extractWith(
      chain('a', 10, 1, 700 / 12),
      chain('b', 30, 1, 700 / 32),
      chain('c', 10, 3, 99),
    );
    expect(found.extraction.parameters.rspm.direct.value).toBeWithin(350, 1e-9);
    expect(stepOf(found, 'structures').notes).toEqual([
      'c is not used: it has no partner of another length.',
    ]);
  });

  it('give RTH and its fall with size from heaters', async () => {
    const sizes = [
      [0.7, 1.7],
      [0.7, 9.7],
      [2.7, 9.7],
      [2.7, 3.7],
    ];
    const rth = ([w, l]) => 3000 / (w + 0.3) ** 0.4 / (l + 0.3) ** 0.7;
    const files = sizes.map((size, i) => [
      `1,0,h${i}`,
      `power (mW),tj (K)\n1,${300 + 1e-3 * rth(size)}\n5,${300 + 5e-3 * rth(size)}`,
    ]);
    const data = await processDataOf(
      gummelCampaign({
        devices: sizes.map((size, i) => `h${i},heater,${size}`),
        files: Object.fromEntries(files),
      }),
    );
    const { found } = structuresStep.direct({
      data,
      model: 'hicum',
      values: defaultProcess('hicum'),
      isSettled: () => false,
    });
    expect(Object.keys(found)).toEqual(['rth_l', 'rth_w', 'rth1']);
    expect(Object.values(found).map(({ value }) => value)).toBeWithin([0.7, 0.4, 3000], 1e-9);
  });

  it.each([
    ['base_chain', 'needs the columns i and v, or r; this has a, b'],
    ['heater', 'needs the columns power and tj, or rth'],
  ])('say which columns a %s lacks', async (kind, message) => {
    const { problems } = await analyseTexts(
      gummelCampaign({ devices: [`s,${kind},1,2`], files: { '1,0,s': 'a,b\n1,2' } }),
    );
    expect(problems).toMatchObject([{ file: 'f3.csv', message: expect.stringContaining(message) }]);
  });

  it.each([
    ['base_chain', 'i,v\n,0.3\n0.001,0.05\n0.002,0.1', 'r'],
    ['heater', 'power,tj\n0.1,\n0.2,40\n0.4,50', 'rth'],
  ])('read a %s past an empty cell', async (kind, text, name) => {
    const { of } = await analyseTexts(
      gummelCampaign({ devices: [`s,${kind},1,2`], files: { '1,0,s': text } }),
    );
    expect(of(name).map(({ value }) => value)).toBeWithin([50], 1e-9);
  });

  it('are not used where they disagree', async () => {
    const pair = (name, pm, sheet) => [10, 30].map((l) => chain(name + l, l, pm, (2 * pm * sheet) / l));
    const found = await extractWith(...pair('a', 1, 350), ...pair('b', 2, 350), ...pair('c', 3, 900));
    expect(found.extraction.parameters.rspm.status).toBe('default');
    expect(stepOf(found, 'structures').notes.join()).toContain('The structures for rspm disagree');
  });

  it('are not used where the longer conducts less', async () => {
    const found = await extractWith(chain('a', 10, 1, 20), chain('b', 30, 1, 25));
    expect(found.extraction.parameters.rspm.status).toBe('default');
    expect(stepOf(found, 'structures').notes.join()).toContain('a and b are not used');
  });
});

it.each([
  [{ model: 'vbic' }, 'model must be one of hicum, sgp, mextram'],
  [{ name: 'a b' }, 'name must start with a letter'],
  [{ fixed: { qp0: 1 } }, 'qp0, which is no process parameter of Gummel-Poon'],
  [{ fixed: { constructor: 1 } }, 'constructor, which is no process parameter'],
  [{ fixed: { rke: -1 } }, 'it must lie from 0.05 to 10000 ohm um^2'],
  [{ ranges: { currents: [0.8, 0.6] } }, 'ranges.currents must give the lower value first'],
  [
    { ranges: { currents: [1.5, 1.6] } },
    'step currents: no transistor has two points of its Gummel plot from 1.5 to 1.6 V',
  ],
  [{ ranges: { refinement: [2, 3] } }, 'step refinement: no measured point lies from 2 to 3 V'],
  [{ ranges: { noise: [0, 1] } }, 'step noise: it has no range to set'],
  [{ fixed: { dwe: -0.5 } }, 'step rules: dwe and dle leave narrow no emitter'],
  [{ fixed: { b_sp: '40 nm' } }, 'must give b_sp as a plain number'],
  [{ devices: ['narrow', 'other'] }, 'step rules: other is no measured npn or pnp'],
  [{ die: { lot: 'L', wafer: '1', x: 4, y: 4 } }, 'step rules: die L/1 (4, 4) has none of the transistors'],
])('refuses %j', (recipe, message) => expect(extract({}, recipe)).rejects.toThrow(message));

it('names the step that has too little data', () => {
  const files = Object.fromEntries(
    ['narrow', 'long', 'wide'].map((name) => [`1,0,${name}`, 'vb,vc,ib,ic\n0.7,1,1e-7,1e-5']),
  );
  return expect(extract({ files })).rejects.toThrow('step currents: no transistor has a forward Gummel plot');
});

it.each(SCALABLE_MODELS)(
  'the exported %s library is the circuit that was fitted, at any size and shift',
  async (model) => {
    const [values, size] = [defaultProcess(model), { w: 0.4, l: 7, nf: 3, nb: 3, nc: 1 }];
    const shifts = {
      be0: 0.02,
      rsbi: 0.1,
      rho_ci: -0.1,
      ncx: 0.2,
      wc: 0.01,
      rspm: 0.1,
      rsbl: -0.2,
      re: 0.3,
      rho_su: 0.2,
    };
    const device = { name: 'q', model, kind: 'npn', values, size: { ...size, w: 1 }, heading: [] };
    const files = spiceLibrary(
      device,
      { monitors: [], correlation: [], corners: [{ name: 'c', note: '', shifts }] },
      undefined,
    );
    const biases = [0.7, 0.9].map((vb) => ({
      tempC: 60,
      drives: voltageDrives(vb, 1.5),
      frequencies: [1e10],
    }));
    const generated = generate(model, values, size, shifts);
    const fitted = [...solveBiases((tempC) => generatedCircuit(model, generated, 1, tempC), biases)];
    const exported = await simulate({ 'top.lib': '.lib corners.lib c', ...files }, biases, {
      model: 'q',
      params: 'w=0.4 l=7 nf=3 nb=3 nc=1',
    });
    expect(Math.max(...Object.values(largestDifferences(exported, fitted)))).toBeLessThan(1e-6);
  },
);
