import { resolveParameters, transistor } from '../compact-model';
import { BOLTZMANN, ELEMENTARY_CHARGE, ZERO_CELSIUS } from '../constants';
import { voltageDrives } from '../solver/bias';
import { Branches } from '../solver/branches';
import { Circuit, GROUND, TERMINAL_NODES, TERMINALS } from '../solver/circuit';
import { Solver } from '../solver/solve-biases';
import { MEXTRAM } from '.';

/** Every effect that the default card leaves out, but for self-heating. */
// prettier-ignore
const FULL = {
  deg: 0.01, xrec: 0.1, xibi: 0.2, izeb: 1e-11, exavl: 1, exsub: 1, icss: 1e-16, rcblx: 2, rcbli: 3,
  cbeo: 1e-14, cbco: 1e-14, ke: 0.5, kavl: 1, kc: 1,
};

function solve(card, drives, { tempC = 25, frequency = 1e9, polarity = 1 as 1 | -1 } = {}) {
  const solver = new Solver(transistor(MEXTRAM, card, polarity)(tempC));
  return solver.solve({ tempC, drives, frequencies: [frequency], withNoise: true });
}

/** Devices in parallel at 25 °C, with the first one's thermal pin brought out or grounded. */
function solvePlaced(cards, drives, isGrounded = false) {
  const circuit = new Circuit();
  const pin = isGrounded ? GROUND : circuit.node();
  cards.forEach((card, i) =>
    MEXTRAM.describe(new Branches(circuit), resolveParameters(MEXTRAM, card), {
      ...TERMINAL_NODES,
      thermal: i === 0 ? pin : undefined,
      kelvin: 25 + ZERO_CELSIUS,
      polarity: 1,
      area: 1,
    }),
  );
  const solver = new Solver(circuit);
  const solution = solver.solve({ tempC: 25, drives, frequencies: [1e8], withNoise: true });
  return { ...solution, rise: solver.state[pin] };
}

const currentsOf = ({ amperes }) => [amperes.b, amperes.c, amperes.e];
const powerOf = ({ volts, amperes }) => TERMINALS.reduce((sum, pin) => sum + volts[pin] * amperes[pin], 0);
/** Its diagonal has no imaginary part. */
const noiseOf = ({ noise }) => [noise[0], noise[2], noise[3], noise[6]];

/**
 * Figures of Delft University of Technology's test suite for version 504.10, as ngspice has it in
 * tests/mextram/bjt504t/reference_mult_1p0. Each case has the name of its file.
 */
describe('against the conformance suite', () => {
  const CARD = { deg: 0.01, xrec: 0.1, kavl: 1, rcblx: 1e-3, rcbli: 1e-3, rth: 300, ath: 1.3 };
  const SUBSTRATE = { icss: 48e-17, asub: 1.25, exsub: 1 };
  const ib = ({ amperes }) => amperes.b;
  const is = ({ amperes }) => amperes.s;
  const collectorNoise = ({ noise }) => noise[6];

  // prettier-ignore
  it.each([
    ['FEarly_no_SH_Ib_npn', {}, voltageDrives(0.8, 12), {}, ib, 1.329992e-6],
    ['FEarly_no_SH_Ib_pnp', {}, voltageDrives(-0.8, -19), { polarity: -1 }, ib, -1.734244e-6],
    ['FEarly_EXAVL_no_SH_T_Ib_npn', { exavl: 1, rth: 1e-3 }, voltageDrives(0.8, 14.2), { tempC: 100 }, ib, -4.204626e-6],
    ['FGummel_XIBI_Ib', { xibi: 0.25 }, voltageDrives(1.1, 1), { tempC: 100 }, ib, 3.347671e-3],
    ['RGummel_No_EXMOD_Ib', { exmod: 0 }, voltageDrives(1, 0, 1), { tempC: 100 }, ib, 4.686394e-3],
    ['RGummel_dRc_ACBL_Is', { rcc: 9, rcblx: 1.5, rcbli: 1.5, acbl: 0.39 }, voltageDrives(1.1, 0, 1), { tempC: 100 }, is, -7.765431e-3],
    ['Zener_Ib_5', { izeb: 1e-11, vgzeb: 0.9 }, voltageDrives(0, 0, 2.5), { tempC: 100 }, ib, -3.801882e-8],
    ['cs_T_EXSUB_4_Ib', SUBSTRATE, voltageDrives(0, 0, -0.1, -1), { tempC: 150 }, ib, 1.242664e-10],
    ['cs_T_EXSUB_4_Is', SUBSTRATE, voltageDrives(0, 0, -0.1, -1), { tempC: 150 }, is, -1.40006e-9],
    ['acFreq_highT_Cbb', {}, voltageDrives(0.85, 2), { tempC: 100, frequency: 1e6 }, ({ y }) => y[1] / (2e6 * Math.PI), 4.512673e-12],
    ['acFreq_no_EXPHI_Gbb', { exphi: 0 }, voltageDrives(0.85, 2), {}, ({ y }) => y[0], 1.982819e-3],
    ['acNoise_hightT', {}, voltageDrives(0.9, 1), { tempC: 100 }, collectorNoise, 1.055095e-21],
    ['acNoise_KAVL_npn', {}, voltageDrives(0.8, 12.8), {}, collectorNoise, 3.595852e-22],
  ])('matches %s', (_, card, drives, options, figureOf, expected) => {
    expect(figureOf(solve({ ...CARD, ...card }, drives, options))).toBeWithin(expected, 2e-4);
  });

  it('matches FGummel_SH_Vdt on its thermal pin', () => {
    expect(solvePlaced([CARD], voltageDrives(1.2, 1)).rise).toBeWithin(12.50111, 2e-5);
  });
});

describe('currents', () => {
  it('of `mult` copies are those of as many devices in parallel, as are y and the noise', () => {
    const card = { ...FULL, rth: 300, af: 1.5, mlf: 1.8 };
    const drives = voltageDrives(0.9, 2);
    const [one, three] = [
      solvePlaced([{ ...card, mult: 3 }], drives),
      solvePlaced([card, card, card], drives),
    ];
    const figures = (solution) => [
      ...currentsOf(solution),
      ...solution.y,
      ...noiseOf(solution),
      solution.rise,
    ];
    expect(figures(one)).toBeWithin(figures(three), 1e-6);
  });

  it('reverse at the base in avalanche, which holes start later than electrons', () => {
    expect(solve({}, voltageDrives(0.7, 5)).amperes.b).toBeGreaterThan(0);
    expect(solve({}, voltageDrives(0.7, 15)).amperes.b).toBeLessThan(0);
    expect(-solve({}, voltageDrives(-0.7, -15), { polarity: -1 }).amperes.b).toBeGreaterThan(0);
  });

  it('do not depend on `exmod` while the drops across the resistances are small', () => {
    const [whole, divided] = [0, 2].map((exmod) => currentsOf(solve({ exmod }, voltageDrives(0.5, 0, 1))));
    expect(divided).toBeWithin(whole, 1e-4);
  });

  it('keep their ideal slope at 77 K', () => {
    const card = { ver: 1e6, vef: 1e6 };
    const [low, high] = [1.05, 1.06].map(
      (vb) => solve(card, voltageDrives(vb, vb), { tempC: -196 }).amperes.e,
    );
    expect(Math.log(high / low)).toBeWithin((0.01 * ELEMENTARY_CHARGE) / (BOLTZMANN * 77.15), 1e-2);
  });

  it('rise steadily into a forward-biased substrate junction', () => {
    const currents = [0.7, 0.76, 0.77, 0.78, 0.8, 1].map(
      (v) => solve({ exsub: 1 }, voltageDrives(-v, -v)).amperes.s,
    );
    currents.forEach((current, i) => expect(current).toBeGreaterThan(currents[i - 1] ?? 0));
  });
});

describe('self-heating', () => {
  it.each([
    [0.95, 3, 0],
    [1, 0.2, 0],
    [0.9, 0, 2],
    [0.8, 12, 0],
  ])('raises the temperature by rth times the power supplied, at vb %f, vc %f, ve %f', (vb, vc, ve) => {
    const drives = voltageDrives(vb, vc, ve);
    const heated = solvePlaced([{ ...FULL, rth: 800 }], drives);
    expect(heated.rise).toBeWithin(800 * powerOf(heated), 1e-6);
    expect(currentsOf(heated)).toBeWithin(currentsOf(solve(FULL, drives, { tempC: 25 + heated.rise })), 1e-6);
    expect(currentsOf(heated)).toBeWithin(currentsOf(solve({ ...FULL, dta: heated.rise }, drives)), 1e-6);
  });

  it('is off without rth, or with the thermal pin grounded', () => {
    const drives = voltageDrives(0.95, 3);
    expect(solvePlaced([{}], drives).rise).toBeCloseTo(0, 12);
    expect(currentsOf(solvePlaced([{ rth: 800 }], drives, true))).toBeWithin(
      currentsOf(solve({}, drives)),
      1e-9,
    );
  });
});

describe('small signals', () => {
  const conductances = ({ y }) => [y[0], y[2], y[4], y[6]];

  it.each([
    [0.8, 2],
    [1, 1],
    [0.9, 0.05],
    [0.8, -0.1],
    [0.8, 12],
  ])('at zero frequency follow the DC currents, at vb %f, vc %f', (vb, vc) => {
    const at = (db, dc) => solve({ ...FULL, rth: 300 }, voltageDrives(vb + db, vc + dc), { frequency: 0 });
    const h = 2e-5;
    const slope = (pin, db, dc) => (at(db, dc).amperes[pin] - at(-db, -dc).amperes[pin]) / (2 * h);
    const slopes = [slope('b', h, 0), slope('b', 0, h), slope('c', h, 0), slope('c', 0, h)];
    expect(conductances(at(0, 0))).toBeWithin(slopes, 1e-4);
  });

  describe('where the current in a flooded epilayer changes sign', () => {
    /** y, by the collector's volts from that point. Without extrinsic currents, Ic is the epilayer's current. */
    function around(card) {
      const at = (vc) => solve({ iss: 0, ibr: 0, bri: 1e12, taur: 0, ...card }, voltageDrives(0.8, vc));
      let [low, high] = [-0.1, 0.1];
      while (high - low > 1e-14) {
        const middle = (low + high) / 2;
        [low, high] = at(middle).amperes.c < 0 ? [middle, high] : [low, middle];
      }
      return (offset) => at(low + offset).y;
    }

    it.each([1, -1])('tend to a limit from the side of sign %d', (side) => {
      const y = around({});
      for (const offset of [1e-9, 1e-7, 1e-6, 1e-5, 2e-5])
        expect(y(side * offset)).toBeWithin(y(side * 1e-10), 1e-3);
    });

    it('are continuous but for the epilayer’s stored and depletion charge, which the definition gives a kink', () => {
      const y = around({ tepi: 0, cjc: 0, vef: 1e9 });
      for (const offset of [1e-9, 1e-13, -1e-13, -1e-9]) expect(y(offset)).toBeWithin(y(0), 1e-5);
    });
  });
});

describe('noise', () => {
  const QUIET = { kf: 0, kfn: 0 };

  it('of the unbiased device is 4kT·Re(y)', () => {
    // The definition gives the epilayer no thermal noise, so no capacitance is left in series with it.
    const { y, noise } = solve({ ...FULL, xcjc: 0 }, voltageDrives(0, 0), { tempC: 85, frequency: 1e10 });
    const thermal = 4 * BOLTZMANN * (85 + ZERO_CELSIUS);
    expect([noise[0], noise[2], noise[6]]).toBeWithin(
      [y[0], y[2], y[6]].map((g) => thermal * g),
      1e-3,
    );
  });

  it('at low current is the shot noise 2qI of each terminal', () => {
    const { amperes, noise } = solve(QUIET, voltageDrives(0.6, 1), { frequency: 1e3 });
    expect([noise[0], noise[6]]).toBeWithin(
      [amperes.b, amperes.c].map((i) => 2 * ELEMENTARY_CHARGE * i),
      2e-3,
    );
  });

  it('at low frequency is kf·Ib^af/f', () => {
    const { amperes, noise } = solve({ ibf: 0, kf: 1e-6, af: 1.5 }, voltageDrives(0.65, 1), {
      frequency: 10,
    });
    expect(noise[0]).toBeWithin((1e-6 * amperes.b ** 1.5) / 10, 1e-3);
  });

  it.each([
    [{ kc: 1 }, 1 / 3],
    [{ kc: 2, ftaun: 0.8 }, 0.8],
  ])('of the collector reaches the base through a share of the transit time, with %j', (switches, share) => {
    const bare = { ...QUIET, cje: 0, cjc: 0, cjs: 0, taue: 0, tepi: 0, ver: 1e6, vef: 1e6 };
    const { noise } = solve({ ...bare, ...switches }, voltageDrives(0.6, 1));
    expect(noise[3] / noise[6]).toBeWithin(2e9 * Math.PI * share * 4.2e-12, 1e-2);
  });
});

describe('from cold', () => {
  it.each([
    {},
    { rth: 300 },
    FULL,
    { ...FULL, rth: 300 },
    { exmod: 2, exsub: 1, xext: 1, xibi: 1 },
    { xext: 0, iss: 0 },
  ])('finds a passive operating point with finite y and noise, for %j', (card) => {
    let seed = 504;
    const between = (low, high) => low + ((high - low) * (seed = (seed * 48271) % 2147483647)) / 2147483647;
    for (const tempC of [-50, 25, 150]) {
      const solver = new Solver(transistor(MEXTRAM, card)(tempC));
      const sample = Array.from({ length: 15 }, () => {
        const [both, vc] = [between(-1, 1.1), between(-1, 6)];
        return [
          voltageDrives(between(-2, 1.1), vc),
          voltageDrives(between(0.6, 1.1), between(-1, 1)),
          voltageDrives(both, both),
          { ...voltageDrives(0, vc), b: { amperes: 2e-9 * 5e4 ** between(0, 1) } },
        ];
      });
      for (const drives of [voltageDrives(0, 0), ...sample.flat()]) {
        const solution = solver.solve({ tempC, drives, frequencies: [1e9], withNoise: true });
        const isSound =
          solution && powerOf(solution) >= 0 && [...solution.y, ...solution.noise].every(Number.isFinite);
        expect({ tempC, drives, isSound }).toEqual({ tempC, drives, isSound: true });
      }
    }
  });
});

it('refuses a switch between its settings, and a type that contradicts the polarity', () => {
  expect(() => transistor(MEXTRAM, { exmod: 1.5 })(25)).toThrow('exmod is 1.5');
  expect(() => transistor(MEXTRAM, { type: 1 }, -1)(25)).toThrow('type is 1');
  expect(() => transistor(MEXTRAM, { type: -1 }, -1)(25)).not.toThrow();
});
