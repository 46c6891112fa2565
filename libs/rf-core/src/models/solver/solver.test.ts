import fc from 'fast-check';
import { BOLTZMANN, GUMMEL_POON, HICUM, solveBiases, Solver, transistor, voltageDrives } from '..';

// prettier-ignore
const GUMMEL_POON_CARD = {
  is: 2e-17, bf: 120, vaf: 40, var: 5, ikf: 8e-3, ise: 3e-15, br: 3, rb: 50, re: 4, rc: 25,
  cje: 30e-15, cjc: 15e-15, xcjc: 0.4, cjs: 20e-15, tf: 4e-12, xtf: 3, itf: 0.02, tr: 2e-10,
};
// prettier-ignore
const HICUM_CARD = {
  flcomp: 2.4, c10: 2e-30, qp0: 4e-14, hf0: 5, hfe: 3, hfc: 4, ahjei: 2, ibeis: 1e-19, ibeps: 5e-20, ibcis: 1e-18,
  rbi0: 12, rbx: 6, re: 3, rcx: 5, rsu: 400, csu: 5e-15, itss: 1e-19, iscs: 1e-18, favl: 15, qavl: 2e-14,
  cjei0: 9e-15, cjep0: 3e-15, cjci0: 2e-15, vptci: 2, cjcx0: 4e-15, cjs0: 8e-15, cbepar: 2e-15, cbcpar: 2e-15,
  t0: 4e-13, dt0h: 1e-13, tbvl: 1e-13, tef0: 2e-13, gtfe: 2, thcs: 8e-12, fthc: 0.6, rci0: 25, vpt: 3,
  flsh: 1, rth: 2000, cth: 5e-12,
};
const MODELS = [
  ['Gummel-Poon', GUMMEL_POON, GUMMEL_POON_CARD],
  ['HICUM', HICUM, HICUM_CARD],
];

const solve = (model, card, drives, more = {}) => {
  const bias = { tempC: 27, drives, frequencies: [], ...more };
  return new Solver(transistor(model, card)(bias.tempC)).solve(bias);
};
const byBaseCurrent = (amperes, vc) => ({ ...voltageDrives(0, vc), b: { amperes } });

describe.each(MODELS)('%s', (_, model, card) => {
  it('converges from cold anywhere, and conserves current', () => {
    const volts = (min, max) => fc.integer({ min, max }).map((millivolts) => millivolts / 1000);
    const solvers = [-50, 27, 150].map((tempC) => new Solver(transistor(model, card)(tempC)));
    const check = (k, vb, vc, decades, isByCurrent) => {
      const drives = isByCurrent ? byBaseCurrent(10 ** decades, vc) : voltageDrives(vb, vc);
      const { b, c, e, s } = solvers[k].solve({ drives, frequencies: [] }).amperes;
      expect(Math.abs(b + c + e + s)).toBeLessThan(1e-9 * Math.max(Math.abs(b), Math.abs(c)) + 1e-19);
    };
    fc.assert(
      fc.property(
        fc.nat(2),
        volts(-3000, 1300),
        volts(-1000, 4000),
        volts(-10_000, -3000),
        fc.boolean(),
        check,
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  it('has the slopes of its DC currents as y at zero frequency', () => {
    const [vb, vc, h] = [0.88, 1.2, 1e-5];
    const at = (db, dc) => solve(model, card, voltageDrives(vb + db, vc + dc)).amperes;
    const slope = (terminal, db, dc) => (at(db, dc)[terminal] - at(-db, -dc)[terminal]) / (2 * h);
    const { y } = solve(model, card, voltageDrives(vb, vc), { frequencies: [0] });
    expect([y[0], y[2], y[4], y[6]]).toBeWithin(
      [slope('b', h, 0), slope('b', 0, h), slope('c', h, 0), slope('c', 0, h)],
      1e-5,
    );
  });

  it('gives a base current the state that its voltage gives', () => {
    const held = solve(model, card, voltageDrives(0.8, 1), { frequencies: [1e10] });
    const driven = solve(model, card, byBaseCurrent(held.amperes.b, 1), { frequencies: [1e10] });
    expect([driven.volts.b, driven.amperes.c, ...driven.y]).toBeWithin(
      [0.8, held.amperes.c, ...held.y],
      1e-7,
    );
  });

  it('has the thermal noise of its own admittances at zero bias', () => {
    const { y, noise } = solve(model, card, voltageDrives(0, 0), {
      frequencies: [2e10],
      withNoise: true,
      tempC: 77,
    });
    expect([noise[0], noise[2], noise[6]]).toBeWithin(
      [y[0], y[2], y[6]].map((g) => 4 * BOLTZMANN * 350.15 * g),
      1e-5,
    );
  });

  it('keeps the digits of a picoampere behind its series resistances', () => {
    const ideal = { ...card, ...(model === HICUM ? { rbi0: 0, rbx: 0, rcx: 0 } : { rb: 0, rc: 0 }), re: 0 };
    const [real, bare] = [card, ideal].map((one) => solve(model, one, voltageDrives(0.2, 3)).amperes);
    expect([real.b, real.c]).toBeWithin([bare.b, bare.c], 1e-7);
  });

  it('refuses by name what it does not support, and what is out of range', () => {
    expect(() => transistor(model, { ...card, constructor: 1 })).toThrow(
      /^constructor is not a parameter that the built-in/,
    );
    expect(() => transistor(model, { ...card, re: -1 })).toThrow(
      /^re is -1, and .* needs it to be at least 0$/,
    );
  });
});

describe('round a fold', () => {
  it('a base current beyond BVCEO finds the high-current state', () => {
    const below = solve(HICUM, HICUM_CARD, byBaseCurrent(1e-9, 0.5));
    const beyond = solve(HICUM, HICUM_CARD, byBaseCurrent(1e-9, 2));
    expect(solve(HICUM, HICUM_CARD, voltageDrives(below.volts.b, 2)).amperes.b).toBeLessThan(0);
    expect(beyond.amperes.c).toBeGreaterThan(1000 * below.amperes.c);
  });

  it('self-heating snaps to the hot state, which a jump in bias does not carry along', () => {
    const card = { ...HICUM_CARD, favl: 0, rth: 30_000 };
    const biases = (levels) =>
      levels.map((vb) => ({ tempC: 27, drives: voltageDrives(vb, 4), frequencies: [] }));
    const currents = (levels) =>
      Array.from(solveBiases(transistor(HICUM, card), biases(levels)), (one) => one.amperes.c);
    const rising = currents(Array.from({ length: 101 }, (_, i) => 0.65 + i / 1000));
    expect(Math.max(...rising.slice(1).map((ic, i) => ic / rising[i]))).toBeGreaterThan(5);
    expect(currents([0.8, 0.65])[1]).toBeWithin(rising[0], 1e-7);
  });
});

test('a heated HICUM is the unheated one at the temperature that its power gives', () => {
  const card = { ...HICUM_CARD, favl: 0, re: 0, rcx: 0, rbx: 0, rbi0: 0 };
  const { amperes } = solve(HICUM, card, voltageDrives(0.82, 1.5));
  const rise = card.rth * 1.5 * amperes.c;
  expect(rise).toBeGreaterThan(5);
  const still = solve(HICUM, { ...card, flsh: 0 }, voltageDrives(0.82, 1.5), { tempC: 27 + rise }).amperes;
  expect([still.b, still.c]).toBeWithin([amperes.b, amperes.c], 1e-6);
});

test("HICUM's correlated noise lags the collector's by alit·τf", () => {
  const card = { flcomp: 2.4, c10: 2e-30, qp0: 4e-14, t0: 1e-12, flcono: 1, alit: 0.4 };
  const { noise } = solve(HICUM, card, voltageDrives(0.7, 1), { frequencies: [1e10], withNoise: true });
  expect(noise[3] / noise[6]).toBeWithin(2 * Math.PI * 1e10 * 0.4e-12, 1e-3);
});
