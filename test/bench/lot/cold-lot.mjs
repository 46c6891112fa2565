// A simulated lot of off-state sweeps, as a probe station writes them: ten transistors, an open and a short on each
// die, and 201 points (29 kB) in each Touchstone file. No two files are alike.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../load.mjs';

const { add, invert } = await load('libs/rf-core/src/network/two-port.ts');
const { sFromAdmittance } = await load('libs/rf-core/src/network/admittance.ts');
const { seededRandom } = await load('libs/rf-core/src/stats/random.ts');

const DIES = 50;
const TRANSISTORS = Array.from({ length: 10 }, (_, i) => `npn${i + 1}`);
export const FILES_A_WAFER = DIES * (TRANSISTORS.length + 2);

const FREQUENCIES = Array.from({ length: 201 }, (_, i) => 1e8 + 2e8 * i);
/** Standard deviation of each part of S. */
const NOISE = 2e-5;

const sweep = (matrixAt) => Float64Array.from(FREQUENCIES.flatMap((f) => matrixAt(2 * Math.PI * f)));
const print = (value) => value.toExponential(9).replace(/e([+-])(\d)$/, 'e$10$2');

/** Cbe and Cbc, and Ccs behind the substrate's resistance. */
function transistor({ cbe, cbc, ccs, rsub }) {
  return sweep((w) => {
    const x = w * ccs * rsub;
    const [g, b] = [(w * ccs * x) / (1 + x * x), (w * ccs) / (1 + x * x)];
    return [0, w * (cbe + cbc), 0, -w * cbc, 0, -w * cbc, g, b + w * cbc];
  });
}

function touchstone(y, random) {
  const s = sFromAdmittance(y);
  const rows = FREQUENCIES.map((f, row) =>
    [f, ...[0, 1, 4, 5, 2, 3, 6, 7].map((at) => s[8 * row + at] + NOISE * random.normal())]
      .map(print)
      .join(' '),
  );
  return `! Simulated data\n# Hz S RI R 50\n${rows.join('\n')}\n`;
}

/**
 * Writes the wafers with these numbers, and gives the true capacitances by "wafer,x,y,device,parameter". `pairs` makes
 * a matched pair of the two transistors of each size.
 */
export function writeColdLot(dir, wafers, settings = '', { dies = DIES, transistors, pairs } = {}) {
  const names = TRANSISTORS.slice(0, transistors);
  const rows = ['file,lot,wafer,x,y,device,setup,temp_c,vb,vc'];
  const truth = new Map();
  for (const number of wafers) {
    const random = seededRandom(number);
    const about = (value, share) => value * (1 + share * random.normal());
    const wafer = String(number).padStart(2, '0');
    for (let die = 0; die < dies; die++) {
      const [x, y] = [die % 8, die >> 3];
      const folder = `SIM1/W${wafer}/X${x}_Y${y}`;
      mkdirSync(join(dir, folder), { recursive: true });
      const write = (device, admittances) => {
        writeFileSync(join(dir, folder, `${device}.cold.s2p`), touchstone(admittances, random));
        rows.push(`${folder}/${device}.cold.s2p,SIM1,${wafer},${x},${y},${device},cold,27,0,0`);
      };
      const [c1, c2, r, l] = [
        about(18e-15, 0.01),
        about(19e-15, 0.01),
        about(1.8, 0.03),
        about(42e-12, 0.01),
      ];
      const pads = sweep((w) => [0, w * c1, 0, -w * 5e-16, 0, -w * 5e-16, 0, w * c2]);
      const leads = sweep((w) => [r, w * l, 0.3, w * 6e-12, 0.3, w * 6e-12, 1.1 * r, 1.1 * w * l]);
      write('open', pads);
      write('short', add(pads, invert(leads)));
      names.forEach((device, i) => {
        const size = 1 + (i >> 1);
        const [cbe, cbc, ccs] = [12e-15, 7e-15, 5e-15].map((farads) => about(size * farads, 0.02));
        const inner = transistor({ cbe, cbc, ccs, rsub: about(1500 / size, 0.05) });
        write(device, add(pads, invert(add(leads, invert(inner)))));
        for (const [name, farads] of Object.entries({ cbe0: cbe, cbc0: cbc, ccs0: ccs }))
          truth.set([wafer, x, y, device, name].join(), farads);
      });
    }
  }
  const devices = names.map((name, i) => {
    const size = 1 + (i >> 1);
    return `${name},npn,0.2,${size},open-short,open,short,${pairs ? `size${size}` : ''}`;
  });
  const table = [
    'device,kind,w_um,l_um,deembed,open,short,pair',
    'open,open,,,,,,',
    'short,short,,,,,,',
    ...devices,
  ];
  writeFileSync(join(dir, 'files.csv'), `${rows.join('\n')}\n`);
  writeFileSync(join(dir, 'devices.csv'), `${table.join('\n')}\n`);
  writeFileSync(join(dir, 'campaign.yaml'), settings || 'capacitance_band: [1 GHz, 5 GHz]\n');
  return truth;
}
