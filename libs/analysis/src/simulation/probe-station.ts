import { sFromAdmittance } from '@waferline/rf-core';
import type { Structure } from './simulate-dies';
import { inverse, operate, sum, type Transistor } from './transistor';

export const SPOT_FREQUENCY = 1e10;
export const BASE_VOLTAGES = Array.from({ length: 16 }, (_, i) => (66 + 2 * i) / 100);
const FREQUENCIES = [1, 2, 3, 4, 5, 7, 10, 14, 20].map((gigahertz) => gigahertz * 1e9);

/** Standard deviations: absolute in each part of S, and relative in a current. */
const S_NOISE = 2e-6;
const CURRENT_NOISE = 1e-4;

const print = (value: number): string => value.toExponential(8);

/** The S that the probes see of a structure behind its pads and leads. */
function probe({ inside, pads, noise }: Structure, vbe: number, frequency: number): number[] {
  const omega = 2 * Math.PI * frequency;
  const padY = [0, omega * pads[0], 0, -omega * 5e-16, 0, -omega * 5e-16, 0, omega * pads[1]];
  const leadZ = [1.8, omega * 42e-12, 0.3, omega * 6e-12, 0.3, omega * 6e-12, 2.1, omega * 47e-12];
  const z = typeof inside === 'string' ? leadZ : sum(leadZ, inverse(operate(inside, vbe, omega).y));
  const y = inside === 'open' ? padY : sum(padY, inverse(z));
  return [...sFromAdmittance(Float64Array.from(y))].map((part) => part + S_NOISE * noise.normal());
}

/** A Touchstone file of a frequency sweep at zero bias. */
export function coldSweep(structure: Structure): string {
  const rows = FREQUENCIES.map((frequency) => {
    const s = probe(structure, 0, frequency);
    return [frequency, ...[0, 1, 4, 5, 2, 3, 6, 7].map((i) => print(s[i]))].join(' ');
  });
  return ['! Simulated data', '# Hz S RI R 50', ...rows, ''].join('\n');
}

/** An MDM file of a Vbe sweep, at the spot frequency or `withSpectra`. */
export function hotSweep(structure: Structure, transistor: Transistor, withSpectra: boolean = false): string {
  const frequencies = withSpectra ? FREQUENCIES : [SPOT_FREQUENCY];
  const columns = ['1,1', '1,2', '2,1', '2,2'].map((element) => `R:S(${element}) I:S(${element})`).join(' ');
  const readings = BASE_VOLTAGES.map((vb) => {
    const { ib, ic } = operate(transistor, vb, 2 * Math.PI * SPOT_FREQUENCY);
    const currents = [ib, ic].map((current) => current * (1 + CURRENT_NOISE * structure.noise.normal()));
    return frequencies.map((frequency) =>
      [vb, ...[...currents, ...probe(structure, vb, frequency)].map(print)].join(' '),
    );
  });
  const blocks = frequencies.map(
    (frequency, k) => `BEGIN_DB
 ICCAP_VAR vc 1.2
 ICCAP_VAR freq ${frequency}
 #vb ib ic ${columns}
${readings.map((rows) => rows[k]).join('\n')}
END_DB
`,
  );
  return `! Simulated data
BEGIN_HEADER
 ICCAP_INPUTS
  vb V B GROUND SMU1 0.1 LIN 1 ${BASE_VOLTAGES[0]} ${BASE_VOLTAGES.at(-1)} ${readings.length} 0.02
  vc V C GROUND SMU2 1 CON 1.2
  freq F ${withSpectra ? `LIST 2 ${frequencies.length} ${frequencies.join(' ')}` : `CON ${SPOT_FREQUENCY}`}
 ICCAP_OUTPUTS
  ib I B GROUND SMU1 M
  ic I C GROUND SMU2 M
  S S B C GROUND NWA M
END_HEADER
${blocks.join('')}`;
}
