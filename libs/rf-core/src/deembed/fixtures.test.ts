import {
  admittanceFromS,
  deembedOpenShort,
  prepareOpenShortLoad,
  preparePadOpenShort,
  prepareShortOpen,
  prepareThreeStep,
  largestWaveGain,
  loadAdmittance,
  loadCorrection,
} from '..';
import { capacitor, inductor, matrixError, resistor, simulateS, transistor } from '../testing/circuit';

const FREQUENCY = Float64Array.of(1e8, 1e9, 2e10, 6e10, 1.1e11);
const measure = (elements, frequency = FREQUENCY) => admittanceFromS(simulateS(elements, frequency));

const pads = [capacitor('1', 'p', 30e-15), resistor('p', '0', 40), capacitor('2', '0', 22e-15)];
const leads = (b, c, e) => [
  resistor('1', 'l1', 2),
  inductor('l1', b, 40e-12),
  resistor('2', 'l2', 3),
  inductor('l2', c, 55e-12),
  resistor('0', 'l3', 0.5),
  inductor('l3', e, 9e-12),
];
const inner = [capacitor('b', 'e', 6e-15), capacitor('c', 'e', 4e-15), capacitor('b', 'c', 1e-15)];

describe.each([
  ['a transistor', transistor],
  ['a series element, whose Y has no inverse,', (b, c) => [capacitor(b, c, 300e-15)]],
])('%s is recovered by', (_, device) => {
  const inside = device('b', 'c', 'e');
  const expectIntrinsic = (y) => expect(matrixError(y, measure(device('1', '2', '0')))).toBeLessThan(1e-8);

  test('short-open from behind leads and then capacitance', () => {
    const open = [...leads('b', 'c', 'e'), ...inner];
    expectIntrinsic(
      prepareShortOpen(measure(open), measure(leads('x', 'x', 'x')))(measure([...open, ...inside])),
    );
  });

  test('pad-open-short from behind capacitance on both sides of the leads', () => {
    const open = [...pads, ...leads('b', 'c', 'e'), ...inner];
    const structures = [[...open, ...inside], pads, open, [...pads, ...leads('x', 'x', 'x')]];
    const [device, ...dummies] = structures.map((elements) => measure(elements));
    expectIntrinsic(preparePadOpenShort(...dummies)(device));
  });

  test.each([2e-15, 0])('three-step, with %p F across it', (across) => {
    const open = [...pads, ...leads('b', 'c', 'e'), capacitor('b', 'c', across)];
    const others = [leads('e', 'c', 'e'), leads('b', 'e', 'e'), leads('b', 'b', 'e')];
    const structures = [[...open, ...inside], open, ...others.map((wires) => [...pads, ...wires])];
    const [device, ...dummies] = structures.map((elements) => measure(elements));
    expectIntrinsic(prepareThreeStep(...dummies)(device));
  });

  test('open-short-load with an imperfect load, past the quarter-wave resonance of coupled leads', () => {
    const frequency = Float64Array.from({ length: 22 }, (_, i) => 5e9 * (i + 1));
    const side = (port, end) => [
      capacitor(port, '0', 20e-15),
      resistor(port, `r${port}`, 2),
      inductor(`r${port}`, `m${port}`, 90e-12),
      capacitor(`m${port}`, '0', 50e-15),
      inductor(`m${port}`, end, 20e-12),
    ];
    const fixture = (b, c, elements = []) =>
      measure([...side('1', b), ...side('2', c), capacitor('m1', 'm2', 15e-15), ...elements], frequency);
    const part = (node, ohms) => [
      inductor(node, `${node}r`, 8e-12),
      resistor(`${node}r`, '0', ohms),
      capacitor(`${node}r`, '0', 3e-15),
    ];
    const [open, short] = [fixture('b', 'c'), fixture('0', '0')];
    const load = deembedOpenShort(fixture('b', 'c', [...part('b', 47), ...part('c', 54)]), open, short);
    const [first, second] = [47, 54].map((resistance) => ({
      resistance,
      inductance: 8e-12,
      capacitance: 3e-15,
    }));
    const correction = loadCorrection(frequency, load, loadAdmittance(frequency, first, second));

    const [raw, intrinsic] = [
      fixture('b', 'c', device('b', 'c', '0')),
      measure(device('1', '2', '0'), frequency),
    ];
    expect(matrixError(prepareOpenShortLoad(open, short, correction)(raw), intrinsic)).toBeLessThan(1e-8);
    expect(matrixError(deembedOpenShort(raw, open, short), intrinsic)).toBeGreaterThan(1);
    expect(correction.at(-8)).toBeLessThan(0);
  });
});

test('a lossless network has a largest gain of one, and gain shows though no element of S exceeds one', () => {
  const values = simulateS([inductor('1', '2', 1e-10), capacitor('2', '0', 5e-14)], FREQUENCY);
  expect(largestWaveGain({ frequency: FREQUENCY, values })).toBeWithin([1, 1, 1, 1, 1], 1e-9);
  const active = { frequency: Float64Array.of(1), values: Float64Array.of(0, 0.6, 0, 0.6, 0, 0.6, 0, 0.6) };
  expect(largestWaveGain(active)).toBeWithin([1.2], 1e-12);
});
