import fc from 'fast-check';
import { defaultProcess, generate, generatedCircuit, refine, SCALABLE_MODELS, SCALING } from '.';

describe.each(SCALABLE_MODELS)('%s', (model) => {
  const process = defaultProcess(model);
  const sizes = fc.record({
    w: fc.double({ min: 0.05, max: 5, noNaN: true }),
    l: fc.double({ min: 0.5, max: 50, noNaN: true }),
    nf: fc.integer({ min: 1, max: 12 }),
    nb: fc.integer({ min: 0, max: 14 }),
    nc: fc.integer({ min: 0, max: 14 }),
  });

  it('has every default within its bounds', () => {
    const { parameters } = SCALING[model];
    expect(
      Object.entries(parameters).filter(([, p]) => !(p.lower <= p.fallback && p.fallback <= p.upper)),
    ).toEqual([]);
  });

  it('gives a valid card of any size, whose capacitances grow and resistances fall with length', () =>
    fc.assert(
      fc.property(sizes, (size) => {
        const longer = { ...size, w: Math.min(size.w, size.l), l: 2 * Math.max(size.w, size.l) };
        const [a, b] = [size, longer].map((one) => generate(model, process, one));
        expect(() => generatedCircuit(model, a, 1, 27)).not.toThrow();
        for (const name of ['c_jei', 'c_jep', 'c_jcx', 'c_js'])
          expect(b.layout[name]).toBeGreaterThan(a.layout[name]);
        for (const name of ['r_e', 'r_bi', 'r_bx', 'r_cx'])
          expect(b.layout[name]).toBeLessThan(a.layout[name]);
      }),
      { seed: 7, numRuns: 25 },
    ));
});

it('gives a long stripe the textbook base resistance, contacted on both sides or on one', () => {
  const inner = (nb) =>
    generate('sgp', { ...defaultProcess('sgp'), rsbi: 6000 }, { w: 1, l: 1000, nf: 1, nb, nc: 0 }).layout
      .r_bi;
  expect([inner(2), inner(1)]).toBeWithin([6 / 12, 6 / 3], 1e-3);
});

describe('refine', () => {
  const x = [0, 1, 2, 3, 4, 5];
  function fit(residualsOf, free) {
    const residuals = (values) => Float64Array.from(residualsOf(values));
    const start = Object.fromEntries(free.map(({ name, centre }) => [name, centre]));
    const run = refine({ residuals, nearby: residuals, accept: () => undefined }, start, free, 20);
    for (let next = run.next(); ; next = run.next()) if (next.done) return next.value;
  }
  const decay = ({ a, k }) => x.map((t) => (a * Math.exp(-k * t) - 3e-15 * Math.exp(-0.4 * t)) / 1e-17);
  const a = { name: 'a', centre: 1e-15, lower: 1e-18, upper: 1e-12, log: true, spread: 1 };
  const k = { name: 'k', centre: 0.1, lower: 0, upper: 2, log: false, spread: 0.5 };

  it('finds what the data fix, and leaves what they do not at its centre', () => {
    const { values, openness, converged } = fit(decay, [a, k, { ...k, name: 'unfelt' }]);
    expect([values.a, values.k, values.unfelt, openness.unfelt]).toBeWithin([3e-15, 0.4, 0.1, 1], 1e-5);
    expect([converged, openness.k < 0.01]).toEqual([true, true]);
  });

  it('stops at a bound, and says so', () => {
    const { values, atBound } = fit(decay, [a, { ...k, upper: 0.3 }]);
    const [own, cross] = [0.6, 0.7].map((rate) => x.reduce((sum, t) => sum + Math.exp(-rate * t), 0));
    expect([values.a, values.k]).toBeWithin([(3e-15 * cross) / own, 0.3], 1e-3);
    expect(atBound).toEqual(['k']);
  });

  it("gives a mean its standard error, from the residuals' scatter", () => {
    const readings = Array.from({ length: 100 }, (_, i) => 1 + (i % 2 ? 0.2 : -0.2));
    const { errors } = fit((values) => readings.map((y) => (values.k - y) / 0.1), [{ ...k, spread: 5 }]);
    expect(errors.k).toBeWithin(0.2 / Math.sqrt(100), 1e-3);
  });
});
