import { InputError } from '@waferline/formats';
import type { Solution } from '@waferline/rf-core';
import type { SimulatorIdentity } from '@waferline/spice';
import type { ComparedBias, ComparedPoint, SetupComparison } from '../comparison';
import type { Bench } from './bench';
import type { SetupPlan } from './plan-setup';
import { whyLeftOut, type Figure, type Target } from './target';

type Solutions = readonly (Solution | undefined)[];

/** Ω, of the source and the load of a distortion measurement whose file gives no `rs`. */
const TERMINATION = 50;
const HARMONICS = ['pout1', 'pout2', 'pout3'] as const;

export interface Compared extends Pick<SetupComparison, 'biases' | 'points'> {
  /** For the device's record. */
  notes: string[];
}

export async function compareSetup(plan: SetupPlan, bench: Bench, setup: string): Promise<Compared> {
  const solutions = await bench.solve(setup, plan.stimuli);
  const distortion = await compareDistortion(plan, bench, solutions);
  return {
    biases: comparedBiases(plan, solutions),
    points: [
      ...plan.targets.map((target) => comparePoint(target, target.simulated(solutions))),
      ...distortion.points,
    ],
    notes: distortion.notes,
  };
}

export function comparedBiases(plan: SetupPlan, solutions: Solutions): ComparedBias[] {
  return plan.points.map(({ vbe, vce, vcb, vcs, ib, ic, values }, i): ComparedBias => {
    const { tempC, drives } = plan.stimuli[i];
    const { vb = NaN, vc = NaN, ve = 0, vs = 0 } = values;
    const simulatedIc = plan.polarity * (solutions[i]?.amperes.c ?? NaN);
    const isCurrentDriven = 'amperes' in drives.b;
    return {
      vbe,
      vce,
      vcb,
      vcs,
      ib,
      ic,
      simulatedIc,
      isCurrentDriven,
      values: { vb, vc, ve, vs, temp_c: tempC },
    };
  });
}

function relativeError(measured: Figure, simulated: Figure): number {
  if (typeof measured === 'number' || typeof simulated === 'number')
    return (simulated as number) / (measured as number) - 1;
  return Math.hypot(simulated[0] - measured[0], simulated[1] - measured[1]) / Math.hypot(...measured);
}

export function comparePoint(
  {
    quantity,
    point,
    frequency,
    measured,
    leftOut: reason,
    unlessAbove = Infinity,
  }: Omit<Target, 'simulated'>,
  simulated: Figure,
): ComparedPoint {
  const size = (figure: Figure): number => (typeof figure === 'number' ? figure : Math.hypot(...figure));
  const phase = (figure: Figure): number =>
    typeof figure === 'number' ? NaN : (Math.atan2(figure[1], figure[0]) * 180) / Math.PI;
  const leftOut = Math.abs(size(simulated)) > unlessAbove ? undefined : reason;
  const isMeasured = Number.isFinite(size(measured)) && size(measured) !== 0;
  return {
    quantity,
    bias: point,
    frequency,
    measured: size(measured),
    simulated: size(simulated),
    phases: typeof measured === 'number' ? undefined : [phase(measured), phase(simulated)],
    error: relativeError(measured, simulated),
    leftOut:
      leftOut ??
      (!isMeasured ? 'not-measured' : Number.isFinite(size(simulated)) ? undefined : 'not-simulated'),
  };
}

/** Copies in parallel on one source see what one would on a source of that many times the resistance and as many times less power. */
async function compareDistortion(
  { points, stimuli, settings }: SetupPlan,
  { device, parallel }: Bench,
  solutions: Solutions,
): Promise<Pick<Compared, 'points' | 'notes'>> {
  const rows = [...points.keys()].filter(
    (i) => (points[i].values.pin ?? 0) > 0 && (points[i].values.freq ?? 0) > 0,
  );
  if (rows.length === 0) return { points: [], notes: [] };
  const solved = rows.filter((i) => solutions[i]);
  const tones = solved.map((i) => {
    const { freq, pin, rs = TERMINATION } = points[i].values as Record<string, number>;
    const { volts } = solutions[i] as Solution;
    return { tempC: stimuli[i].tempC, volts, frequency: freq, power: pin / parallel, ohms: rs * parallel };
  });
  let run: { simulator?: SimulatorIdentity; powers: (number[] | undefined)[] } = { powers: [] };
  let note: string;
  try {
    run = await device.distortion(tones);
    note = `Distortion is simulated by ${run.simulator?.name} ${run.simulator?.version}, without the pads.`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note = `Distortion takes ngspice, and could not be simulated: ${error.message}.`;
  }
  const compared = rows.flatMap((point) => {
    const { values } = points[point];
    const powers = run.powers[solved.indexOf(point)];
    return HARMONICS.flatMap((quantity, k) => {
      const target = {
        quantity,
        point,
        frequency: values.freq,
        measured: values[quantity] ?? NaN,
        leftOut: whyLeftOut(points[point], settings),
      };
      return quantity in values
        ? { ...comparePoint(target, parallel * (powers?.[k] ?? NaN)), power: values.pin }
        : [];
    });
  });
  return { points: compared, notes: [note] };
}
