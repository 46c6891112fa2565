import { voltageDrives } from '@waferline/rf-core';
import { settleServos } from '.';
import { Deck } from './ngspice/deck';
import { WASM_VERSION, WasmRunner } from './ngspice/wasm-runner';
import { largestDifferences, simulate, withDevice } from './testing/simulate';

const CARD =
  'is=2e-17 bf=120 vaf=40 ikf=8m rb=80 rbm=20 re=4 rc=25 cje=30f tf=4p ptf=25 cjc=15f xcjc=0.4 kf=1p';
const SUBCIRCUIT = `.option tnom=40
  .model core npn ${CARD}
  .model well d is=1e-16 n=1.1 rs=30 cjo=20f vj=0.6 m=0.3 tt=1p
  .subckt dut c b e s n=1
  lb b bl 20p
  rb bl bi {10/n} tc1=2m tc2=1u
  vsense c ci 0
  q1 ci bi ei core m={n}
  re ei e 2 noisy=0
  cox bi ci {2f*n}
  d1 si ci well 2
  rsub si s 300 m=2
  .ends`;
const at = (drives, more = {}) => ({ tempC: 27, drives, frequencies: [], ...more });
const FORWARD = [at(voltageDrives(0.8, 1))];
const simulatorOf = (text, options = {}) => withDevice(text, options, async ({ simulator }) => simulator);

test('a subcircuit gives the same built in as in ngspice: DC, y and noise, hot and under a current', async () => {
  const signals = { frequencies: [1e3, 1e9, 2e9, 3e9, 4e10], withNoise: true };
  const biases = [
    at(voltageDrives(0.85, 1.5, 0.02, -1), signals),
    at(voltageDrives(0.7, 0.1), { ...signals, tempC: 100 }),
    at({ ...voltageDrives(0, 1), b: { amperes: 2e-5 } }, signals),
    at({ ...voltageDrives(0, 1), e: { amperes: -1e-3 } }),
  ];
  const [own, ngspice] = await Promise.all(
    ['built-in', 'ngspice-wasm'].map((choice) => simulate(SUBCIRCUIT, biases, { choice, params: 'n=3' })),
  );
  for (const difference of Object.values(largestDifferences(own, ngspice)))
    expect(difference).toBeLessThan(1e-3);
  expect([own[2].volts.b, own[3].volts.e]).toBeWithin([ngspice[2].volts.b, ngspice[3].volts.e], 1e-5);
});

test('the first simulator that can run a device is chosen', async () => {
  expect(await simulatorOf(SUBCIRCUIT)).toEqual({ name: 'built-in', version: '1' });
  for (const text of [
    '.model dut npn level=9',
    '.model dut npn rco=10',
    ".subckt dut c b e\nr1 c e r='1k*(1+v(b,e))'\n.ends",
  ])
    expect(await simulatorOf(text)).toEqual({ name: 'ngspice-wasm', version: WASM_VERSION });
  const notes = await withDevice('.model dut npn rco=10', {}, async (device) => device.notes);
  expect(notes).toEqual([expect.stringContaining('not built in, as a.lib:1: model dut: rco is not')]);
});

test('behavioural elements keep their meaning under the new names of their nodes', async () => {
  const text = `.func soft(x) {x*x}\n.param g=2m
    .subckt dut c b e
    vm b inner.1 0
    r1 inner.1 e r='1k*(1+v(inner.1,e))'
    b1 c e i='g*soft(v(b)) + (v(c) > 0.5 ? 3 : -3)*i(vm)'
    g1 c e b e 1m
    .ends`;
  const [{ amperes }] = await simulate(text, FORWARD);
  expect([amperes.b, amperes.c]).toBeWithin([0.8 / 1800, 2e-3 * 0.64 + 2.4 / 1800 + 0.8e-3], 1e-5);
});

test.each([
  [
    '.model dut npn level=8\n+ c10=1e-30\n+ hcavl=1',
    {},
    'a.lib:3: model dut: hcavl is not a parameter that the built-in HICUM/L2 2.4 model supports',
  ],
  [
    '.model dut npn level=504\n+ nff=1',
    {},
    'a.lib:2: model dut: nff is not a parameter that the built-in Mextram 504',
  ],
  ['.model dut npn level=8 version=3.1', {}, 'is for version 3.1'],
  ['.model dut npn level=8', { params: 'area=2' }, 'sets area, which the built-in models do not support'],
  [
    '.model dut npn\n+ rco=1',
    { choice: 'built-in' },
    'a.lib:2: model dut: rco is not a parameter that the built-in Gummel-Poon',
  ],
  [
    '.model dut npn\n+ is=1f\n+ bff=1',
    {},
    `a.lib:3: model dut: bff is not a parameter that ngspice ${WASM_VERSION} supports`,
  ],
  ['.model dut npn level=9\n+ ibeii=1', {}, 'a.lib:2: model dut: ibeii is not a parameter'],
  ['.model dut npn\n+ bf=-5', { choice: 'built-in' }, 'a.lib:2: model dut: bf is -5'],
  ['.model dut npn level=9', { choice: 'built-in' }, 'is VBIC, which is not built in'],
  ['.model dut npn level=8', { choice: 'ngspice-wasm' }, 'which the WebAssembly ngspice lacks'],
  ['.model dut npn level=504', { choice: 'ngspice-wasm' }, 'Mextram transistor, which ngspice lacks'],
  ['.model dut npn', { choice: 'ngspice-native' }, 'WAFERLINE_NGSPICE names none'],
  [
    '.model dut npn',
    { choice: 'ngspice-native', ngspice: process.execPath },
    'cannot be run, or is not ngspice',
  ],
])('%j with %j is refused', (text, options, message) =>
  expect(simulate(text, FORWARD, options)).rejects.toThrow(message),
);

test.each(['built-in', 'ngspice-wasm'])('%s is stopped at the time limit', async (choice) => {
  const endless = Array.from({ length: 200_000 }, (_, i) => at(voltageDrives(0.5 + (i % 3) * 0.2, 1)));
  await expect(simulate(SUBCIRCUIT, endless, { choice, timeLimit: 0.05 })).rejects.toThrow(
    'a.lib: simulating dut took over 0.05 s, and was stopped',
  );
});

test('a bias without an operating point is undefined, and the next is still solved', async () => {
  const text = `.model q npn ${CARD}\n.subckt dut c b e s\nq1 c b e q\n.ends`;
  const biases = [at({ ...voltageDrives(0.8, 1), s: { amperes: 1e-3 } }), ...FORWARD];
  expect((await simulate(text, biases)).map(Boolean)).toEqual([false, true]);
});

test("ngspice's results are cached by what is simulated, not by how the library is written", async () => {
  const kept = new Map();
  const cache = { get: async (key) => kept.get(key), put: async (key, text) => void kept.set(key, text) };
  const run = async (text) => (await simulate(text, FORWARD, { choice: 'ngspice-wasm', cache }))[0].amperes.c;
  const ic = await run('.model dut npn is=1e-16');
  const [[key, text]] = kept;
  kept.set(key, text.replace(/(i\(vc\) = )\S+/, '$1-7'));
  expect(await run("* the same\n.param k=1\n.MODEL dut NPN (IS='k*0.1f')")).toBe(7);
  expect(await run('.model dut npn is=2e-16')).toBeWithin(2 * ic, 1e-6);
});

test('the WebAssembly engine is the version that results are labelled with', async () => {
  const [runner, deck] = [new WasmRunner(), new Deck(['v1 1 0 1'])];
  deck.command('version');
  const { stdout } = await runner
    .run(deck.text(), new AbortController().signal)
    .finally(() => runner.close());
  expect(stdout).toContain(`ngspice-${WASM_VERSION} `);
});

test('harmonics of an exponential are its Bessel functions', async () => {
  const [power, ohms, vt] = [1e-6, 50, 0.0258649];
  await withDevice('.model dut npn is=1e-16 bf=1e9', {}, async (device) => {
    const [{ amperes }] = await device.solve([at(voltageDrives(0.7, 2))]);
    const { powers } = await device.distortion([
      { tempC: 27, volts: { b: 0.7, c: 2, e: 0, s: 0 }, frequency: 1e9, power, ohms },
    ]);
    const x = Math.sqrt(8 * ohms * power) / vt;
    const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
    const bessel = (n) =>
      [0, 1, 2, 3, 4, 5].reduce(
        (sum, k) => sum + (x / 2) ** (2 * k + n) / (factorial(k) * factorial(k + n)),
        0,
      );
    expect(powers[0]).toBeWithin(
      [1, 2, 3].map((n) => ((2 * amperes.c * bessel(n)) ** 2 * ohms) / 2),
      3e-3,
    );
  });
});

test('a servo finds the base voltage of a current, or says that there is none', async () => {
  await withDevice(`.model dut pnp ${CARD}`, {}, async ({ solve }) => {
    const servos = [-1e-9, -1e-2, -10].map((amperes) => ({
      bias: at(voltageDrives(0, 0, 1, 1)),
      terminal: 'c',
      amperes,
    }));
    const [low, high, none] = await settleServos(solve, servos);
    expect((await solve([low, high])).map(({ amperes }) => amperes.c)).toBeWithin([-1e-9, -1e-2], 2e-5);
    expect(none).toBeUndefined();
  });
});
