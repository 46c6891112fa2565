import { isRising, M12, M21, STRIDE, type Matrices } from '@waferline/rf-core';
import { flag, type Flag } from '../findings';
import { hertz } from '../hertz';
import { dummyAt, type DummySweep } from './dummy-sweep';
import { examine } from './examine-dummy';
import { DIAGONAL, LUMPED_BELOW, magnitude, PORTS } from './port-figures';

/** These four are shares of the open's admittance at the port. */
const SAME_AS_OPEN = 0.02;
const NEGATIVE = 0.05;
const LIFTED = 0.6;
const NO_TRANSFER = 0.1;
/** Hz. A file without low frequencies, as a bias sweep often is, is judged at its lowest if that is below this. */
const HIGHEST_SPOT = 4e10;
/** Hz. Above this a fixture's own resonances can look like a contact's resistance. */
const HIGHEST_JUDGED = 7e10;
/** H. Taken as the most that a lead has, where no short says. */
const LONGEST_LEAD = 1.5e-10;

/** The device's admittances, and its open's at the same frequencies. */
interface Sweeps {
  y: Matrices;
  open: Matrices;
  frequency: Float64Array;
}

interface Octave {
  rows: number[];
  /** More points than this are most of at least one bias. */
  half: number;
}

/** Of the point at the offset `p`. What `more` is, each says. */
type Symptom = (sweeps: Sweeps, p: number, port: number, more: number) => boolean;

/** What a device's file shows beside its sound open. Only a transistor must load both ports, and capacitively. */
export function faultsAgainstOpen(
  { path, y: whole }: DummySweep,
  isTransistor: boolean,
  open: DummySweep,
  short: DummySweep | undefined,
): Flag[] {
  const { frequency } = whole;
  const sweeps = { y: whole.values, open: dummyAt(open.y, 'open', frequency).values, frequency };
  const low = octaveUpTo(Math.max(lowestOf(frequency), LUMPED_BELOW), frequency);
  const lifted = PORTS.find((port) => shows(sweeps, low, isLifted, port));
  if (lifted !== undefined) {
    const note = `Port ${lifted + 1} of ${path} shows less than the pad of ${open.path}, and no transfer: the probe is lifted, or that is not its open.`;
    return [flag('bad-contact', note)];
  }
  const bare = PORTS.filter((port) => shows(sweeps, low, isBare, port));
  if (bare.length > (isTransistor ? 0 : 1)) {
    const where = bare.length > 1 ? 'either port' : `port ${bare[0] + 1}`;
    return [flag('bad-contact', `${path} is no different from ${open.path} at ${where}.`)];
  }
  if (!isTransistor) return [];

  const negative = PORTS.find((port) => shows(sweeps, low, isNegative, port, port));
  if (negative !== undefined) {
    const note = `${open.path} has more capacitance at port ${negative + 1} than ${path}`;
    return PORTS.some((port) => shows(sweeps, low, isNegative, port, 1 - port))
      ? [flag('suspect-dummy', `${note}, and cannot be its open.`)]
      : [flag('swapped-ports', `${note}, but not with the ports of either exchanged.`)];
  }

  const high = octaveUpTo(HIGHEST_JUDGED, frequency);
  const leads = short && examine(short.y).lumped?.ports;
  return PORTS.filter((port) =>
    shows(sweeps, high, isBehindResistance, port, 2 * (leads?.[port].inductance ?? LONGEST_LEAD)),
  ).map((port) =>
    flag(
      'bad-contact',
      `A resistance ahead of the pad hides its capacitance at port ${port + 1} of ${path}, near ${hertz(frequency[high.rows[high.rows.length - 1]])}.`,
    ),
  );
}

function lowestOf(frequency: Float64Array): number {
  let lowest = HIGHEST_SPOT;
  for (let row = 0; row < frequency.length; row++)
    if (frequency[row] > 0 && frequency[row] < lowest) lowest = frequency[row];
  return lowest;
}

/** The highest octave below `limit`; of a sweep that lies wholly above it, nothing. */
function octaveUpTo(limit: number, all: Float64Array): Octave {
  let top = 0;
  for (let row = 0; row < all.length; row++) if (all[row] <= limit && all[row] > top) top = all[row];
  const rows: number[] = [];
  for (let row = 0; row < all.length; row++) if (all[row] > top / 2 && all[row] <= top) rows.push(row);
  const oneBias = isRising(all) ? rows.length : new Set(rows.map((row) => all[row])).size;
  return { rows, half: oneBias / 2 };
}

/** It stops once the points that are left cannot change the answer. */
function shows(sweeps: Sweeps, { rows, half }: Octave, symptom: Symptom, port: number, more = 0): boolean {
  let count = 0;
  for (let i = 0; i < rows.length && count + rows.length - i > half; i++)
    if (symptom(sweeps, rows[i] * STRIDE, port, more)) count++;
  return count > half;
}

const distance = (a: Matrices, i: number, b: Matrices, k: number): number =>
  Math.sqrt((a[i] - b[k]) ** 2 + (a[i + 1] - b[k + 1]) ** 2);

/** As a transistor is that does not conduct. */
const isReciprocal = (y: Matrices, p: number): boolean =>
  distance(y, p + M21, y, p + M12) < 0.2 * magnitude(y, p + M12);

function isLifted({ y, open }: Sweeps, p: number, port: number): boolean {
  const pad = magnitude(open, p + DIAGONAL[port]);
  return (
    magnitude(y, p + DIAGONAL[port]) < LIFTED * pad &&
    Math.max(magnitude(y, p + M12), magnitude(y, p + M21)) <
      Math.min(NO_TRANSFER * pad, magnitude(open, p + M12) / 2 + SAME_AS_OPEN * pad)
  );
}

function isBare({ y, open }: Sweeps, p: number, port: number): boolean {
  const at = p + DIAGONAL[port];
  return distance(y, at, open, at) < SAME_AS_OPEN * magnitude(open, at);
}

/** The capacitance from `port` to ground is negative once that of the open's `openPort` is taken off, and no lead's inductance is the cause. */
function isNegative({ y, open }: Sweeps, p: number, port: number, openPort: number): boolean {
  const own = p + DIAGONAL[port];
  const pad = p + DIAGONAL[openPort];
  const left = y[own + 1] + y[p + M12 + 1] - (open[pad + 1] + open[p + M12 + 1]);
  return left < -NEGATIVE * open[pad + 1] && y[own + 1] > 4 * Math.abs(y[own]) && isReciprocal(y, p);
}

/** A resistance ahead of the pad makes the open take off too much, which leaves a lossy inductance larger than any lead's. */
function isBehindResistance(
  { y, open, frequency }: Sweeps,
  p: number,
  port: number,
  mostInductance: number,
): boolean {
  const at = p + DIAGONAL[port];
  const g = y[at] - open[at];
  const b = y[at + 1] - open[at + 1];
  const reactance = -b / (g ** 2 + b ** 2);
  return (
    b < -NEGATIVE * open[at + 1] &&
    g > 0 &&
    y[at + 1] > 0 &&
    reactance > 2 * Math.PI * frequency[p / STRIDE] * mostInductance &&
    isReciprocal(y, p)
  );
}
