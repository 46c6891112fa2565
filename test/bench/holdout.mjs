// Leaves each of IHP's sizes out in turn, and prints how well the model of the others predicts it: node holdout.mjs [MODEL…]
import { join } from 'node:path';
import { holdOut, transistorsOf } from '../support/holdout.mjs';

const root = join(import.meta.dirname, '../..');
const campaign = join(process.env.WAFERLINE_DATA ?? join(root, '../shared/data'), 'ihp-npn13g2l');
const COLUMNS = {
  Ic: ['ic', 'spar_vcb025'],
  fT: ['ft', 'spar_vcb025'],
  fmax: ['fmax', 'spar_vcb025'],
  Ib: ['ib', 'spar_vcb025'],
  Cbe: ['cbe'],
  Cbc: ['cbc'],
  Ccs: ['ccs'],
  'Ic(Vce) at Vbe': ['ic', 'fo_vb_RF'],
  'Ic(Vce) at Ib': ['ic_at_ib', 'fo_ib_RF'],
};

for (const model of process.argv.length > 2 ? process.argv.slice(2) : ['hicum', 'sgp', 'mextram']) {
  const rows = {};
  for (const left of transistorsOf(campaign)) {
    const { seconds, rms, rowOf } = await holdOut(join(root, 'bin/waferline.js'), campaign, model, left);
    const errors = Object.entries(COLUMNS).map(([title, of]) => [
      title,
      Number((100 * rms(...of)).toFixed(1)),
    ]);
    rows[left] = {
      ...Object.fromEntries(errors),
      unsolved: Number(rowOf('ic', 'all').not_simulated),
      seconds: Math.round(seconds),
    };
  }
  console.log(`${model}: RMS error in % on the size left out`);
  console.table(rows);
}
