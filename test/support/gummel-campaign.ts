import { writeFiles } from './campaign';
import { temporaryFolder } from './cli';

const THERMAL_VOLTAGE = 0.025865;
const SIZES = { small: [0.5, 2], long: [0.5, 8], wide: [2, 8] };

/** An ideal transistor with a gain of 100, behind an emitter resistance. */
function gummelPlot(area) {
  const rows = Array.from({ length: 31 }, (_, i) => {
    const vb = (55 + i) / 100;
    let ic = 0;
    for (let round = 0; round < 40; round++)
      ic = 2e-18 * area * Math.exp((vb - (10 / area) * 1.01 * ic) / THERMAL_VOLTAGE);
    return [vb, vb, 0, ic / 100, ic].join(',');
  });
  return `vb,vc,ve,ib,ic\n${rows.join('\n')}\n`;
}

/** A simulated campaign of three NPNs' Gummel plots on one die, from which a Gummel-Poon model is quickly extracted. */
export function writeGummelCampaign(files = {}) {
  const sizes = Object.entries(SIZES);
  const table = (head, row) => `${head}\n${sizes.map(row).join('\n')}\n`;
  return writeFiles(temporaryFolder(), {
    'devices.csv': table('device,kind,w_um,l_um', ([name, size]) => `${name},npn,${size}`),
    'files.csv': table(
      'file,lot,wafer,x,y,device,setup,temp_c',
      ([name]) => `${name}.csv,A,1,0,0,${name},gummel,27`,
    ),
    ...Object.fromEntries(sizes.map(([name, [w, l]]) => [`${name}.csv`, gummelPlot(w * l)])),
    ...files,
  });
}
