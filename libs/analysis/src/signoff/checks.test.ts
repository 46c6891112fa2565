import { SIMULATED_POPULATION } from '..';
import { DEFAULT_RULES, readRuleSet } from '.';
import { library, MAPPING, sections, simulatedLot, subcircuit } from './testing/lot';

let small, large;
beforeAll(async () => {
  small = await simulatedLot({ wafers: 1, dies: 2, sizes: 2 });
  large = await simulatedLot({ wafers: 3, dies: 14, sizes: 2 });
}, 120_000);

const DEFAULT_IDS = readRuleSet('', 'rules.yaml').rules.map(({ id }) => id);

/** Runs these rules alone. */
function run(lot, files, rules, { top = '', ...others } = {}) {
  const lines = Object.entries({
    ...Object.fromEntries(DEFAULT_IDS.map((id) => [id, '{severity: off}'])),
    ...rules,
  });
  const text = `${top}\nrules:\n${lines.map(([id, rule]) => `  ${id}: ${rule}`).join('\n')}`;
  return lot.release(files, { ...MAPPING, rules: text, ...others }).run();
}
const one = async (lot, files, id, rule = '{}', others) =>
  (await run(lot, files, { [id]: rule }, others)).check(id);
const broken = ({ findings }) => findings.filter(({ verdict }) => verdict === 'fail');
const statuses = ({ signOff }) => Object.fromEntries(signOff.checks.map(({ id, status }) => [id, status]));
const settings = { limits: { ic: '15 %', ft: '15 %' }, verify_vbe: ['0.7 V', '0.9 V'] };

describe('the default rules', () => {
  const byDefault = (files, others) =>
    small.release(files, { ...MAPPING, rules: DEFAULT_RULES.text, ...others }).run();

  test('pass a sound library, and call what has no data not applicable', async () => {
    const idle = [
      'corners',
      'mismatch',
      'mismatch-area',
      'parameter-changes',
      'figure-changes',
      'error-changes',
      'rule-changes',
    ];
    const { flags, ...others } = statuses(await byDefault(library(), { settings }));
    expect(['warning', 'passed']).toContain(flags);
    expect(others).toEqual({
      ...Object.fromEntries(
        Object.keys(others).map((id) => [id, idle.includes(id) ? 'not-applicable' : 'passed']),
      ),
      sample: 'warning',
    });
  });

  test("block a tripled transit time by the campaign's limits, and without limits only warn", async () => {
    const slow = library({ tf: '4.8e-12' });
    const { check } = await byDefault(slow, { settings });
    expect(check('limits').status).toBe('failed');
    expect(new Set(broken(check('limits')).map(({ label }) => label))).toEqual(new Set(['fT, RMS error']));
    expect(statuses(await byDefault(slow))).toMatchObject({
      limits: 'not-applicable',
      'large-errors': 'warning',
    });
  });

  test('block on stale results', async () => {
    const { check } = await byDefault(library(), {
      stale: [{ subject: 'L1/01', reason: 'Its analysis is queued.' }],
    });
    expect(check('stale')).toMatchObject({ status: 'failed', findings: [{ subject: 'L1/01' }] });
  });

  test('block a library that lacks the model, with the cause', async () => {
    const { check } = await byDefault(library(), { settings, model: 'npn_other' });
    expect(check('limits').status).toBe('failed');
    expect(check('limits').summary).toMatch(/has no transistor "npn_other"/);
    expect(check('convergence').status).toBe('warning');
    expect(check('kinks').status).toBe('not-applicable');
    expect(statuses(await byDefault(library({ bf: 'undefined_name' }))).limits).toBe('failed');
  });
});

describe('limits', () => {
  test('are judged in their own window and on their own devices', async () => {
    // A low knee spoils Ic at high bias only.
    const files = library({ ikf: '2e-4*ae' });
    const { check } = await run(small, files, {
      low: '{check: limits, limits: {ic: 10 %}, vbe: [0.6 V, 0.71 V], devices: ["*x8_*"]}',
      high: '{check: limits, limits: {ic: 10 %}, vbe: [0.84 V, 1 V], severity: block}',
      beyond: '{check: limits, limits: {ic: 10 %}, vbe: [1.5 V, 2 V]}',
      needed: '{check: limits, limits: {nfmin: 10 %}, required: true, severity: block}',
      misspelt: '{check: limits, limits: {ic: 90 %}, devices: [npn_9]}',
    });
    expect(check('low')).toMatchObject({
      status: 'passed',
      findings: [{ subject: 'npn_0.2x8_a' }, { subject: 'npn_0.2x8_b' }],
    });
    expect(['high', 'beyond', 'needed', 'misspelt'].map((id) => check(id).status)).toEqual([
      'failed',
      'not-applicable',
      'failed',
      'warning',
    ]);
  });
});

describe('corners', () => {
  const withCorners = (spread) =>
    sections({
      typ: subcircuit(),
      fast: subcircuit({ is: `4e-18*ae*${1 + spread}` }),
      slow: subcircuit({ is: `4e-18*ae*${1 - spread}` }),
      fast_mismatch: subcircuit({ is: '4e-17*ae' }),
    });
  const corners = (lot, spread, more = '') =>
    one(lot, withCorners(spread), 'corners', `{quantities: [ic]${more}}`, { section: 'typ', settings });

  test('hold the share of dies that the measured Ic gives', async () => {
    const check = await corners(large, 0.02);
    expect(check.status).toBe('warning');
    expect(check.summary).toMatch(/Corners: fast, slow\.$/);
    // At the window's foot of 0.7 V, where Ic is read too, it goes as Is.
    const { signOff } = await run(large, withCorners(0), {}, { section: 'typ' });
    for (const { subject, value } of check.findings) {
      const typical = signOff.snapshot.devices.find(({ name }) => name === subject).figures.ic;
      const measured = large.wafers.flatMap(({ results }) =>
        results.filter(({ device, parameter }) => device === subject && parameter === 'ic'),
      );
      const inside = measured.filter((result) => Math.abs(result.value / typical - 1) <= 0.02).length;
      expect(Math.abs(value * measured.length - inside)).toBeLessThanOrEqual(1);
    }
    expect(check.findings).toHaveLength(4);
  });

  test('pass when wide, unless the tails must fit too', async () => {
    expect((await corners(large, 0.5)).status).toBe('passed');
    expect((await corners(large, 0.5, ', sigmas: 40')).status).toBe('warning');
  });

  test('are not judged on two dies, and a section that is not there fails', async () => {
    expect((await corners(small, 0.5)).status).toBe('not-applicable');
    expect((await corners(small, 0.5, ', sections: [hot]')).summary).toMatch(/Running the check.*hot/);
  });
});

describe('mismatch', () => {
  const truth = SIMULATED_POPULATION;
  /** σ(δIc) of the population that the lots are drawn from. */
  const SIGMA = `sqrt(${truth.sigma_cd_emitter_um}**2*(1/w**2+1/l**2)+(${truth.sigma_d_base}/ae**${truth.alpha_d_base})**2+(${truth.sigma_t_base}/ae**${truth.alpha_t_base})**2)`;
  const varying = (sigma) =>
    sections({
      typ: subcircuit(),
      typ_mismatch: subcircuit({ is: '4e-18*ae*k' }, `.param k='agauss(1,${sigma},1.41421356)'`),
    });
  const both = (lot, files, section = 'typ') =>
    run(lot, files, { mismatch: '{parameters: [ic]}', 'mismatch-area': '{}' }, { section });

  test("agrees with the lot where the library has its population's σ, which falls with area", async () => {
    const { check } = await both(large, varying(SIGMA));
    expect([check('mismatch').status, check('mismatch-area').status]).toEqual(['passed', 'passed']);
    const expected = [
      [0.2, 2],
      [0.2, 8],
    ].map(([w, l]) => Math.hypot(0.004 / w, 0.004 / l, 0.02 / (w * l) ** 0.3, 0.015 / (w * l) ** 0.5));
    expect(check('mismatch').findings.map(({ value }) => value)).toBeWithin(expected, 0.01);
  });

  test('is caught when too low, or absent', async () => {
    expect(broken((await both(large, varying(`0.4*${SIGMA}`))).check('mismatch'))).toHaveLength(2);
    const { check } = await both(large, library(), null);
    expect(check('mismatch').summary).toMatch(/gives it no mismatch/);
    expect(check('mismatch-area').status).toBe('not-applicable');
  });

  test('that ignores size is caught without any measured', async () => {
    const { check } = await both(small, varying('0.03'));
    expect(check('mismatch').status).toBe('not-applicable');
    expect(check('mismatch-area')).toMatchObject({
      status: 'warning',
      findings: [{ value: 0 }, { value: 0 }],
    });
  });

  test("gives Pelgrom's power over stated sizes, and leaves out what the whole library draws", async () => {
    const files = sections({
      typ: `.param lot0=agauss(1,0.2,1)\n.param lot={lot0}\n${subcircuit({ is: '4e-18*ae*k*lot' }, ".param k='gauss(1,0.01/sqrt(ae),1)'")}`,
    });
    const top = 'range: {sizes: [{model: npn_sim, params: {w: [0.2, 1], l: [1, 20]}}]}';
    const { findings } = await one(small, files, 'mismatch-area', '{}', { section: 'typ', top });
    expect(findings.map(({ value }) => value)).toBeWithin([-0.5, -0.5], 0.01);
  });
});

describe('sanity', () => {
  const top = 'range: {temperatures: [27 °C]}';

  test('finds a corner in Ic where it is, and lets a sharp but smooth bend pass', async () => {
    const shapes = [
      '1e-3*max(v(c,e)-1.013,0)',
      '(v(c,e)>1.013 ? 1e-5 : 0)',
      '1e-5*ln(1+exp((v(c,e)-1.013)/0.01))',
    ];
    const current = `shape==1 ? ${shapes[0]} : (shape==2 ? ${shapes[1]} : ${shapes[2]})`;
    const files = library({}, `.param shape=0\n.if (shape>0)\nB1 c e I={${current}}\n.endif`);
    const range = 'range: {temperatures: [27 °C], sizes: [{model: npn_sim, params: {shape: [1, 2, 3]}}]}';
    const { findings } = await one(small, files, 'kinks', '{}', { top: range });
    const of = (shape) => findings.find(({ subject }) => subject.endsWith(`=${shape}`));
    expect(of(1).note).toMatch(/Vce = 1\.01[234] V/);
    expect(of(2).note).toMatch(/Vce = 1\.01[1-5] V/);
    expect([1, 2, 3].map((shape) => of(shape).verdict)).toEqual(['fail', 'fail', 'pass']);
  }, 120_000);

  test('finds a negative capacitance, and its value', async () => {
    const check = await one(small, library({}, 'C1 b c -5f'), 'capacitances', '{}', { top });
    expect(
      broken(check)
        .filter(({ label }) => label === 'Lowest Cbc')
        .map(({ value }) => value),
    ).toBeWithin([1e-15 * 2.8 - 5e-15], 0.01);
  });

  test('finds a capacitance that falls with size, and a current that ignores it', async () => {
    const labels = async (card) =>
      broken(await one(small, library(card), 'scaling', '{}', { top })).map(
        ({ subject, label }) => `${subject} ${label}`,
      );
    expect(await labels({ cje: '7e-15/ae' })).toEqual(['npn_0.2x8_a Cbe, least growth']);
    expect(await labels({ is: '1e-18', rb: 1, re: 1, ikf: 1 })).toEqual(['npn_0.2x8_a Ic, least growth']);
  });

  test('finds a size of the stated range that the library cannot give', async () => {
    const range = 'range: {temperatures: [27 °C], sizes: [{model: npn_sim, params: {w: [0.1, 0.4]}}]}';
    const check = await one(small, library({ rb: '60/sqrt(w-0.15)' }), 'convergence', '{}', { top: range });
    expect(check.findings.map(({ subject, verdict }) => [subject, verdict])).toEqual([
      ['npn_sim w=0.1', 'fail'],
      ['npn_sim w=0.4', 'pass'],
    ]);
    expect(check.findings[0].note).toMatch(/^npn\.lib:6: /);
  });
});

describe('evidence', () => {
  test('counts dies, wafers and lots, less those excluded', async () => {
    const [{ lot, wafer }] = large.wafers[0].files;
    const counts = async (own) =>
      (
        await one(large, library(), 'sample', '{devices: [npn_0.2x2_a], lots: 1}', { settings: own })
      ).findings.map(({ label, value, verdict }) => `${label} ${value} ${verdict}`);
    expect(await counts({})).toEqual(['Dies 42 pass', 'Wafers 3 pass', 'Lots 1 pass']);
    expect(await counts({ exclusions: [{ lot, wafer, reason: 'scratched' }] })).toEqual([
      'Wafers 2 fail',
      'Dies 28 pass',
      'Lots 1 pass',
    ]);
  });

  test('names a file that was not used', async () => {
    const problems = [{ severity: 'error', file: 'a.s2p', line: 7, message: 'is cut short' }];
    expect((await one(small, library(), 'files', '{}', { problems })).findings).toMatchObject([
      { subject: 'a.s2p:7', verdict: 'fail' },
    ]);
  });

  test('takes a review of flags for just the results that were reviewed', async () => {
    const lot = await simulatedLot({ wafers: 1, dies: 1, sizes: 1 });
    const [first, second] = lot.wafers[0].results;
    for (const result of lot.wafers[0].results)
      result.flags = result === first ? [{ code: 'bad-contact', note: 'Open.' }] : [];
    const [{ flag }] = (await one(lot, library(), 'flags')).findings;
    const flagReviews = [{ ...flag, by: 'a@fab.example', at: '2026-01-02T00:00:00Z', note: 'Re-probed' }];
    expect((await one(lot, library(), 'flags', '{}', { flagReviews })).status).toBe('passed');
    second.flags = first.flags;
    expect((await one(lot, library(), 'flags', '{}', { flagReviews })).status).toBe('warning');
    expect((await one(lot, library(), 'flags', '{ignore: [bad-contact]}')).status).toBe('passed');
  });
});

describe('change', () => {
  let previous;
  beforeAll(async () => {
    const { signOff } = await small.release(library(), { ...MAPPING, settings }).run();
    previous = { name: 'r1', rules: DEFAULT_RULES, snapshot: signOff.snapshot };
  });
  const after = (files, others) => small.release(files, { ...MAPPING, settings, previous, ...others }).run();

  test('is none for the same library', async () => {
    expect(
      (await after(library())).signOff.checks
        .filter(({ group }) => group === 'change')
        .map(({ status }) => status),
    ).toEqual(Array(4).fill('passed'));
  });

  test('shows in the parameter, and in the figures that follow from it', async () => {
    const { check } = await after(library({ bf: 200, vaf: 1e9 }));
    const of = (id) => broken(check(id)).filter(({ subject }) => subject === 'npn_0.2x2_a');
    expect(of('parameter-changes').map(({ label }) => label)).toEqual(['q1.vaf', 'q1.bf']);
    expect(of('figure-changes').map(({ label }) => label)).toEqual(['Ib', 'β']);
    expect(of('figure-changes').map(({ value }) => value)).toBeWithin([0.25, -0.2], 0.01);
    expect(of('error-changes').map(({ label }) => label)).toContain('β, growth of the RMS error in points');
  });

  test("shows in a corner, and in mismatch, although the release's own section stands", async () => {
    const withOthers = (k, sigma) =>
      sections({
        typ: subcircuit(),
        fast: subcircuit({ bf: k }),
        mm: subcircuit({ rb: `agauss(60/ae,${sigma},1)` }),
      });
    const { signOff } = await small.release(withOthers(300, 1), { ...MAPPING, section: 'typ' }).run();
    const { check } = await after(withOthers(250, 2), {
      section: 'typ',
      previous: { ...previous, snapshot: signOff.snapshot },
    });
    expect(
      broken(check('parameter-changes'))
        .filter(({ subject }) => subject === 'npn_0.2x2_a')
        .map(({ label, note }) => `${label} ${note}`),
    ).toEqual(['mm: q1.rb σ From 1 to 2.', 'fast: q1.bf From 300 to 250.']);
  });

  test('is not judged on figures from another frequency', async () => {
    const { check } = await after(library(), { settings: { ...settings, spot_frequency: '1 GHz' } });
    expect(check('figure-changes')).toMatchObject({
      status: 'not-applicable',
      summary: expect.stringMatching(/another spot_frequency/),
    });
  });

  test('shows rules and limits that were loosened, even in a first release', async () => {
    const rules =
      'rules: {stale: {severity: warn}, kinks: {severity: block, jump: 50 %}, sample: {dies: 40}}';
    const names = ({ check }) =>
      broken(check('rule-changes')).map(({ subject, label }) => `${subject} ${label}`);
    const looser = { limits: { ic: '30 %' }, verify_vbe: ['0.8 V', '0.9 V'] };
    expect(names(await after(library(), { rules, settings: looser }))).toEqual([
      'kinks jump',
      'stale severity',
      'Campaign limit on Ic',
      'Campaign limit on fT',
      'Campaign verify_vbe',
    ]);
    expect(names(await after(library(), { rules, previous: null }))).toEqual(['stale severity']);
  });
});

test("users' own rules read dies, statistics, the model and its cards", async () => {
  const rules = Object.entries({
    byDie: 'cbe0 / area > 3 fF/um^2 and cbe0 / area < 12 fF/um^2',
    share: 'ic > median.ic',
    model: 'abs(model.cbe0 / mean.cbe0 - 1) < 5 %',
    card: '200 < card.bf < 240',
    error: 'rms.ic < 50 % and count.ic == 2',
    lacking: 'model.ft_peak > previous.ft_peak',
    misspelt: 'mean.ftpeak > 1 GHz',
    undefined: 'sqrt(-beta) < 1 or beta / 0 > 1',
  }).map(([id, text]) => [id, `{assert: "${text}", severity: block}`]);
  const outcome = await run(small, library(), Object.fromEntries(rules), { settings });
  expect(statuses(outcome)).toEqual({
    byDie: 'passed',
    share: 'failed',
    model: 'passed',
    card: 'failed',
    error: 'passed',
    lacking: 'not-applicable',
    misspelt: 'failed',
    undefined: 'failed',
  });
  expect(outcome.check('share').findings[0].value).toBe(0.5);
  expect(outcome.check('card').findings[0]).toMatchObject({ value: 250, low: 200, high: 240 });
});
