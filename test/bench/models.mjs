// Bias points a second on one core, DC and one frequency: the built-in models beside ngspice on the same sweep.
import { load } from './load.mjs';

const { readLibrary, Simulator } = await load('libs/spice/src/index.ts');

/** Made up, with every part of each model switched on. */
const CARDS = {
  'Gummel-Poon': `level=1 is=2e-17 bf=120 vaf=40 var=5 ikf=8m ise=3f br=3 rb=80 rbm=20 irb=1m re=4 rc=25 cje=30f cjc=15f
    + xcjc=0.4 cjs=20f tf=4p xtf=3 vtf=2 itf=20m ptf=25 tr=200p`,
  'HICUM/L2, self-heating and NQS': `level=8 flcomp=2.4 c10=2e-30 qp0=40f hf0=5 hfe=3 hfc=4 ahjei=2 ibeis=1e-19 ireis=1f ibeps=5e-20
    + ibcis=1e-18 ibets=1m rbi0=12 rbx=6 re=3 rcx=5 rsu=400 csu=5f itss=1e-19 iscs=1e-18 favl=15 qavl=20f cjei0=9f cjep0=3f
    + cjci0=2f vptci=2 cjcx0=4f vptcx=2 cjs0=8f cbepar=2f cbcpar=2f t0=0.4p dt0h=0.1p tbvl=0.1p tef0=0.2p gtfe=2 thcs=8p
    + fthc=0.6 rci0=25 vpt=3 vcbar=0.04 icbar=5m flnqs=1 flsh=1 rth=1000 cth=5p`,
  'Mextram, self-heating': 'level=504 rth=300 cth=3n',
};

/** Gummel sweeps from 0.6 to 1 V in steps of 10 mV, at collector voltages from 0.5 to 1.5 V. */
const sweep = (curves) =>
  Array.from({ length: 41 * curves }, (_, i) => ({
    tempC: 27,
    drives: {
      b: { volts: 0.6 + (i % 41) / 100 },
      c: { volts: 0.5 + Math.floor(i / 41) / curves },
      e: { volts: 0 },
      s: { volts: 0 },
    },
    frequencies: [3e10],
  }));
const BIASES = sweep(100);

async function run(card, choice) {
  const library = readLibrary({ read: () => Buffer.from(`.model dut npn ${card}`) }, 'bench.lib');
  const simulator = new Simulator(library, { choice, ngspice: process.env.WAFERLINE_NGSPICE ?? 'ngspice' });
  try {
    const device = await simulator.device({ model: 'dut', origin: { file: 'bench' } });
    await device.solve(sweep(10));
    const start = performance.now();
    const solutions = await device.solve(BIASES);
    return {
      rate: Math.round((1000 * BIASES.length) / (performance.now() - start)),
      solutions,
      ...device.simulator,
    };
  } catch (error) {
    if (error.name !== 'InputError') throw error;
    console.log(`Not in ${choice}: ${error.reason}`);
    return undefined;
  } finally {
    simulator.close();
  }
}

const rows = {};
for (const [title, card] of Object.entries(CARDS)) {
  const own = await run(card, 'built-in');
  rows[title] = { 'built-in': own.rate };
  for (const choice of ['ngspice-wasm', 'ngspice-native']) {
    const peer = await run(card, choice);
    if (!peer) continue;
    const gap = Math.max(
      ...peer.solutions.map((one, i) => (one ? Math.abs(one.amperes.c / own.solutions[i].amperes.c - 1) : 0)),
    );
    if (!(gap < 5e-3)) throw new Error(`${title}: ${choice} differs in Ic by ${gap}`);
    rows[title][`${peer.name} ${peer.version}`] = peer.rate;
  }
}
console.log(`Bias points a second over ${BIASES.length} points, each with y at 30 GHz`);
console.table(rows);
