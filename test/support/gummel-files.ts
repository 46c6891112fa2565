import { gummelPlot } from '../../libs/analysis/src/testing/process';

const PROCESS = { js: 2e-18, gamma_c: 0, jbe: 2e-20, gamma_b: 0, rke: 10 };
const SIZES = { small: [0.5, 2], long: [0.5, 8], wide: [2, 8] };

/** A simulated campaign of three NPNs' Gummel plots on one die, from which a Gummel-Poon model is quickly extracted. */
export function gummelFiles() {
  const sizes = Object.entries(SIZES);
  const table = (head, row) => `${head}\n${sizes.map(row).join('\n')}\n`;
  return {
    'devices.csv': table('device,kind,w_um,l_um', ([name, size]) => `${name},npn,${size}`),
    'files.csv': table(
      'file,lot,wafer,x,y,device,setup,temp_c',
      ([name]) => `${name}.csv,A,1,0,0,${name},gummel,27`,
    ),
    ...Object.fromEntries(sizes.map(([name, size]) => [`${name}.csv`, gummelPlot(size, 1, PROCESS)])),
  };
}
