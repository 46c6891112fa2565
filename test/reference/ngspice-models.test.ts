import { voltageDrives } from '@waferline/rf-core';
import { cardText, largestDifferences, simulate } from '../../libs/spice/src/testing/simulate';
import { qaCard } from './hicum-qa';

const NATIVE = { choice: 'ngspice-native', ngspice: 'ngspice' };
const BUILT_IN = { choice: 'built-in' };

const sweep = (temperatures, voltages, signals) =>
  temperatures.flatMap((tempC) =>
    voltages.map((levels) => ({ tempC, drives: voltageDrives(...levels), ...signals })),
  );

describe('Gummel-Poon', () => {
  const CARD = `is=2e-17 bf=120 nf=1.01 vaf=40 ikf=8m ise=3e-15 ne=1.8 br=3 nr=1.02 var=5 ikr=2m isc=1e-15 nc=1.6
    + rb=80 rbm=20 re=4 rc=25 cje=30f vje=0.9 mje=0.35 tf=4p xtf=3 vtf=2 itf=20m ptf=25 cjc=15f vjc=0.7 mjc=0.33
    + xcjc=0.4 tr=200p cjs=20f vjs=0.6 mjs=0.3 eg=1.15 xti=3.5 fc=0.8 kf=1e-12 af=1.5`;
  const STEMS =
    'tbf tbr tvaf tvar tikf tikr tnf tnr tne tnc tns trb trm tirb tre trc ttf ttr titf tmje tmjc tmjs';
  const biasesOf = (
    sign,
    vs,
    voltages = [
      [0.6, 1],
      [0.85, 1],
      [1, 2],
      [0.9, 0.1],
      [-1, 1],
      [0.1, -0.6],
    ],
  ) =>
    sweep(
      [-30, 27, 110],
      voltages.map(([vb, vc]) => [sign * vb, sign * vc, 0, vs]),
      { frequencies: [1e3, 1e9, 2e9, 3e9, 3e10], withNoise: true },
    );

  it.each([
    ['an NPN', 'npn xtb=1.2', 1, -1],
    ['current crowding and the knee exponent', 'npn irb=100u nkf=0.6 iss=1e-15 ns=1.1', 1, -1],
    ['a lateral PNP', 'pnp xtb=1.2 iss=1e-15', -1, -2],
    ['a vertical PNP', 'pnp subs=1 iss=1e-15 tnom=50', -1, 1],
    [
      'linear temperature laws',
      'npn tlev=1 xtb=3m tlevc=1 cte=1m ctc=2m cts=1m tvje=1m tvjc=2m tvjs=1m',
      1,
      -1,
    ],
    ['temperature coefficients', `npn irb=1m ${STEMS.replace(/\w+/g, '$&1=5e-4 $&2=1e-6')}`, 1, -1],
  ])('matches both builds of ngspice for %s', async (_, start, sign, vs) => {
    const [text, biases] = [`.model dut ${start} ${CARD}`, biasesOf(sign, vs)];
    const [own, ...others] = await Promise.all(
      [BUILT_IN, NATIVE, { choice: 'ngspice-wasm' }].map((options) => simulate(text, biases, options)),
    );
    for (const other of others)
      expect(Math.max(...Object.values(largestDifferences(own, other)))).toBeLessThan(2e-4);
  });

  it('matches ngspice with an area in forward operation; in saturation ngspice squares it', async () => {
    const text = `.model dut npn irb=1m ${CARD}`;
    const gap = async (voltages, params) => {
      const biases = biasesOf(1, -1, voltages);
      return Math.max(
        ...Object.values(
          largestDifferences(
            await simulate(text, biases, { ...BUILT_IN, params: 'area=3' }),
            await simulate(text, biases, { ...NATIVE, params }),
          ),
        ),
      );
    };
    expect(await gap([[0.85, 1.5]], 'area=3')).toBeLessThan(1e-3);
    expect(await gap([[0.9, 0.1]], 'area=3')).toBeGreaterThan(0.05);
  });
});

// The QA results leave these out. ngspice departs from those results in noise, and in y22 at low frequency or from 0.9 V
// on, so it is no reference there.
describe('HICUM', () => {
  const biases = sweep(
    [27, 90],
    [
      [0.75, 1],
      [0.85, 1.5],
      [0.88, 1],
      [-1, 0.5],
      [0.8, 2.2],
    ],
    { frequencies: [5e10] },
  );
  const library = (changes) =>
    `.model dut npn level=8\n${cardText({ ...qaCard('npn_full_subcoupl'), ...changes })}`;

  it.each([
    { flnqs: 1 },
    { flcomp: 2.1, alb: 1e-3 },
    { flsh: 2 },
    { kavl: 1 },
    { tunode: 0 },
    { fcrbi: 0.2, fqi: 0.8, fdqr0: 0.2 },
    { cscp0: 1e-14, vptsp: 5, vpts: 8 },
    { ich: 0.05, mcf: 1.01 },
    { dvgbe: 0.02 },
  ])('matches ngspice with %j, which changes the result', async (changes) => {
    const own = await simulate(library(changes), biases, BUILT_IN);
    const gap = (other) => Math.max(...Object.values(largestDifferences(own, other, 1e-9)));
    expect(gap(await simulate(library(changes), biases, NATIVE))).toBeLessThan(5e-3);
    expect(gap(await simulate(library({}), biases, BUILT_IN))).toBeGreaterThan(0.01);
  });

  it.each([
    [{ latb: 6, latl: 1 }, 2e-3],
    [{ latb: 2, latl: 2 }, 2e-3],
    [{ latb: 3, latl: 0.5, flcomp: 0 }, 5e-3],
  ])('matches its currents at high injection with the spreading of %j', async (changes, tolerance) => {
    const high = sweep(
      [27],
      [
        [1, 0.6],
        [1.05, 1],
      ],
      { frequencies: [] },
    );
    const own = await simulate(library(changes), high, BUILT_IN);
    const gap = (other) => largestDifferences(own, other).amperes;
    expect(gap(await simulate(library(changes), high, NATIVE))).toBeLessThan(tolerance);
    expect(gap(await simulate(library({ ...changes, latb: 0, latl: 0 }), high, BUILT_IN))).toBeGreaterThan(
      0.01,
    );
  });

  it('is refused in ngspice 39 where that is known to be wrong', async () => {
    await expect(simulate(library({}).replace('npn', 'pnp'), biases, NATIVE)).rejects.toThrow(
      'wrong currents for a HICUM PNP',
    );
    await expect(simulate(library({ hcavl: 1 }), biases, NATIVE)).rejects.toThrow(
      'hcavl is not a parameter that ngspice',
    );
  });
});
