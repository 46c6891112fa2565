// A whole lot, side by side with a scikit-rf and a numpy script. docs/performance.md has the figures.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { bestOf, timeCli } from '../measure.mjs';
import { FILES_A_WAFER, writeColdLot } from './cold-lot.mjs';
import { checkAgreement, findPeers, ownAnswers, peerAnswers } from './peers.mjs';
import { measurePlatform } from './platform.mjs';

const WAFERS = 10;
/** The contenders take turns, so that a machine whose speed drifts treats them alike. */
const ROUNDS = 5;
const SLOW_ROUNDS = 2;
/** Between two programs, which differ by rounding alone. */
const AGREEMENT = 1e-9;
/** Against the simulated circuit, which the noise in S blurs. */
const ACCURACY = 0.02;
/** What the platform's figures are held against, if not scikit-rf. */
const BASES = {
  'rerun, by an edit': 'upload',
  'rerun, by upload': 'upload',
  'rerun, by an edit, one worker': 'upload, one worker',
  'upload, 60,000 files': 'upload',
  'upload, one wafer of 2,000 dies': 'upload',
  'first wafer': 'first wafer',
  'one more wafer after 100': 'first wafer',
  'first wafer, with pairs': 'first wafer, with pairs',
  'one more wafer after 100, with pairs': 'first wafer, with pairs',
};

const { values: options } = parseArgs({ options: { quick: { type: 'boolean', default: false } } });
const { skrf, numpy } = findPeers();
const scratch = mkdtempSync(join(tmpdir(), 'waferline-bench-'));
const numbers = (count) => Array.from({ length: count }, (_, i) => i + 1);
const inScratch = (name) => join(scratch, name);
const times = (ratio) => `${ratio.toFixed(1)} ×`;

function race(lot) {
  const analyze = (...flags) => timeCli(['analyze', lot, '--out', inScratch('out'), ...flags]);
  const contenders = {
    analyze: () => analyze(),
    'analyze --threads 1': () => analyze('--threads', '1'),
    [numpy.name]: () => numpy.run(lot, inScratch('numpy.csv')),
    [skrf.name]: () => skrf.run(lot, inScratch('skrf.csv')),
    inspect: () => timeCli(['inspect', join(lot, 'SIM1/W01/X0_Y0/open.cold.s2p')]),
  };
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, run] of Object.entries(contenders))
      if (name !== skrf.name || round < (options.quick ? 1 : SLOW_ROUNDS)) runs[name].push(run());
  return Object.fromEntries(Object.entries(runs).map(([name, all]) => [name, bestOf(all)]));
}

function checkAnswers(truth) {
  const ours = ownAnswers(inScratch('out/results.csv'));
  const others = [
    [skrf.name, peerAnswers(inScratch('skrf.csv')), AGREEMENT],
    [numpy.name, peerAnswers(inScratch('numpy.csv')), AGREEMENT],
    ['the simulated circuit', truth, ACCURACY],
  ];
  for (const [name, theirs, limit] of others) {
    const worst = checkAgreement(name, ours, theirs, limit);
    console.log(`${ours.size} capacitances lie within ${worst.toPrecision(2)} of those of ${name}.`);
  }
}

function tenfold() {
  const lot = inScratch('tenfold');
  writeColdLot(lot, numbers(10 * WAFERS));
  const runs = numbers(SLOW_ROUNDS).map(() => timeCli(['analyze', lot, '--out', inScratch('out')]));
  rmSync(lot, { recursive: true });
  return bestOf(runs);
}

try {
  const machine = `${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}`;
  console.log(`${WAFERS * FILES_A_WAFER} simulated files; ${machine}.`);
  const lot = inScratch('lot');
  const truth = writeColdLot(lot, numbers(WAFERS));
  const { inspect, ...local } = race(lot);
  checkAnswers(truth);
  const against = (figures) => ({
    ...figures,
    'against scikit-rf': times(local[skrf.name].seconds / figures.seconds),
    'against numpy': times(local[numpy.name].seconds / figures.seconds),
  });
  console.table(Object.fromEntries(Object.entries(local).map(([name, figures]) => [name, against(figures)])));

  const more = { 'inspect, one file': inspect };
  if (!options.quick) {
    const large = tenfold();
    more['analyze, ten times the files'] = { ...large, ratio: times(large.seconds / local.analyze.seconds) };
  }
  console.table(more);

  const platform = await measurePlatform({ lot, scratch, full: !options.quick });
  const seconds = (label) => (platform[label] ?? local[label]).seconds;
  const withRatio = ([label, figures]) => {
    const base = BASES[label] ?? skrf.name;
    const ratio = figures.seconds / seconds(base);
    const text = ratio < 1 ? `${times(1 / ratio)} as fast as` : `${times(ratio)} as long as`;
    return [label, { ...figures, ratio: base === label ? '' : `${text} ${base}` }];
  };
  console.table(Object.fromEntries(Object.entries(platform).map(withRatio)));
} finally {
  rmSync(scratch, { recursive: true });
}
