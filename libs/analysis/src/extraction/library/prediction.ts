import {
  cholesky,
  generate,
  generatedCircuit,
  mean,
  MONITOR_NAMES,
  MONITORS,
  solveBiases,
  transitFrequency,
  voltageDrives,
  type Monitor,
  type Shifts,
} from '@waferline/rf-core';
import { compareWafers, dieKey, waferKey } from '../../campaign/identity';
import { groupBy } from '../../group-by';
import type { Assignment } from '../../model-use/delta-expressions';
import { medianOf, readMonitors, type Reading } from '../data/monitors';
import type { ProcessData } from '../data/process-data';
import type { Range } from '../fit/selection';
import { monitorParameter, number, type ScalableDevice } from './equations';

export interface Corner {
  /** Of its section. */
  name: string;
  note: string;
  shifts: Shifts;
}

/** The measured monitors, as shifts from the die that the model was extracted on. */
export interface Prediction {
  monitors: { name: Monitor; mean: number; sigma: number }[];
  /** Those on which all of them were measured. */
  dies: number;
  /** Of the monitors in that order, row by row. Empty with too few dies. */
  correlation: number[];
  /** The first is `typ`. */
  corners: Corner[];
  notes: string[];
}

const FEWEST_DIES = 5;
const SIGMAS = 3;
const MOST_WAFERS = 50;
const LEAST_SHIFT = -0.9;

/** `range` is of Vbe. Fast and slow are judged on the peak of fT within it, or without S-parameters on Ic at its lower end. */
export function predict(data: ProcessData, device: ScalableDevice, range: Range): Prediction {
  const notes: string[] = [];
  const columns = monitorColumns(data, notes);
  const missing = MONITOR_NAMES.filter((name) => !columns.has(name));
  if (columns.size === 0)
    notes.unshift(`No process monitor has a column named ${missing.join(', ')}, so there are no corners.`);
  else if (missing.length > 0)
    notes.push(
      `No monitor gives ${missing.join(', ')}, so the corners and statistics leave out how those vary.`,
    );
  const names = [...columns.keys()];
  const shiftsOf = (value: (own: Reading[], k: number) => number): Shifts =>
    Object.fromEntries(
      [...columns].map(([name, own], k) => [name, Math.max(value(own, k), LEAST_SHIFT) || 0]),
    );
  const means = shiftsOf((own) => mean(own.map(({ value }) => value)));
  const corners: Corner[] = [
    {
      name: 'typ',
      note:
        names.length > 0 ? 'The mean of the measured monitors.' : 'The die that the model was extracted on.',
      shifts: means,
    },
  ];

  const byDie = [...groupBy([...columns.values()].flat(), dieKey).values()].filter(
    (own) => own.length === names.length,
  );
  const centred = names
    .map((_, k) => byDie.map((own) => own[k].value))
    .map((column) => column.map((value) => value - mean(column)));
  const covariance = centred.map((a) =>
    centred.map((b) => a.reduce((sum, value, i) => sum + value * b[i], 0) / (byDie.length - 1)),
  );
  const sigmas = covariance.map((row, k) => (byDie.length >= FEWEST_DIES ? Math.sqrt(row[k]) : 0));
  if (names.length > 0 && byDie.length < FEWEST_DIES)
    notes.push(`Only ${byDie.length} dies have every monitor; corners and statistics need ${FEWEST_DIES}.`);
  else if (names.length > 0) {
    // The likeliest shift that moves the figure by three of its standard deviations.
    const figure = figureOf(data, device, range);
    const slopes = names.map(
      (name, k) =>
        (figure({ ...means, [name]: (means[name] ?? 0) + sigmas[k] }) - figure(means)) / sigmas[k] || 0,
    );
    const direction = covariance.map((row) => row.reduce((sum, value, k) => sum + value * slopes[k], 0));
    const sigma = Math.sqrt(direction.reduce((sum, value, k) => sum + value * slopes[k], 0));
    const of = data.evidence.has('rf') ? 'peak fT' : 'Ic';
    for (const [name, sign] of sigma > 0
      ? ([
          ['fast', 1],
          ['slow', -1],
        ] as const)
      : [])
      corners.push({
        name,
        note: `${SIGMAS} sigma ${sign > 0 ? 'up' : 'down'} in ${of}, whose sigma is ${(100 * sigma).toPrecision(2)} %.`,
        shifts: shiftsOf((_, k) => (means[names[k]] ?? 0) + (sign * SIGMAS * direction[k]) / sigma),
      });
  }
  if (names.length > 0)
    corners.push({ name: 'extracted', note: 'The die that the model was extracted on.', shifts: {} });

  const wafers = [...groupBy([...columns.values()].flat().sort(compareWafers), waferKey)];
  if (wafers.length > MOST_WAFERS)
    notes.push(`Only the last ${MOST_WAFERS} of the ${wafers.length} wafers have sections.`);
  for (const [key, [{ lot, wafer }]] of wafers.slice(-MOST_WAFERS)) {
    const stem = `wafer_${lot}_${wafer}`.toLowerCase().replace(/\W/g, '_');
    const namesakes = corners.filter(({ name }) => name.split('__v')[0] === stem).length;
    const shifts = shiftsOf((own) => medianOf(own.filter((one) => waferKey(one) === key)));
    corners.push({
      name: namesakes > 0 ? `${stem}__v${namesakes + 1}` : stem,
      note: `The medians of wafer ${lot}/${wafer}.`,
      shifts,
    });
  }
  return {
    monitors: names.map((name, k) => ({ name, mean: means[name] ?? 0, sigma: sigmas[k] })),
    dies: byDie.length,
    correlation:
      byDie.length >= FEWEST_DIES
        ? covariance.flatMap((row, i) =>
            row.map((value, k) => (i === k ? 1 : value / (sigmas[i] * sigmas[k]) || 0)),
          )
        : [],
    corners,
    notes,
  };
}

/** Each monitor's shift on each die, from the value that the model stands for. */
const monitorColumns = (data: ProcessData, notes: string[]): Map<Monitor, Reading[]> =>
  new Map(
    Array.from(readMonitors(data, notes), ([name, { centre, readings }]) => [
      name,
      readings.map((one) => ({
        ...one,
        value: MONITORS[name].inMicrons ? 1e6 * (one.value - centre) : one.value / centre - 1,
      })),
    ]),
  );

/** The logarithm of the figure by which corners are judged. */
function figureOf(
  { evidence, spotFrequency, nominalC }: ProcessData,
  { model, kind, values, size }: ScalableDevice,
  [low, high]: Range,
): (shifts: Shifts) => number {
  const polarity = kind === 'pnp' ? -1 : 1;
  const biases = Array.from({ length: evidence.has('rf') ? 201 : 1 }, (_, i) => {
    const vb = polarity * (low + ((high - low) * i) / 200);
    return { tempC: nominalC, drives: voltageDrives(vb, vb), frequencies: [spotFrequency] };
  });
  return (shifts) => {
    const generated = generate(model, values, size, shifts);
    const solutions = [
      ...solveBiases((tempC) => generatedCircuit(model, generated, polarity, tempC), biases),
    ].filter((one) => one !== undefined);
    const figures = solutions.map(({ y, amperes }) =>
      evidence.has('rf')
        ? transitFrequency({ frequency: Float64Array.of(spotFrequency), values: y })[0]
        : Math.abs(amperes.c),
    );
    return Math.log(Math.max(...figures));
  };
}

/** Every monitor's shift from independent standard normal `draws`, which a simulator makes. There are none without statistics. */
export function statisticalShifts(
  { monitors, correlation }: Prediction,
  device: Pick<ScalableDevice, 'name'>,
): { draws: string[]; shifts: Assignment[] } {
  const size = monitors.length;
  // Fewer dies than monitors leave the matrix singular.
  const factor =
    correlation.length > 0
      ? cholesky(
          Float64Array.from(correlation, (value, at) => (at % (size + 1) === 0 ? 1 + 1e-9 : value)),
          size,
        )
      : undefined;
  if (!factor) return { draws: [], shifts: [] };
  const draws = monitors.map(({ name }) => `${device.name}_draw_${name}`);
  const shifts = MONITOR_NAMES.map((monitor): Assignment => {
    const i = monitors.findIndex(({ name }) => name === monitor);
    const terms = draws
      .slice(0, i + 1)
      .map((draw, k) => `+(${number(monitors[i].sigma * factor[i * size + k])})*${draw}`);
    return [monitorParameter(device, monitor), i < 0 ? '0' : number(monitors[i].mean) + terms.join('')];
  });
  return { draws, shifts };
}
