import { csvLine, InputError } from '@waferline/formats';
import { noiseParameters, type Bias, type Drive, type Solution, type Terminal } from '@waferline/rf-core';
import type { SimulatedDevice } from '@waferline/spice';
import { readCampaignTable, type TableRow } from '../campaign/table-row';
import { warning, type Problem } from '../findings';
import { ASSUMED_TEMPERATURE } from './compare/bench';

const CURRENTS = ['ib', 'ic', 'ie', 'is'];
const Y_COLUMNS = ['y11', 'y12', 'y21', 'y22'].flatMap((name) => [`${name}_re`, `${name}_im`]);
const NOISE_COLUMNS = ['sib', 'sic', 'sibc_re', 'sibc_im', 'nfmin_db', 'rn', 'yopt_re', 'yopt_im'];
const BIAS_COLUMNS = ['temp_c', 'vb', 'vc', 've', 'vs'];
/** °C. */
const [COLDEST, HOTTEST] = [-270, 1000];

export interface SimulatedPoints {
  csv: string;
  rows: number;
  /** An error for each row without an operating point, whose results are left empty. */
  problems: Problem[];
}

/**
 * Simulates a table of biases, and gives it back with the results. A terminal whose voltage is empty is driven by its
 * current. Columns that are neither input nor result are kept as they are.
 */
export async function simulatePoints(
  device: SimulatedDevice,
  bytes: Uint8Array,
  file: string,
  withNoise: boolean,
): Promise<SimulatedPoints> {
  const { columns, rows, headerLine } = readCampaignTable(bytes, file, []);
  if (rows.length === 0) throw new InputError(file, headerLine, 'has no rows');
  const problems: Problem[] = [];
  const results = [...CURRENTS, ...Y_COLUMNS, ...(withNoise ? NOISE_COLUMNS : [])];
  const others = columns.filter(
    (column) => column && ![...BIAS_COLUMNS, 'freq', ...results].includes(column),
  );
  // A misspelt or differently meant column would otherwise give way to a default.
  const suspect = others.find((column) =>
    /^(t|temp\w*|f|freq\w+|v[bces]{2}|vsub|(temp_c|freq|[vi][bces])[\W_].*)$/.test(column),
  );
  if (suspect)
    throw new InputError(
      file,
      headerLine,
      `the column ${suspect} is not understood; the inputs are ${BIAS_COLUMNS.join(', ')} and freq, in °C, V and Hz`,
    );
  if (!columns.includes('temp_c'))
    problems.push(warning(file, `has no temp_c, so ${ASSUMED_TEMPERATURE} °C is simulated`, headerLine));

  // Rows that follow each other at one bias share its operating point.
  const biases: (Bias & { frequencies: number[] })[] = [];
  const places = rows.map((row) => {
    const { tempC, drives } = biasOf(row, columns.includes('temp_c'));
    const last = biases.at(-1);
    if (last?.tempC !== tempC || JSON.stringify(last.drives) !== JSON.stringify(drives))
      biases.push({ tempC, drives, frequencies: [], withNoise });
    const frequency = row.number('freq');
    if (frequency !== undefined && !(withNoise ? frequency > 0 : frequency >= 0))
      throw row.error(
        `freq is ${frequency}, and must be ${withNoise ? 'above zero for noise' : 'zero or more'}`,
      );
    const { frequencies } = biases[biases.length - 1];
    return {
      bias: biases.length - 1,
      frequency,
      at: frequency === undefined ? undefined : frequencies.push(frequency) - 1,
    };
  });
  const solutions = await device.solve(biases);

  const lines = rows.map((row, i) => {
    const { bias, frequency, at } = places[i];
    const [{ tempC, drives }, solution] = [biases[bias], solutions[bias]];
    if (!solution)
      problems.push({
        severity: 'error',
        file,
        line: row.line,
        message: 'no operating point was found at this bias',
      });
    const voltages = (['b', 'c', 'e', 's'] as const).map((t) =>
      'volts' in drives[t] ? drives[t].volts : solution?.volts[t],
    );
    const values = solution ? resultsOf(solution, at) : [];
    const cells = results.map((_, k) => (Number.isFinite(values[k]) ? values[k] : undefined));
    return csvLine([tempC, ...voltages, frequency, ...cells, ...others.map((column) => row.text(column))]);
  });
  return {
    csv: csvLine([...BIAS_COLUMNS, 'freq', ...results, ...others]) + lines.join(''),
    rows: rows.length,
    problems,
  };
}

function biasOf(row: TableRow, hasTemperature: boolean): Pick<Bias, 'tempC' | 'drives'> {
  const tempC = hasTemperature ? row.required('temp_c', row.number('temp_c')) : ASSUMED_TEMPERATURE;
  if (!(tempC >= COLDEST && tempC <= HOTTEST))
    throw row.error(`temp_c is ${tempC}, outside ${COLDEST} to ${HOTTEST} °C`);
  const drive = (terminal: Terminal): Drive => {
    const volts = row.number(`v${terminal}`);
    const amperes = volts === undefined ? row.number(`i${terminal}`) : undefined;
    if (amperes !== undefined) return { amperes };
    if (volts === undefined && 'bc'.includes(terminal))
      throw row.error(`gives neither v${terminal} nor i${terminal}`);
    return { volts: volts ?? 0 };
  };
  return { tempC, drives: { b: drive('b'), c: drive('c'), e: drive('e'), s: drive('s') } };
}

function resultsOf({ amperes: { b, c, e, s }, y, noise }: Solution, at: number | undefined): number[] {
  if (at === undefined) return [b, c, e, s];
  const [own, correlation] = [y.subarray(8 * at, 8 * at + 8), noise?.subarray(8 * at, 8 * at + 8)];
  if (!correlation) return [b, c, e, s, ...own];
  const { fMin, rn, yOpt } = noiseParameters(own, correlation);
  return [
    b,
    c,
    e,
    s,
    ...own,
    correlation[0],
    correlation[6],
    correlation[2],
    correlation[3],
    10 * Math.log10(fMin[0]),
    rn[0],
    ...yOpt,
  ];
}
